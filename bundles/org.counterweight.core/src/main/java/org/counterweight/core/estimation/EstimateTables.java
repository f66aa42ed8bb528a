package org.counterweight.core.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Wording;

/** Turns values and variance components into the tables of estimates and of variance by phase. */
final class EstimateTables {
  /**
   * Where a component of the variance comes from. The step is NaN for replicates, which cover all.
   */
  record Source(double step, String label) {}

  /** Squared rounding errors: all that is left of the variance of a calibrated total. */
  private static final double NOISE = 1e-14;

  private final List<Source> sources;
  private final int degreesOfFreedom;
  private final double t;
  private final double[] weights;
  private final Rows estimates;
  private final Rows variances;

  /** Each kind of trouble, with the estimates that have it. */
  private final Map<String, List<String>> troubles = new LinkedHashMap<>();

  EstimateTables(
      List<String> by,
      List<Source> sources,
      int degreesOfFreedom,
      double confidence,
      double[] weights) {
    this.sources = sources;
    this.degreesOfFreedom = degreesOfFreedom;
    this.t =
        degreesOfFreedom < 1
            ? Double.NaN
            : new TDistribution(null, degreesOfFreedom, 1e-13)
                .inverseCumulativeProbability((1 + confidence) / 2);
    this.weights = weights;
    this.estimates = estimatesLayout(by).rows();
    this.variances = varianceLayout(by).rows();
  }

  static Layout keyed(String name, List<String> by) {
    return Layout.named(name).text("statistic", "variable", "category").keys(by);
  }

  static Layout estimatesLayout(List<String> by) {
    return keyed("estimates", by)
        .numbers("estimate", "se", "cv", "ci_low", "ci_high")
        .counts("df")
        .numbers("deff")
        .counts("n");
  }

  static Layout varianceLayout(List<String> by) {
    return keyed("variance", by)
        .counts("phase", "step")
        .numbers("variance", "share")
        .text("source");
  }

  /**
   * Adds one estimate.
   *
   * @param oneUnit whether the domain lies in a single first-stage unit
   */
  void add(
      StudyVariables.Measure measure,
      Domains domains,
      int domain,
      Estimator.Result result,
      boolean oneUnit) {
    Statistic.Fit fit = result.fit();
    Statistic function = measure.function();
    Consumer<String> trouble =
        kind ->
            troubles
                .computeIfAbsent(kind, k -> new ArrayList<>())
                .add(
                    "%s of %s%s in %s"
                        .formatted(
                            measure.statistic(),
                            measure.variable(),
                            measure.category().isEmpty() ? "" : " (" + measure.category() + ")",
                            domains.describe(domain)));
    double value = fit.value();
    double centre =
        function instanceof Quantile
            ? fit.linearised().value(domains.rows().get(domain), weights)
            : value;
    double rounding = 1e-12 * (centre * centre + fit.squares());
    double[] components = result.components().clone();
    double variance = result.variance();
    if (!Double.isFinite(value) || !Double.isFinite(variance)) {
      trouble.accept("there is no value, for want of rows or because the denominator is 0");
      Arrays.fill(components, Double.NaN);
      variance = Double.NaN;
    } else if (variance < -rounding) {
      trouble.accept(
          "the estimated variance is negative, so the standard error is left empty. It happens with"
              + " few units in a stratum or class; merge some, and prefer variance: linearised");
    } else if (variance < NOISE * rounding) {
      Arrays.fill(components, 0);
      variance = 0;
    } else if (Arrays.stream(components).anyMatch(component -> component < -rounding)) {
      trouble.accept(
          "a phase's component of the variance is negative, which can happen by chance. The"
              + " standard error stands, and no shares are given");
    }
    if (Double.isFinite(value)
        && (fit.count() == 1 || (oneUnit && !(function instanceof Statistic.Total)))) {
      trouble.accept(
          "only one row or cluster contributes, so the standard error cannot show the real"
              + " uncertainty. Use larger domains");
    }
    double se = Math.sqrt(variance);
    double deff =
        fit.simpleVariance() > 0 && variance >= 0 ? variance / fit.simpleVariance() : Double.NaN;
    double[] interval = {value - t * se, value + t * se};
    if (function instanceof Quantile quantile) {
      boolean varies = centre < 1 - 1e-12;
      interval =
          varies
              ? quantile.values(
                  domains.rows().get(domain), weights, centre - t * se, centre + t * se)
              : new double[] {Double.NaN, Double.NaN};
      se = (interval[1] - interval[0]) / (2 * t);
      double scale = variance == 0 ? se : se * se / variance;
      Arrays.setAll(components, j -> components[j] * scale);
      if (Double.isFinite(value) && Double.isNaN(se)) {
        trouble.accept(
            "the quantile lies too near the end of the data for Woodruff's interval, so the"
                + " standard error is left empty");
      }
    } else if (measure.statistic().equals("proportion")) {
      interval = logitInterval(value, se);
    }
    List<String> keys =
        Stream.concat(measure.labels().stream(), domains.labels().get(domain).stream()).toList();
    estimates.add(
        keys,
        value,
        se,
        se / Math.abs(value),
        interval[0],
        interval[1],
        degreesOfFreedom,
        deff,
        fit.count());
    double sum = Arrays.stream(components).sum();
    boolean shares =
        sum > 0
            && Arrays.stream(result.components())
                .allMatch(component -> component >= -1e-9 * result.variance());
    for (int j = 0; j < components.length; j++) {
      variances.add(
          keys,
          j + 1,
          sources.get(j).step,
          components[j],
          shares ? components[j] / sum : Double.NaN,
          sources.get(j).label);
    }
  }

  /** Empty for a proportion of 0 or 1, where the sample shows no variance. */
  private double[] logitInterval(double p, double se) {
    if (!(p > 0 && p < 1)) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double spread = Math.exp(t * se / (p * (1 - p)));
    return new double[] {p / (p + (1 - p) * spread), p / (p + (1 - p) / spread)};
  }

  void finish(StepContext context) {
    if (degreesOfFreedom < 1) {
      context
          .notes()
          .warn("the design has no degrees of freedom, so the intervals are left empty.");
    }
    troubles.forEach(
        (kind, affected) ->
            context
                .notes()
                .warn(
                    "for %s %s. First: %s."
                        .formatted(
                            Wording.count(affected.size(), "estimate"), kind, affected.get(0))));
    context.give(estimates.output());
    context.give(variances.output());
  }
}
