package org.counterweight.core.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.counterweight.core.allocation.Fixtures.plan;
import static org.counterweight.core.allocation.Fixtures.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Plans, draws, weights and estimates in many samples, and compares what was anticipated with the
 * errors that occur. With 1000 samples a realised CV has a Monte Carlo error of about 2 %.
 */
class FullLoopTest {
  private static final int SAMPLES = 1000;

  /** Sums of squared CVs, for the whole population and each domain. */
  private static final class Tally {
    final double[] anticipated = new double[4];
    final double[] realised = new double[4];
    final double[] reported = new double[4];

    void add(double[] cv, Table estimates, double[] truth) {
      for (int d = 0; d < cv.length; d++) {
        anticipated[d] += cv[d] * cv[d];
        realised[d] += Math.pow(estimates.numbers("estimate")[d] / truth[d] - 1, 2);
        reported[d] += Math.pow(estimates.numbers("se")[d] / truth[d], 2);
      }
    }

    void assertAgreement(int domains) {
      for (int d = 0; d < domains; d++) {
        assertThat(Math.sqrt(realised[d] / anticipated[d]))
            .as("realised / anticipated")
            .isBetween(0.9, 1.1);
        assertThat(Math.sqrt(reported[d] / realised[d]))
            .as("reported / realised")
            .isBetween(0.92, 1.08);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false | 1 | cv: 0.025 | estimate: {mean: y, by: d}",
        "false | 0.75 | cv: 0.09, estimator: expansion | estimate: {total: y, by: d}",
        "true | 1 | cv: 0.028 | estimate: {mean: y, by: d}",
        "false | 1 | cv: 0.024, alpha: 0.4 | composite: {alpha: 0.4, mean: y, by: d}"
      })
  void realisedCvsAreWithinATenthOfTheAllocators(
      boolean clustered, double answering, String options, String estimate) {
    SimulatedSurvey survey = new SimulatedSurvey(11);
    double[] truth = survey.truth(estimate.contains("total"));
    Tally tally = new Tally();
    double followedUp = 0;
    List<String> steps = new ArrayList<>();
    steps.add(
        "design: {strata: h, population-size: N" + (clustered ? ", clusters: cluster}" : "}"));
    steps.add(
        "allocate: {response: early, variables: y, domains: d, curve: 1, min-per-cell: 12,"
            + " unreachable: closest, costs: {response_rate: %s}, %s}"
                .formatted(answering, options));
    steps.add("draw-follow-up: {random-number: u}");
    steps.add("subsample: {selected: follow_up_selected, strata: follow_up_cell, exempt: early}");
    if (answering < 1) {
      steps.add("weighting-class: {response: answers, classes: h, exempt: early}");
    }
    steps.add(estimate);
    Plan plan = plan(Map.of(), steps.toArray(String[]::new));
    for (int i = 0; i < SAMPLES; i++) {
      Run run = run(survey.sample(200, clustered), plan);
      tally.add(run.table("precision").numbers("cv"), run.last().tables().get(0).table(), truth);
      followedUp += run.table("cost").numbers("follow_up")[0] / SAMPLES;
    }
    assertThat(followedUp).as("a true subsample of some 330 nonrespondents").isBetween(50.0, 250.0);
    tally.assertAgreement(4);
  }

  @Test
  void eachWaveReachesThePlannersCv() {
    SimulatedSurvey survey = new SimulatedSurvey(12);
    Run plan =
        run(
            survey.frame(),
            "plan-follow-up: {strata: h, early-response: p, calibrated-on: h, main-fraction: 0.1,"
                + " costs: {send: 1, process: 1, follow_up: 20}, targets: [{y: 0.016}, {y:"
                + " 0.012}]}");
    double[] cv = plan.table("precision").numbers("cv");
    List<String> subsamples =
        List.of(
            "subsample: {selected: follow_up_selected, probability: follow_up_probability, exempt:"
                + " early}",
            "subsample: {wave: follow_up_wave, completed-waves: 2, strata: h, exempt: early}");
    double[] truth = survey.truth(true);
    for (int t = 1; t <= 2; t++) {
      Plan weighting =
          plan(
              Map.of("fractions.csv", plan.table("fractions")),
              "design: {probability: f, sampling: poisson}",
              "draw-follow-up: {from: fractions.csv, random-number: u, completed-waves: " + t + "}",
              subsamples.get(t - 1),
              "post-stratify: {totals: [{h: 0, total: 2000}, {h: 1, total: 2000}, {h: 2, total:"
                  + " 2000}]}",
              "estimate: {total: y}");
      Tally tally = new Tally();
      for (int i = 0; i < SAMPLES; i++) {
        Run run = run(survey.bernoulli(new double[] {0.1, 0.1, 0.1}), weighting);
        tally.add(new double[] {cv[t - 1]}, run.table("estimates"), truth);
      }
      tally.assertAgreement(1);
    }
  }
}
