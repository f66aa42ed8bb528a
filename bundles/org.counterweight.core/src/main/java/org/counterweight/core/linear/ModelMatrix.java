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
  private static final int STRETCH = 2048;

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

    private void addTimes(double[] b, int from, int to, double[] product) {
      for (int k = from; k < to; k++) {
        product[k] += value(k) * b[column(k)];
      }
    }

    private void addTransposeTimes(double[] v, int from, int to, double[] sums) {
      for (int k = from; k < to; k++) {
        sums[column(k)] += value(k) * v[k];
      }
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
    for (int from = 0; from < rows; from += STRETCH) {
      for (Slot slot : slots) {
        slot.addTimes(b, from, Math.min(rows, from + STRETCH), product);
      }
    }
  }

  /** X'v, summed in stretches so that rounding does not grow with the number of rows. */
  public double[] transposeTimes(double[] v) {
    double[] sums = new double[columns];
    double[] part = new double[columns];
    int stretch = Math.max(STRETCH, 8 * columns);
    for (int from = 0; from < rows; from += stretch) {
      int to = Math.min(rows, from + stretch);
      for (Slot slot : slots) {
        slot.addTransposeTimes(v, from, to, part);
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

  /** X' diag(w) X. Only the entries on and above the diagonal are to be read. */
  public double[][] gram(double[] w) {
    double[][] gram = new double[columns][columns];
    Batch batch = new Batch(rows);
    for (int from = 0; from < rows; from += Batch.SIZE) {
      batch.start(from, rows);
      batch.add(this, 0, batch.ones());
      batch.addSquares(batch.gather(w), gram);
    }
    for (int i = 0; i < columns; i++) {
      for (int j = i + 1; j < columns; j++) {
        gram[i][j] = (gram[i][j] + gram[j][i]) / 2;
      }
    }
    return gram;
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
