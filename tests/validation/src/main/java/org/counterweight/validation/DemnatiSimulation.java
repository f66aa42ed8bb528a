package org.counterweight.validation;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Table;
import org.counterweight.validation.Performance.Estimate;

/**
 * Demnati's simulation of a follow-up chosen in advance, with its own nonresponse and a double
 * calibration. The paper has one population and 2000 samples; we repeat that for several
 * populations, since we cannot draw the paper's own.
 */
final class DemnatiSimulation {
  private static final int SEED = 2;
  private static final int POPULATIONS = 5;
  private static final int UNITS = 5000;
  private static final int PAPERS_SAMPLES = 2000;
  private static final List<String> ADJUSTMENTS =
      List.of(
          "propensity: {response: answered, exempt: early, numeric: x}",
          "calibrate: {response: answered, exempt: early, estimated-totals: {categorical:"
              + " stratum}}");

  /**
   * A figure of the paper.
   *
   * @param lastDigit the unit of its last printed digit, by which it may have been cut off
   * @param spread the standard deviation of the figure over repeats of the paper's study
   */
  private record Published(String name, String printed, double lastDigit, double spread) {}

  private static final List<Published> PUBLISHED =
      List.of(
          new Published("logistic: mean estimate / Y − 1", "0.0005", 0.0001, 0.0003),
          new Published("logistic: mean variance / MSE − 1", "0.009", 0.001, 0.024),
          new Published("logistic: MSE / baseline MSE", "0.09", 0.01, 0.004),
          new Published("GREG: mean estimate / Y − 1", "0.003", 0.001, 0.0003),
          new Published("GREG: mean variance / MSE − 1", "-0.04", 0.01, 0.020),
          new Published("GREG: MSE / baseline MSE", "0.10", 0.01, 0.004));

  private DemnatiSimulation() {}

  /** Shares the samples among the populations. */
  static void check(Report report, int samples) {
    int each = samples / POPULATIONS;
    report.heading("Demnati's simulation, " + POPULATIONS + " populations of " + each + " samples");
    List<double[]> runs = IntStream.range(0, POPULATIONS).mapToObj(p -> study(p, each)).toList();
    report.table("figure", "published", "ours", "allowed gap", "agrees");
    for (int i = 0; i < PUBLISHED.size(); i++) {
      SummaryStatistics ours = new SummaryStatistics();
      for (double[] run : runs) {
        ours.addValue(run[i]);
      }
      Published paper = PUBLISHED.get(i);
      double allowed =
          paper.lastDigit() + 3 * paper.spread() * Math.sqrt(1 + (double) PAPERS_SAMPLES / samples);
      int decimals = paper.spread() < 0.001 ? 5 : 3;
      report.row(
          paper.name(),
          paper.printed(),
          Report.fixed(ours.getMean(), decimals)
              + " ± "
              + Report.fixed(ours.getStandardDeviation() / Math.sqrt(POPULATIONS), decimals),
          Report.fixed(allowed, decimals),
          report.checkClose(
              "Demnati, " + paper.name(),
              ours.getMean(),
              Double.parseDouble(paper.printed()),
              allowed));
    }
  }

  /** The published figures, in their order, for one population. */
  private static double[] study(int number, int samples) {
    Units population = population(new Chance(SEED, number));
    double truth = DoubleStream.of(population.get("y")).sum();
    List<Steps> plans = ADJUSTMENTS.stream().map(step -> plan(population, step)).toList();
    Estimate[][] estimates = new Estimate[plans.size()][samples];
    double[] baselineErrors = new double[samples];
    Parallel.forEach(
        samples,
        Progress.NONE,
        i -> {
          Table sample = draw(population, new Chance(SEED, number, i)).table();
          for (int a = 0; a < plans.size(); a++) {
            Run run = plans.get(a).run(sample);
            estimates[a][i] = Estimate.of(run.table("estimates"), "y");
            if (a == 0) {
              // The baseline stops after the logistic adjustment.
              baselineErrors[i] =
                  total(run.weights().get(2).numbers(), sample.numbers("y")) - truth;
            }
          }
        });
    double baseline = DoubleStream.of(baselineErrors).map(e -> e * e).average().orElseThrow();
    return IntStream.range(0, plans.size())
        .mapToObj(a -> new Performance(truth, estimates[a]))
        .flatMapToDouble(
            result ->
                DoubleStream.of(
                    result.relativeBias().value(),
                    result.varianceOverMse().value(),
                    result.mse() / baseline))
        .toArray();
  }

  private static Steps plan(Units population, String adjustment) {
    int first = population.rows(k -> population.get("stratum")[k] == 1).length;
    return Steps.of(
        "design: {probability: f, sampling: poisson}",
        "subsample: {selected: marked, probability: phi, exempt: early}",
        adjustment,
        "calibrate: {totals: [{variable: stratum, category: 1, total: "
            + first
            + "}, {variable: stratum, category: 2, total: "
            + (UNITS - first)
            + "}]}",
        "estimate: {total: y}");
  }

  private static Units population(Chance chance) {
    Units units = new Units(UNITS);
    double[] x = units.put("x", k -> 50 + 10 * chance.normal());
    units.put("y", k -> x[k] + 2 * Math.sqrt(x[k]) * chance.normal());
    units.put("stratum", k -> x[k] < 48 ? 1 : 2);
    units.put("f", k -> x[k] < 48 ? 0.4 : 0.25);
    units.put("phi", k -> x[k] < 48 ? 0.2 : 0.5);
    return units;
  }

  private static Units draw(Units population, Chance chance) {
    double[] f = population.get("f");
    Units sample = population.select(population.rows(k -> chance.happens(f[k])));
    double[] x = sample.get("x");
    double[] phi = sample.get("phi");
    IntPredicate marked = sample.mark("marked", k -> chance.happens(phi[k]));
    IntPredicate early = sample.mark("early", k -> chance.happens(Chance.logistic(-0.01 * x[k])));
    IntPredicate answered =
        sample.mark(
            "answered",
            k -> marked.test(k) && !early.test(k) && chance.happens(Chance.logistic(0.03 * x[k])));
    sample.observeOnly(early.or(answered), "y");
    return sample;
  }

  private static double total(double[] weights, double[] y) {
    return IntStream.range(0, y.length)
        .filter(k -> weights[k] != 0)
        .mapToDouble(k -> weights[k] * y[k])
        .sum();
  }
}
