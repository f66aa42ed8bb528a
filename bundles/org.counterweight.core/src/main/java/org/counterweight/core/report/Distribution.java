package org.counterweight.core.report;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.KthSelector;

/**
 * The spread of weights or factors over the rows that have one.
 *
 * <pre>
 *   Kish's effect = n Σw² / (Σw)²
 * </pre>
 */
record Distribution(int count, double sum, double squares, double min, double max) {
  static final int BINS = 64;

  /** How many values lie in each of equal parts of an axis, and their exact median. */
  record Bins(Axis axis, int[] counts, double median) {}

  /** Rows whose value is 0 are left out. */
  static Distribution of(int rows, IntToDoubleFunction value) {
    int count = 0;
    double sum = 0;
    double squares = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < rows; k++) {
      double v = value.applyAsDouble(k);
      if (v != 0) {
        count++;
        sum += v;
        squares += v * v;
        min = v < min ? v : min;
        max = v > max ? v : max;
      }
    }
    return count == 0
        ? new Distribution(0, 0, 0, Double.NaN, Double.NaN)
        : new Distribution(count, sum, squares, min, max);
  }

  double kish() {
    return count * squares / (sum * sum);
  }

  /** Whether a plot would show no more than one value. */
  boolean isConstant() {
    return count == 0 || Axis.alike(min, max);
  }

  /** Counts the same values along an axis that covers them. */
  Bins along(Axis axis, int rows, IntToDoubleFunction value) {
    int[] counts = new int[BINS];
    byte[] binOfRow = new byte[rows];
    for (int k = 0; k < rows; k++) {
      double v = value.applyAsDouble(k);
      int bin = v == 0 ? -1 : Math.max(0, Math.min(BINS - 1, (int) (BINS * axis.share(v))));
      binOfRow[k] = (byte) bin;
      if (bin >= 0) {
        counts[bin]++;
      }
    }
    return new Bins(axis, counts, isConstant() ? min : median(counts, binOfRow, value));
  }

  /** Selects among the values in the middle bins alone, so that nothing is sorted. */
  private double median(int[] counts, byte[] binOfRow, IntToDoubleFunction value) {
    int first = 0;
    int below = 0;
    while (below + counts[first] <= (count - 1) / 2) {
      below += counts[first++];
    }
    int last = first;
    int size = counts[first];
    while (below + size <= count / 2) {
      size += counts[++last];
    }
    double[] middle = new double[size];
    for (int k = 0, i = 0; k < binOfRow.length; k++) {
      if (binOfRow[k] >= first && binOfRow[k] <= last) {
        middle[i++] = value.applyAsDouble(k);
      }
    }
    KthSelector selector = new KthSelector();
    double lower = selector.select(middle, null, (count - 1) / 2 - below);
    return (lower + selector.select(middle, null, count / 2 - below)) / 2;
  }
}
