package org.counterweight.core.estimation;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.counterweight.core.linear.Sum;
import org.jspecify.annotations.Nullable;

/**
 * Weighted sums over the rows of a domain that have their study values.
 *
 * @param x Σ w x, or Σ w if there is no x
 */
record Sums(int count, double weight, double y, double x) {
  /** Rows summed plainly before the result joins a compensated sum. */
  private static final int STRETCH = 64;

  static Sums of(
      int[] rows, double[] weights, IntToDoubleFunction y, @Nullable IntToDoubleFunction x) {
    int count = 0;
    Sum weight = new Sum();
    Sum ofY = new Sum();
    Sum ofX = new Sum();
    for (int from = 0; from < rows.length; from += STRETCH) {
      double w = 0;
      double wy = 0;
      double wx = 0;
      for (int i = from; i < Math.min(rows.length, from + STRETCH); i++) {
        int k = rows[i];
        double numerator = y.applyAsDouble(k);
        double denominator = x == null ? 1 : x.applyAsDouble(k);
        if (!Double.isNaN(numerator) && !Double.isNaN(denominator)) {
          count++;
          w += weights[k];
          wy += weights[k] * numerator;
          wx += weights[k] * denominator;
        }
      }
      weight.add(w);
      ofY.add(wy);
      ofX.add(wx);
    }
    return new Sums(count, weight.value(), ofY.value(), ofX.value());
  }

  double ratio() {
    return x == 0 ? Double.NaN : y / x;
  }

  /**
   * Completes a fit. A simple random sample of n rows from N = Σ w has the variance N² (1/n - 1/N)
   * s², where s² is the weighted variance of λ. Weights that sum to n or less tell nothing of N,
   * and get no finite population correction.
   *
   * @param present λ on the rows that count, and NaN on the others
   */
  Statistic.Fit fit(
      double value,
      int[] rows,
      double[] weights,
      IntToDoubleFunction present,
      IntToDoubleFunction lambda,
      ToDoubleFunction<double[]> linearised) {
    double shift = Double.NaN;
    double first = 0;
    double second = 0;
    double squares = 0;
    for (int k : rows) {
      double derivative = present.applyAsDouble(k);
      if (!Double.isNaN(derivative)) {
        shift = Double.isNaN(shift) ? derivative : shift;
        double deviation = derivative - shift;
        first += weights[k] * deviation;
        second += weights[k] * deviation * deviation;
        squares += weights[k] * derivative * weights[k] * derivative;
      }
    }
    double correction = weight > count * (1 + 1e-9) ? 1 - count / weight : 1;
    double simpleVariance = correction * (weight * second - first * first) / (count - 1);
    return new Statistic.Fit(value, count, lambda, squares, simpleVariance, linearised);
  }
}
