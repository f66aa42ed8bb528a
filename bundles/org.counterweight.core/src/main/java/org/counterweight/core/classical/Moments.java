package org.counterweight.core.classical;

import java.util.function.IntToDoubleFunction;

/**
 * The count, mean and variance of some values.
 *
 * @param mean NaN without values
 * @param variance with divisor count - 1; NaN with fewer than two values, and exactly 0 if all are
 *     equal
 */
record Moments(int count, double mean, double variance) {
  /** The moments of a value over some rows, by Welford's updates. */
  static Moments of(int[] rows, IntToDoubleFunction value) {
    double mean = 0;
    double squares = 0;
    int count = 0;
    for (int row : rows) {
      double y = value.applyAsDouble(row);
      double step = y - mean;
      count++;
      mean += step / count;
      squares += step * (y - mean);
    }
    return new Moments(
        count, count == 0 ? Double.NaN : mean, count < 2 ? Double.NaN : squares / (count - 1));
  }

  /** A multiple of the variance. A coefficient of 0 gives 0 even if the variance is unknown. */
  double varianceTimes(double coefficient) {
    return coefficient == 0 ? 0 : coefficient * variance;
  }

  /** N² (1/m - 1/N) s²: the variance of N · mean, if the values are a simple random sample of N. */
  double varianceOfTotal(double population) {
    return varianceTimes(population * (population - count) / count);
  }
}
