package org.counterweight.core.estimation;

import java.util.function.IntToDoubleFunction;
import org.counterweight.core.linear.Sum;

/**
 * Weighted sums of a variable over the rows that have it. Squares are taken about its first value,
 * so that a large mean costs no digits.
 */
final class Moments {
  /** Rows summed plainly before the result joins a compensated sum. */
  private static final int STRETCH = 256;

  private final Sum weight = new Sum();
  private final Sum total = new Sum();
  private final double origin;
  private int count;

  /** Sums of w d and w d², and of w², w² d and w² d², where d is y less the origin. */
  private double first;

  private double second;
  private double squaredWeight;
  private double squaredFirst;
  private double squaredSecond;

  Moments(int[] rows, double[] weights, IntToDoubleFunction y) {
    int start = 0;
    while (start < rows.length && Double.isNaN(y.applyAsDouble(rows[start]))) {
      start++;
    }
    origin = start < rows.length ? y.applyAsDouble(rows[start]) : 0;
    for (int from = start; from < rows.length; from += STRETCH) {
      add(rows, from, Math.min(rows.length, from + STRETCH), weights, y);
    }
  }

  private void add(int[] rows, int from, int to, double[] weights, IntToDoubleFunction y) {
    // Local sums stay in registers.
    int present = 0;
    double w1 = 0;
    double wy = 0;
    double wd = 0;
    double wdd = 0;
    double ww = 0;
    double wwd = 0;
    double wwdd = 0;
    for (int i = from; i < to; i++) {
      double value = y.applyAsDouble(rows[i]);
      if (!Double.isNaN(value)) {
        double w = weights[rows[i]];
        double weighted = w * (value - origin);
        present++;
        w1 += w;
        wy += w * value;
        wd += weighted;
        wdd += weighted * (value - origin);
        ww += w * w;
        wwd += w * weighted;
        wwdd += weighted * weighted;
      }
    }
    count += present;
    weight.add(w1);
    total.add(wy);
    first += wd;
    second += wdd;
    squaredWeight += ww;
    squaredFirst += wwd;
    squaredSecond += wwdd;
  }

  double weight() {
    return weight.value();
  }

  double total() {
    return total.value();
  }

  /** Exactly the value, if all rows have the same. */
  double mean() {
    if (weight() == 0) {
      return Double.NaN;
    }
    return squaredSecond == 0 ? origin : total() / weight();
  }

  /**
   * The fit of a statistic whose λ is (y - centre) · scale. A simple random sample of n rows from N
   * = Σ w has the variance N² (1/n - 1/N) s², where s² is the weighted variance of λ. Weights that
   * sum to n or less tell nothing of N, and get no finite population correction.
   */
  Statistic.Fit fit(
      Statistic statistic, double value, IntToDoubleFunction lambda, double centre, double scale) {
    double shift = centre - origin;
    double squares =
        scale
            * scale
            * Math.max(0, squaredSecond - 2 * shift * squaredFirst + shift * shift * squaredWeight);
    double correction = weight() > count * (1 + 1e-9) ? 1 - count / weight() : 1;
    double simpleVariance =
        correction * scale * scale * (weight() * second - first * first) / (count - 1);
    return new Statistic.Fit(value, count, lambda, squares, simpleVariance, statistic);
  }
}
