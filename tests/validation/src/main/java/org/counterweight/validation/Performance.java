package org.counterweight.validation;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.counterweight.core.table.Table;

/** How an estimator and its variance estimator did over many samples. */
final class Performance {
  private static final double Z = 1.959963984540054;

  /** What one sample gave. */
  record Estimate(double value, double se, double low, double high) {
    /** A row of the table of estimates. */
    static Estimate of(Table estimates, String variable) {
      return new Estimate(
          Steps.cell(estimates, "variable", variable, "estimate"),
          Steps.cell(estimates, "variable", variable, "se"),
          Steps.cell(estimates, "variable", variable, "ci_low"),
          Steps.cell(estimates, "variable", variable, "ci_high"));
    }
  }

  /** A figure with its Monte Carlo standard error. */
  record Figure(double value, double error) {
    String percent(int decimals) {
      return Report.fixed(100 * value, decimals) + " ± " + Report.fixed(100 * error, decimals);
    }

    /** Whether it lies in a range that is widened by so many of its errors. */
    boolean isWithin(double low, double high, double errors) {
      return value >= low - errors * error && value <= high + errors * error;
    }
  }

  private final double truth;
  private final Estimate[] estimates;
  private final double[] values;
  private final double[] variances;

  Performance(double truth, Estimate[] estimates) {
    this.truth = truth;
    this.estimates = estimates;
    this.values = each(i -> estimates[i].value());
    this.variances = each(i -> estimates[i].se() * estimates[i].se());
  }

  Figure relativeBias() {
    return mean(i -> values[i] / truth - 1);
  }

  double mse() {
    return mean(i -> (values[i] - truth) * (values[i] - truth)).value();
  }

  /** The mean estimated variance over the variance of the estimates, less 1. */
  Figure varianceBias() {
    double centre = StatUtils.mean(values);
    double scale = values.length / (values.length - 1.0);
    return varianceOver(each(i -> scale * (values[i] - centre) * (values[i] - centre)));
  }

  /** The mean estimated variance over the mean square error, less 1. */
  Figure varianceOverMse() {
    return varianceOver(each(i -> (values[i] - truth) * (values[i] - truth)));
  }

  /** The share of intervals that hold the truth. A missing interval does not. */
  Figure coverage() {
    return mean(i -> estimates[i].low() <= truth && truth <= estimates[i].high() ? 1 : 0);
  }

  double shareTooLow() {
    return mean(i -> estimates[i].high() < truth ? 1 : 0).value();
  }

  double shareTooHigh() {
    return mean(i -> estimates[i].low() > truth ? 1 : 0).value();
  }

  /** The coverage of estimate ± 1.96 times the standard deviation of all the estimates. */
  double coverageWithTrueVariance() {
    double half = Z * Math.sqrt(StatUtils.variance(values));
    return mean(i -> Math.abs(values[i] - truth) <= half ? 1 : 0).value();
  }

  double skewness() {
    return new Skewness().evaluate(values);
  }

  /** Satterthwaite's degrees of freedom of the variance estimator: 2 / its squared CV. */
  double effectiveDegreesOfFreedom() {
    double mean = StatUtils.mean(variances);
    return 2 * mean * mean / StatUtils.variance(variances);
  }

  double correlationWithSe() {
    return new PearsonsCorrelation().correlation(values, each(i -> estimates[i].se()));
  }

  /** A ratio of two means, with the error of its linearisation. */
  private Figure varianceOver(double[] squares) {
    double denominator = StatUtils.mean(squares);
    double ratio = StatUtils.mean(variances) / denominator;
    return new Figure(
        ratio - 1, mean(i -> (variances[i] - ratio * squares[i]) / denominator).error());
  }

  private Figure mean(IntToDoubleFunction value) {
    double[] all = each(value);
    return new Figure(StatUtils.mean(all), Math.sqrt(StatUtils.variance(all) / all.length));
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, estimates.length).mapToDouble(value).toArray();
  }
}
