package org.counterweight.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Parallel;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.validation.Performance.Estimate;

/** Draws many samples of the schools for each chain, and sees how often the intervals cover. */
final class CoverageStudy {
  private static final int SEED = 1;
  private static final String ESTIMATE = "estimate: {mean: api00, total: tested}";
  private static final List<String> VARIABLES = List.of("api00", "tested");
  private static final int MANY_RESPONDENTS = 400;
  private static final double VARIANCE_BIAS = 0.05;
  private static final double LEAST_COVERAGE = 0.935;
  private static final double MOST_COVERAGE = 0.965;

  /** The rows that miss the expectation for a reason in the population, which the manual gives. */
  private static final Set<String> KNOWN_MISSES =
      Set.of(
          "unstratified clusters: mean score",
          "unstratified clusters: total tested",
          "the same, Los Angeles certain: total tested");

  /** One statistic under one chain, and under its final weights taken as fixed. */
  record Result(
      String chain,
      String statistic,
      double respondents,
      int refused,
      Performance whole,
      Performance fixed) {

    String name() {
      return chain + ": " + statistic;
    }

    boolean hasManyRespondents() {
      return respondents >= MANY_RESPONDENTS;
    }

    /** Whether the expectation holds, give or take so many Monte Carlo errors. */
    boolean meets(double errors) {
      return whole.varianceBias().isWithin(-VARIANCE_BIAS, VARIANCE_BIAS, errors)
          && whole.coverage().isWithin(LEAST_COVERAGE, MOST_COVERAGE, errors);
    }
  }

  private CoverageStudy() {}

  static void check(Report report, int samples) {
    report.heading("Coverage on California's schools, " + samples + " samples a chain");
    report.table(
        "chain",
        "respondents",
        "samples refused",
        "statistic",
        "bias %",
        "variance bias %",
        "coverage %",
        "as expected",
        "fixed weights: variance bias %",
        "fixed weights: coverage %");
    Schools schools = new Schools();
    List<Result> misses = new ArrayList<>();
    for (Survey survey : Survey.all(schools)) {
      for (Result result : run(schools, survey, samples)) {
        boolean many = result.hasManyRespondents();
        report.row(
            result.chain(),
            Report.fixed(result.respondents(), 0),
            Integer.toString(result.refused()),
            result.statistic(),
            result.whole().relativeBias().percent(3),
            result.whole().varianceBias().percent(1),
            result.whole().coverage().percent(1),
            !many ? "too few" : result.meets(0) ? "yes" : "**no**",
            result.fixed().varianceBias().percent(1),
            result.fixed().coverage().percent(1));
        if (!result.meets(0)) {
          misses.add(result);
        }
        if (many && !KNOWN_MISSES.contains(result.name())) {
          report.check("the variance bias and coverage of " + result.name(), result.meets(3));
        }
      }
    }
    explain(report, misses);
  }

  static List<Result> run(Schools schools, Survey survey, int samples) {
    Steps whole = Steps.of(survey.plan(ESTIMATE));
    Steps fixed =
        Steps.of(
            "design: {weight: final, single-unit-strata: certainty, " + survey.design() + "}",
            ESTIMATE);
    Estimate[][] ofWhole = new Estimate[VARIABLES.size()][samples];
    Estimate[][] ofFixed = new Estimate[VARIABLES.size()][samples];
    int[] respondents = new int[samples];
    Parallel.forEach(
        samples,
        Progress.NONE,
        i -> {
          Units sample = survey.fieldwork().apply(new Chance(SEED, survey.name().hashCode(), i));
          Run run;
          try {
            run = whole.run(sample.table());
          } catch (InputException refusal) {
            // Such a sample keeps 0 respondents, and is counted but left out of the figures.
            return;
          }
          double[] weights = Steps.finalWeights(run);
          sample.put("final", k -> weights[k]);
          Units released = sample.select(sample.rows(k -> weights[k] != 0));
          respondents[i] = released.count();
          Table naive = fixed.run(released.table()).table("estimates");
          for (int v = 0; v < VARIABLES.size(); v++) {
            ofWhole[v][i] = Estimate.of(run.table("estimates"), VARIABLES.get(v));
            ofFixed[v][i] = Estimate.of(naive, VARIABLES.get(v));
          }
        });
    int[] used = IntStream.range(0, samples).filter(i -> respondents[i] > 0).toArray();
    double[] truth = {schools.total("api00") / schools.count(), schools.total("tested")};
    List<String> statistics = List.of("mean score", "total tested");
    return IntStream.range(0, truth.length)
        .mapToObj(
            v ->
                new Result(
                    survey.name(),
                    statistics.get(v),
                    IntStream.of(used).map(i -> respondents[i]).average().orElse(0),
                    samples - used.length,
                    new Performance(truth[v], pick(ofWhole[v], used)),
                    new Performance(truth[v], pick(ofFixed[v], used))))
        .toList();
  }

  private static Estimate[] pick(Estimate[] all, int[] used) {
    return IntStream.of(used).mapToObj(i -> all[i]).toArray(Estimate[]::new);
  }

  private static void explain(Report report, List<Result> misses) {
    if (misses.isEmpty()) {
      return;
    }
    report.paragraph("The rows outside the expected ranges:");
    report.table(
        "chain",
        "statistic",
        "interval too low %",
        "too high %",
        "coverage with the true variance %",
        "skewness",
        "correlation of estimate and se",
        "effective df");
    for (Result miss : misses) {
      Performance whole = miss.whole();
      report.row(
          miss.chain(),
          miss.statistic(),
          Report.fixed(100 * whole.shareTooLow(), 1),
          Report.fixed(100 * whole.shareTooHigh(), 1),
          Report.fixed(100 * whole.coverageWithTrueVariance(), 1),
          Report.fixed(whole.skewness(), 2),
          Report.fixed(whole.correlationWithSe(), 2),
          Report.fixed(whole.effectiveDegreesOfFreedom(), 1));
    }
  }
}
