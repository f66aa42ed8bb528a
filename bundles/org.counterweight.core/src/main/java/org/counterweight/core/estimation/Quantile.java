package org.counterweight.core.estimation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.linear.Sum;

/**
 * The smallest value whose cumulative share of the weight reaches a probability.
 *
 * <p>What is linearised is the share at or below that value. Woodruff's interval turns the share's
 * interval back into values.
 */
public record Quantile(IntToDoubleFunction y, double probability) implements Statistic {
  @Override
  public double value(WeightedRows domain) {
    return values(domain.rows(), domain.weights(), probability)[0];
  }

  @Override
  public Fit fit(WeightedRows domain) {
    double quantile = value(domain);
    Fit share =
        new Ratio(
                k -> {
                  double value = y.applyAsDouble(k);
                  return Double.isNaN(value) ? value : value <= quantile ? 1 : 0;
                },
                null)
            .fit(domain);
    return new Fit(
        quantile,
        share.count(),
        share.lambda(),
        share.squares(),
        share.simpleVariance(),
        share.linearised());
  }

  /** The quantiles at some probabilities; NaN for one outside 0 to 1. */
  double[] values(int[] rows, double[] weights, double... probabilities) {
    double[] sorted =
        Arrays.stream(rows)
            .mapToDouble(k -> y.applyAsDouble(k) + 0.0)
            .filter(v -> !Double.isNaN(v))
            .sorted()
            .toArray();
    // Equal values find the same place, so each distinct value gathers its weight once.
    double[] mass = new double[sorted.length];
    for (int k : rows) {
      double value = y.applyAsDouble(k) + 0.0;
      if (!Double.isNaN(value)) {
        mass[Arrays.binarySearch(sorted, value)] += weights[k];
      }
    }
    double total = Sum.of(mass.length, i -> mass[i]);
    return Arrays.stream(probabilities)
        .map(
            p -> {
              Sum cumulative = new Sum();
              for (int i = 0; i < mass.length && p >= 0 && p <= 1 && total > 0; i++) {
                cumulative.add(mass[i]);
                // The slack lets a share that equals the probability reach it, whatever the
                // rounding.
                if (mass[i] != 0 && cumulative.value() >= (p - 1e-12) * total) {
                  return sorted[i];
                }
              }
              return Double.NaN;
            })
        .toArray();
  }
}
