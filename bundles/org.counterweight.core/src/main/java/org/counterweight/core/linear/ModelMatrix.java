package org.counterweight.core.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.counterweight.core.table.Groups;
import org.jspecify.annotations.Nullable;

/**
 * A matrix with one row for each row of the sample and few entries in each.
 *
 * <p>It is a list of slots, and each slot gives every row one entry. So a categorical variable
 * costs one code a row, however many levels it has. Every entry is finite and has a valid column; a
 * row that does not count gets the weight 0 in each product.
 */
public record ModelMatrix(int rows, int columns, List<Slot> slots) {
  /**
   * One entry for each row.
   *
   * @param offset the first column that the slot uses
   * @param codes each row's column, counted from the offset; null if it is always the first
   * @param values each row's value; null if it is always 1
   */
  public record Slot(int offset, int @Nullable [] codes, double @Nullable [] values) {
    public int column(int row) {
      return codes == null ? offset : offset + codes[row];
    }

    public double value(int row) {
      return values == null ? 1 : values[row];
    }
  }

  /** The indicators of groups. A row in no group is put in the first, and must get weight 0. */
  public static ModelMatrix indicators(Groups groups) {
    int[] codes = new int[groups.ids().length];
    for (int k = 0; k < codes.length; k++) {
      codes[k] = Math.max(0, groups.ids()[k]);
    }
    return new ModelMatrix(
        codes.length, Math.max(1, groups.count()), List.of(new Slot(0, codes, null)));
  }

  /** A single column of ones. */
  public static ModelMatrix constant(int rows) {
    return new ModelMatrix(rows, 1, List.of(new Slot(0, null, null)));
  }

  /** The solver for indicators, whose normal equations are diagonal. A sum over nothing gives 0. */
  public static UnaryOperator<double[]> dividingBy(double[] diagonal) {
    return sums ->
        IntStream.range(0, sums.length)
            .mapToDouble(j -> j < diagonal.length && diagonal[j] != 0 ? sums[j] / diagonal[j] : 0)
            .toArray();
  }

  /** How many of the chosen rows have an entry other than 0, in each column. */
  public int[] nonZeros(IntPredicate chosen) {
    int[] counts = new int[columns];
    for (int k = 0; k < rows; k++) {
      for (int s = chosen.test(k) ? slots.size() - 1 : -1; s >= 0; s--) {
        counts[slots.get(s).column(k)] += slots.get(s).value(k) == 0 ? 0 : 1;
      }
    }
    return counts;
  }

  /** X b. */
  public double[] times(double[] b) {
    double[] product = new double[rows];
    times(b, product);
    return product;
  }

  /** Writes X b into an array. */
  public void times(double[] b, double[] product) {
    Arrays.fill(product, 0);
    for (Slot slot : slots) {
      for (int k = 0; k < rows; k++) {
        product[k] += slot.value(k) * b[slot.column(k)];
      }
    }
  }

  /** X'v, summed in stretches so that rounding does not grow with the number of rows. */
  public double[] transposeTimes(double[] v) {
    double[] sums = new double[columns];
    double[] part = new double[columns];
    int stretch = Math.max(4096, 8 * columns);
    for (int from = 0; from < rows; from += stretch) {
      int to = Math.min(rows, from + stretch);
      for (Slot slot : slots) {
        for (int k = from; k < to; k++) {
          part[slot.column(k)] += slot.value(k) * v[k];
        }
      }
      for (int j = 0; j < columns; j++) {
        sums[j] += part[j];
        part[j] = 0;
      }
    }
    return sums;
  }

  /** |X|'|v|: the size of the terms in each sum of X'v. */
  public double[] magnitudes(double[] v) {
    double[] sums = new double[columns];
    for (Slot slot : slots) {
      for (int k = 0; k < rows; k++) {
        sums[slot.column(k)] += Math.abs(slot.value(k) * v[k]);
      }
    }
    return sums;
  }

  /** X' diag(w) X. Only the entries on and above the diagonal are filled in. */
  public double[][] gram(double[] w) {
    double[][] gram = new double[columns][columns];
    for (int s = 0; s < slots.size(); s++) {
      for (int t = s; t < slots.size(); t++) {
        addProducts(slots.get(s), slots.get(t), s == t ? 1 : 2, w, gram);
      }
    }
    return gram;
  }

  private void addProducts(Slot a, Slot b, int timesOnDiagonal, double[] w, double[][] gram) {
    for (int k = 0; k < rows; k++) {
      int i = a.column(k);
      int j = b.column(k);
      double product = w[k] * a.value(k) * b.value(k);
      gram[Math.min(i, j)][Math.max(i, j)] += i == j ? timesOnDiagonal * product : product;
    }
  }

  /** The matrix of some of the rows. */
  public ModelMatrix select(int[] chosen) {
    List<Slot> selected = new ArrayList<>();
    for (Slot slot : slots) {
      int[] codes = null;
      if (slot.codes() != null) {
        codes = new int[chosen.length];
        for (int i = 0; i < codes.length; i++) {
          codes[i] = slot.codes()[chosen[i]];
        }
      }
      selected.add(
          new Slot(
              slot.offset(), codes, slot.values() == null ? null : gather(slot.values(), chosen)));
    }
    return new ModelMatrix(chosen.length, columns, selected);
  }

  /** The values of some of the rows. */
  public static double[] gather(double[] values, int[] chosen) {
    double[] gathered = new double[chosen.length];
    for (int i = 0; i < gathered.length; i++) {
      gathered[i] = values[chosen[i]];
    }
    return gathered;
  }
}
