package org.counterweight.validation;

import org.counterweight.core.table.Table;

/**
 * Follow-up surveys made so that the step minimum-mse finds a given standardised difference. Its
 * variance and mse over the Hansen-Hurwitz variance are then the ratios that Huddleston tabulates.
 */
final class MadeToMeasure {
  /** So large that no finite population correction is left. */
  private static final double VAST = 1e15;

  /** The variance and the mean square error, each over the Hansen-Hurwitz variance. */
  record Ratios(double variance, double mse) {}

  private MadeToMeasure() {}

  /** A census of equal strata. */
  static Ratios census(double beta, double delta, int strata) {
    return ratios(beta, delta, strata, 10, 10, 4, 20);
  }

  /** A sample with nonresponse rate P and follow-up fraction f, equal variances and β = 1. */
  static Ratios sample(double nonresponse, double fraction, double delta) {
    int size = 400;
    int nonrespondents = (int) Math.round(size * nonresponse);
    int followed = (int) Math.round(nonrespondents * fraction);
    return ratios(1, delta, 1, size - nonrespondents, nonrespondents, followed, VAST);
  }

  /** Both groups have s² = 1. The counts of respondents and of the followed up must be even. */
  private static Ratios ratios(
      double beta, double delta, int strata, int n1, int n2, int k, double population) {
    int n = n1 + n2;
    double difference =
        delta * Math.sqrt((1 - n / population) / n1 + 1.0 / k - n / population / n2);
    Units units = new Units(strata * n);
    units.put("stratum", i -> Math.floorDiv(i, n));
    units.put("population", i -> population);
    units.mark("responded", i -> i % n < n1);
    units.mark("followed", i -> i % n >= n1 && i % n < n1 + k);
    units.put(
        "y",
        i -> {
          double sign = i % 2 == 0 ? 1 : -1;
          return i % n < n1
              ? sign * Math.sqrt(1 - 1.0 / n1)
              : difference + sign * Math.sqrt(1 - 1.0 / k);
        });
    Table result =
        Steps.of(
                "design: {strata: stratum, population-size: population}",
                "subsample: {selected: followed, exempt: responded, strata: stratum}",
                "minimum-mse: {variables: y, beta: " + beta + "}")
            .run(units.table())
            .table("minimum-mse");
    double classical = Steps.cell(result, "stratum", "", "hh_variance");
    return new Ratios(
        Steps.cell(result, "stratum", "", "variance") / classical,
        Steps.cell(result, "stratum", "", "mse") / classical);
  }
}
