package org.counterweight.core.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A few hundred rows of a sparse matrix, unpacked into lanes. A lane gives each row one entry.
 *
 * <p>Work on a batch is a handful of short loops over arrays that stay in the cache, however the
 * rows are scattered over the sample.
 */
public final class Batch {
  /** The most rows in a batch. */
  public static final int SIZE = 512;

  private final int[] rows;
  private final List<int[]> columns = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private int count;
  private int lanes;

  /** Room for so many rows, up to {@link #SIZE}. */
  public Batch(int rowCount) {
    rows = new int[Math.min(SIZE, rowCount)];
  }

  /** Begins with the next rows of a list, from an index on, and no lanes. */
  public void start(int[] list, int from) {
    count = Math.min(rows.length, list.length - from);
    System.arraycopy(list, from, rows, 0, count);
    lanes = 0;
  }

  /** Begins with the next consecutive rows, and no lanes. */
  public void start(int from, int end) {
    count = Math.min(rows.length, end - from);
    for (int i = 0; i < count; i++) {
      rows[i] = from + i;
    }
    lanes = 0;
  }

  /** Keeps the rows, and drops the lanes. */
  public void clear() {
    lanes = 0;
  }

  public int count() {
    return count;
  }

  public int lanes() {
    return lanes;
  }

  public int[] columns(int lane) {
    return columns.get(lane);
  }

  public double[] values(int lane) {
    return values.get(lane);
  }

  /** A function's value on each row. */
  public double[] evaluate(IntToDoubleFunction function) {
    double[] result = new double[count];
    for (int i = 0; i < result.length; i++) {
      result[i] = function.applyAsDouble(rows[i]);
    }
    return result;
  }

  /** 1 for each row. */
  public double[] ones() {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** An array's value on each row; 1 if there is no array. */
  public double[] gather(double @Nullable [] all) {
    double[] result = ones();
    return all == null ? result : multiply(result, all, result);
  }

  /** An array's value on each row. */
  public int[] gather(int[] all) {
    return shift(all, 0, new int[count]);
  }

  /** Adds the lanes of a matrix, with each row multiplied and the columns moved by an offset. */
  public void add(ModelMatrix x, int offset, double[] multiples) {
    for (ModelMatrix.Slot slot : x.slots()) {
      if (lanes == columns.size()) {
        columns.add(new int[rows.length]);
        values.add(new double[rows.length]);
      }
      if (slot.codes() == null) {
        Arrays.fill(columns(lanes), offset + slot.offset());
      } else {
        shift(slot.codes(), offset + slot.offset(), columns(lanes));
      }
      if (slot.values() == null) {
        System.arraycopy(multiples, 0, values(lanes), 0, count);
      } else {
        multiply(multiples, slot.values(), values(lanes));
      }
      lanes++;
    }
  }

  /**
   * Adds Σ weight · x x' to a matrix. The product of two different lanes goes to one side of the
   * diagonal only, doubled, which leaves the quadratic form the same.
   */
  public void addSquares(double[] weights, double[][] gram) {
    for (int a = 0; a < lanes; a++) {
      for (int b = a; b < lanes; b++) {
        addProducts(a, this, b, a == b ? 1 : 2, weights, gram);
      }
    }
  }

  /** Adds the products of a lane with a lane of another batch of the same rows. */
  public void addProducts(
      int lane, Batch other, int otherLane, double multiple, double[] weights, double[][] sums) {
    int[] rowOf = columns(lane);
    int[] columnOf = other.columns(otherLane);
    double[] left = values(lane);
    double[] right = other.values(otherLane);
    for (int i = 0; i < count; i++) {
      sums[rowOf[i]][columnOf[i]] += multiple * weights[i] * left[i] * right[i];
    }
  }

  private int[] shift(int[] all, int offset, int[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = offset + all[rows[i]];
    }
    return into;
  }

  private double[] multiply(double[] multiples, double[] all, double[] into) {
    for (int i = 0; i < count; i++) {
      into[i] = multiples[i] * all[rows[i]];
    }
    return into;
  }

  /** Multiplies the first entries of an array by those of another, and gives it back. */
  public static double[] scale(double[] values, double[] factors) {
    for (int i = 0; i < factors.length; i++) {
      values[i] *= factors[i];
    }
    return values;
  }
}
