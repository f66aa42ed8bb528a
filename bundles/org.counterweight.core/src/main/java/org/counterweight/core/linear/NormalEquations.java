package org.counterweight.core.linear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Solves A b = r for a symmetric A that may be singular, as A = L D L'.
 *
 * <p>A column that depends on earlier ones gets the coefficient 0. Sparse columns come first and
 * zeros are skipped, so the indicators of the largest variable cost almost nothing. Commons Math
 * has no decomposition that does both.
 */
public final class NormalEquations {
  /** A pivot this small, relative to its column's own sum of squares, is rounding. */
  private static final double DEPENDENT = 1e-11;

  private final int size;
  private final int[] order;
  private final double[][] upper;

  private NormalEquations(double[][] a, int[] order) {
    this.size = a.length;
    this.order = order;
    this.upper = new double[order.length][order.length];
    for (int i = 0; i < order.length; i++) {
      double[] row = upper[i];
      for (int j = i; j < row.length; j++) {
        row[j] = entry(a, order[i], order[j]);
      }
      double own = Math.abs(row[i]);
      for (int p = 0; p < i; p++) {
        if (upper[p][i] != 0) {
          subtract(row, upper[p][i] / upper[p][p], upper[p], i);
        }
      }
      if (!(Math.abs(row[i]) > DEPENDENT * own)) {
        Arrays.fill(row, 0);
      }
    }
  }

  /** Factors a matrix, of which the entries on and above the diagonal are read. */
  public static NormalEquations of(double[][] a) {
    int[] entries = new int[a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = i + 1; j < a.length; j++) {
        if (a[i][j] != 0) {
          entries[i]++;
          entries[j]++;
        }
      }
    }
    Comparator<Integer> sparseFirst =
        Comparator.<Integer>comparingInt(j -> entries[j]).thenComparingDouble(j -> a[j][j]);
    return new NormalEquations(
        a, IntStream.range(0, a.length).boxed().sorted(sparseFirst).mapToInt(j -> j).toArray());
  }

  /**
   * Factors a matrix of the same model under other weights, without the columns that are dependent
   * here.
   */
  public NormalEquations refactor(double[][] a) {
    return new NormalEquations(a, independent());
  }

  /** The columns that do not depend on others. */
  public int[] independent() {
    return IntStream.range(0, order.length)
        .filter(i -> upper[i][i] != 0)
        .map(i -> order[i])
        .toArray();
  }

  /** The columns that are combinations of the independent ones. */
  public int[] dependent() {
    return IntStream.range(0, order.length)
        .filter(i -> upper[i][i] == 0)
        .map(i -> order[i])
        .toArray();
  }

  public double[] solve(double[] right) {
    double[] y = ModelMatrix.gather(right, order);
    for (int i = 0; i < y.length; i++) {
      if (upper[i][i] != 0 && y[i] != 0) {
        subtract(y, y[i] / upper[i][i], upper[i], i + 1);
      }
    }
    double[] solution = new double[size];
    for (int i = y.length - 1; i >= 0; i--) {
      double[] row = upper[i];
      double rest = y[i] - Sum.dot(row, y, i + 1, y.length);
      y[i] = row[i] == 0 ? 0 : rest / row[i];
      solution[order[i]] = y[i];
    }
    return solution;
  }

  /** An entry of a symmetric matrix that is stored on and above its diagonal. */
  public static double entry(double[][] a, int i, int j) {
    return i <= j ? a[i][j] : a[j][i];
  }

  private static void subtract(double[] row, double multiple, double[] other, int from) {
    for (int j = from; j < row.length; j++) {
      row[j] -= multiple * other[j];
    }
  }
}
