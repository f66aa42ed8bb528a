package org.counterweight.validation;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Table;

/**
 * El-Beshir's regression estimator in three phases, and what is left of it in two and in one. One
 * plan runs on all three samples. It is held against his double sums over joint probabilities,
 * written out here pair by pair, and against the closed forms that they reduce to.
 */
final class ElBeshir {
  private static final int SEED = 3;
  private static final int FIRST = 900;
  private static final int SECOND = 300;

  /** Simple random sampling within groups, from the units that the phase before left. */
  private record Phase(double[] group, double[] offered, double[] kept) {
    static Phase of(Units sample, String groups, IntPredicate before, IntPredicate after) {
      double[] group = sample.get(groups);
      Phase phase = new Phase(group, new double[3], new double[3]);
      IntStream.of(sample.rows(before)).forEach(k -> phase.offered[(int) group[k]]++);
      IntStream.of(sample.rows(after)).forEach(k -> phase.kept[(int) group[k]]++);
      return phase;
    }

    double probability(int k) {
      return kept[(int) group[k]] / offered[(int) group[k]];
    }

    double joint(int k, int l) {
      int g = (int) group[k];
      if (k == l) {
        return probability(k);
      }
      return probability(k) * (group[l] == g ? (kept[g] - 1) / (offered[g] - 1) : probability(l));
    }
  }

  private final Report report;
  private final int population;
  private final Units sample;
  private final int[] respondents;
  private final Phase[] phases;
  private final double[] y;
  private final double[] residuals;
  private final double total;
  private final Run run;

  private ElBeshir(
      Report report, Schools schools, String strata, int second, double[] responseByPoverty) {
    this.report = report;
    population = schools.count();
    Chance chance = new Chance(SEED);
    sample = schools.simple(chance, FIRST);
    double[] everyone = sample.put("everyone", k -> 0);
    double[] poverty = sample.get("poverty");
    IntPredicate selected =
        sample.mark("second", chance.subsample(sample, strata, k -> true, n -> second));
    IntPredicate responded =
        sample.mark(
            "responded",
            k -> selected.test(k) && chance.happens(responseByPoverty[(int) poverty[k]]));
    sample.observeOnly(responded, "api00");
    respondents = sample.rows(responded);
    phases =
        new Phase[] {
          new Phase(everyone, new double[] {population}, new double[] {FIRST}),
          Phase.of(sample, strata, k -> true, selected),
          Phase.of(sample, "poverty", selected, responded)
        };
    y = sample.get("api00");
    double[] x = sample.get("api99");
    double meanX = sum(k -> x[k]) / sum(k -> 1);
    double meanY = sum(k -> y[k]) / sum(k -> 1);
    double slope = sum(k -> (x[k] - meanX) * y[k]) / sum(k -> (x[k] - meanX) * x[k]);
    residuals = sample.put("residual", k -> y[k] - meanY - slope * (x[k] - meanX));
    total = population * (meanY + slope * (StatUtils.mean(x) - meanX)) + sum(k -> residuals[k]);
    run =
        Steps.of(
                "design: {population-size: schools}",
                "subsample: {selected: second, strata: " + strata + "}",
                "weighting-class: {response: responded, classes: poverty, rate: unweighted}",
                "calibrate: {estimated-totals: {numeric: api99, step: 1}}",
                "estimate: {total: api00, variance: el-beshir}")
            .run(sample.table());
  }

  static void check(Report report) {
    report.heading("El-Beshir's three phases, and their reduction");
    report.table("figure", "his formula", "ours", "agrees");
    Schools schools = new Schools();
    double[] fullResponse = {1, 1, 1};
    new ElBeshir(report, schools, "type", 80, new double[] {0.85, 0.7, 0.55}).threePhases();
    new ElBeshir(report, schools, "everyone", SECOND, fullResponse).closedForm("two phases");
    new ElBeshir(report, schools, "everyone", FIRST, fullResponse).closedForm("one phase");
  }

  private void threePhases() {
    row("three phases: total", total, run.table("estimates").numbers("estimate")[0]);
    row("three phases: V1", doubleSum(0, y), component(1));
    row("three phases: V2", doubleSum(1, residuals), component(2));
    row("three phases: V3", doubleSum(2, residuals), component(3));
  }

  /** N² [(1/n1 - 1/N) s²_y + (1/n2 - 1/n1) s²_e], whose second term is 0 if n2 = n1. */
  private void closedForm(String name) {
    double squared = (double) population * population;
    double first = squared * (1.0 / FIRST - 1.0 / population) * variance(y);
    double second = squared * (1.0 / respondents.length - 1.0 / FIRST) * variance(residuals);
    row(name + ": total", total, run.table("estimates").numbers("estimate")[0]);
    row(name + ": V1", first, component(1));
    row(name + ": V2", second, component(2));
    row(name + ": V3", 0, component(3));
  }

  /** Σ Σ (π_kl - π_k π_l) u_k u_l / (π_kl of this and all later phases), with u expanded so far. */
  private double doubleSum(int phase, double[] values) {
    double sum = 0;
    for (int k : respondents) {
      for (int l : respondents) {
        Phase own = phases[phase];
        double term =
            (own.joint(k, l) - own.probability(k) * own.probability(l)) * values[k] * values[l];
        for (int j = 0; j < phases.length; j++) {
          term /= j <= phase ? phases[j].probability(k) * phases[j].probability(l) : 1;
          term /= j >= phase ? phases[j].joint(k, l) : 1;
        }
        sum += term;
      }
    }
    return sum;
  }

  /** The sum of a value over the respondents, expanded by all three phases. */
  private double sum(IntToDoubleFunction value) {
    return IntStream.of(respondents)
        .mapToDouble(
            k ->
                value.applyAsDouble(k)
                    / (phases[0].probability(k)
                        * phases[1].probability(k)
                        * phases[2].probability(k)))
        .sum();
  }

  private double variance(double[] values) {
    return StatUtils.variance(IntStream.of(respondents).mapToDouble(k -> values[k]).toArray());
  }

  private double component(int phase) {
    Table variance = run.table("variance");
    return Steps.cell(variance, "phase", Integer.toString(phase), "variance");
  }

  private void row(String figure, double formula, double ours) {
    report.row(
        figure,
        Report.fixed(formula, 0),
        Report.fixed(ours, 0),
        report.checkClose("El-Beshir, " + figure, ours, formula, 1e-8 * Math.abs(formula) + 1e-6));
  }
}
