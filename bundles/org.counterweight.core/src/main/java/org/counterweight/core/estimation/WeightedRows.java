package org.counterweight.core.estimation;

import java.util.IdentityHashMap;
import java.util.function.IntToDoubleFunction;

/**
 * The rows of a domain under one set of weights. It sums each study variable once. For one thread.
 */
public final class WeightedRows {
  private final int[] rows;
  private final double[] weights;
  private final IdentityHashMap<IntToDoubleFunction, Moments> moments = new IdentityHashMap<>();

  /** Takes the weights of all the sample's rows. */
  public WeightedRows(int[] rows, double[] weights) {
    this.rows = rows;
    this.weights = weights;
  }

  int[] rows() {
    return rows;
  }

  double[] weights() {
    return weights;
  }

  Moments moments(IntToDoubleFunction y) {
    return moments.computeIfAbsent(y, values -> new Moments(rows, weights, values));
  }

  /** Σ w y over the rows that have the other variable too. */
  double total(IntToDoubleFunction y, IntToDoubleFunction other) {
    return new Moments(
            rows,
            weights,
            k -> Double.isNaN(other.applyAsDouble(k)) ? Double.NaN : y.applyAsDouble(k))
        .total();
  }
}
