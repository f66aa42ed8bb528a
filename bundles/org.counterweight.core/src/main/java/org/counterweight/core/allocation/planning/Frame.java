package org.counterweight.core.allocation.planning;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.counterweight.core.allocation.input.Domains;
import org.counterweight.core.allocation.solver.FractionProblem;
import org.counterweight.core.allocation.solver.Sparse;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The population that a survey is planned on: a frame, a weighted earlier sample, or summaries.
 *
 * <p>Both draws are stratified Bernoulli. With p the chance of an early response and q that of an
 * answer to the follow-up, a total has the variance
 *
 * <pre>
 *   Σ_h [a_h/f_h + b_h/(f_h φ_h)] - Σ y²        a_h = Σ p y²        b_h = Σ (1 - p) y² / q
 * </pre>
 *
 * <p>For a ratio R = Y/X, y stands for (y - R x)/X; under calibration, for its residual.
 */
final class Frame {
  private final Table data;
  private final Source source;
  private final double[] weights;
  private final Cells strata;
  private final Domains domains;
  private final double[] early;
  private final double @Nullable [] answer;
  private final UnaryOperator<double[]> residuals;

  /**
   * The columns that describe the population.
   *
   * @param deviations for a study variable that holds means, the column of standard deviations
   */
  record Source(
      List<String> strata,
      List<String> domains,
      String earlyResponse,
      @Nullable String followUpResponse,
      Map<String, String> deviations,
      Calibrators calibrators) {}

  /** A quantity's value and the coefficients of its variance. */
  record Variance(Quantity quantity, double value, Sparse a, Sparse b, double squares) {
    double at(double[] f, double[] phi) {
      double variance = a.dot(h -> 1 / f[h]) + b.dot(h -> 1 / (f[h] * phi[h])) - squares;
      return variance > 1e-14 * squares ? variance : 0;
    }

    double cv(double[] f, double[] phi) {
      return Math.sqrt(at(f, phi)) / Math.abs(value);
    }

    FractionProblem.Target target(double cv) {
      return new FractionProblem.Target(a, b, cv * value * cv * value + squares);
    }
  }

  Frame(Table data, double[] weights, Source source, Notes notes) {
    IntPredicate counts = k -> weights[k] > 0;
    this.data = data;
    this.source = source;
    this.weights = weights;
    this.strata = Cells.of(data, source.strata(), counts).atMost(Limits.CLASSES, "stratum");
    if (strata.count() == 0) {
      throw new InputException(
          "the data has no row with a weight above 0. Give a frame, or an earlier sample.");
    }
    this.domains = new Domains(data, source.domains(), counts, notes);
    double[] chances =
        data.numbers(
            source.earlyResponse(), counts, p -> p >= 0 && p <= 1, "a probability from 0 to 1");
    if (Arrays.stream(Groups.rowsWhere(weights.length, counts))
        .mapToDouble(k -> chances[k])
        .allMatch(p -> p == 1)) {
      notes.warn(
          "%s is 1 in every row with weight, so no follow-up is planned. Give probabilities of responding early, not who did respond."
              .formatted(Wording.quote(source.earlyResponse())));
    }
    this.early = chances;
    this.answer =
        source.followUpResponse() == null
            ? null
            : data.numbers(
                source.followUpResponse(), counts, q -> q > 0 && q <= 1, "above 0 and at most 1");
    this.residuals = source.calibrators().residuals(data, weights, source.strata(), notes);
  }

  Cells strata() {
    return strata;
  }

  Domains domains() {
    return domains;
  }

  /** N for each stratum. */
  double[] sizes() {
    return strata.groups().sums(k -> weights[k]);
  }

  /** The units of each stratum that are expected not to respond early. */
  double[] late() {
    return strata.groups().sums(k -> weights[k] * (1 - early[k]));
  }

  String describe(Quantity quantity) {
    String prefix = quantity.kind() == Quantity.Kind.MEAN ? "the mean of " : "";
    return prefix + domains.describe(quantity.variable(), quantity.domain());
  }

  Variance variance(Quantity quantity) {
    boolean[] inside = new boolean[weights.length];
    Arrays.stream(domains.rows(quantity.domain())).forEach(k -> inside[k] = true);
    double[] y = within(quantity.columns().get(0), inside);
    double value = total(y);
    double scale = 1;
    if (quantity.kind() != Quantity.Kind.TOTAL) {
      double[] x =
          within(quantity.kind() == Quantity.Kind.RATIO ? quantity.columns().get(1) : null, inside);
      scale = total(x);
      if (scale == 0) {
        throw new InputException(
            "the denominator of %s is zero. Remove it, or choose a larger domain."
                .formatted(describe(quantity)));
      }
      value /= scale;
      for (int k = 0; k < y.length; k++) {
        y[k] = (y[k] - value * x[k]) / scale;
      }
    }
    double[] squares = residuals.apply(y);
    double[] deviation = deviations(quantity, inside);
    for (int k = 0; k < squares.length; k++) {
      double spread = deviation[k] / scale;
      squares[k] = weights[k] * (squares[k] * squares[k] + spread * spread);
    }
    double[] a = strata.groups().sums(k -> early[k] * squares[k]);
    double[] b =
        strata.groups().sums(k -> (1 - early[k]) * squares[k] / (answer == null ? 1 : answer[k]));
    double all = Arrays.stream(strata.groups().sums(k -> squares[k])).sum();
    return new Variance(quantity, value, Sparse.of(a), Sparse.of(b), all);
  }

  private double[] deviations(Quantity quantity, boolean[] inside) {
    if (quantity.kind() == Quantity.Kind.RATIO
        && quantity.columns().stream()
            .map(Names::fold)
            .anyMatch(source.deviations()::containsKey)) {
      throw new InputException(
          "the ratio %s cannot be planned from standard deviations, which say nothing of the covariance. Give units, not summaries."
              .formatted(Wording.quote(quantity.variable())));
    }
    String column = source.deviations().get(Names.fold(quantity.variable()));
    if (column == null) {
      return new double[inside.length];
    }
    data.numbers(column, k -> inside[k], sd -> sd >= 0, "0 or more");
    return within(column, inside);
  }

  /** A column's values in a domain, or 1 if there is no column; and 0 outside it. */
  private double[] within(@Nullable String column, boolean[] inside) {
    double[] values = column == null ? null : data.numbers(column, k -> inside[k]);
    double[] within = new double[inside.length];
    Arrays.setAll(within, k -> !inside[k] ? 0 : values == null ? 1 : values[k]);
    return within;
  }

  /** The weighted sum, or 0 if it is lost in rounding. */
  private double total(double[] values) {
    double total = 0;
    double size = 0;
    for (int k = 0; k < values.length; k++) {
      total += weights[k] * values[k];
      size += weights[k] * Math.abs(values[k]);
    }
    return Math.abs(total) <= 1e-12 * size ? 0 : total;
  }
}
