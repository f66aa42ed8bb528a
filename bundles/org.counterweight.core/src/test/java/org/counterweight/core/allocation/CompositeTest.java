package org.counterweight.core.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.counterweight.core.allocation.Fixtures.csv;
import static org.counterweight.core.allocation.Fixtures.number;
import static org.counterweight.core.allocation.Fixtures.plan;
import static org.counterweight.core.allocation.Fixtures.run;
import static org.counterweight.core.allocation.Fixtures.warnings;
import static org.counterweight.core.allocation.Fixtures.with;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompositeTest {
  /** Ten of 100 units. Four respond at once, and three of the other six are followed up. */
  private static final Table TEN =
      csv(
          """
          N,r,f,g,p,y
          100,1,0,a,0.5,2
          100,1,0,a,0.5,4
          100,1,0,b,0.25,6
          100,1,0,b,0.25,12
          100,0,1,a,,3
          100,0,1,b,,9
          100,0,1,b,,15
          100,0,0,a,,
          100,0,0,b,,
          100,0,0,b,,
          """);

  private static final String DESIGN = "design: {population-size: N}";
  private static final String FOLLOW_UP = "subsample: {selected: f, exempt: r}";

  // The variances of y are 56/3 among the respondents and 36 among the followed up.
  private static final double RESPONSE = 100 * 100 * (1.0 / 4 - 1.0 / 10) * 56 / 3;
  private static final double SUBSAMPLING = 100 * 36 * (1.0 / 3 - 1.0 / 6) * 36;

  private static double[] weights(Run run) {
    return run.last().weights().orElseThrow().numbers();
  }

  @Test
  void weightsAndVarianceFollowTheFormulas() {
    Run run = run(TEN, DESIGN, FOLLOW_UP, "composite: {alpha: 0.4, total: y, assumed-bias: 0.1}");
    assertThat(weights(run))
        .containsExactly(new double[] {16, 16, 16, 16, 12, 12, 12, 0, 0, 0}, within(1e-12));
    double squares = 200 + 2 * 315 - 10 * 7.8 * 7.8;
    double firstPhase = 100 * 100 * 0.09 * (squares + SUBSAMPLING / 100 / 10) / 9;
    double variance = firstPhase + 0.16 * RESPONSE + 0.36 * SUBSAMPLING;
    Table table = run.table("composite");
    assertThat(number(table, "estimate")).isCloseTo(0.4 * 600 + 0.6 * 780, within(1e-9));
    assertThat(number(table, "se")).isCloseTo(Math.sqrt(variance), within(1e-9));
    assertThat(number(table, "mse")).isCloseTo(variance + Math.pow(0.4 * 78, 2), within(1e-7));
    // Student's t with 9 degrees of freedom, from R.
    assertThat(number(table, "ci_high"))
        .isCloseTo(708 + 2.262157162798 * Math.sqrt(variance), within(1e-7));
  }

  @Test
  void theBestAlphaWeighsTheTwoErrors() {
    Run plain = run(TEN, DESIGN, FOLLOW_UP, "composite: {total: y}");
    Run wary = run(TEN, DESIGN, FOLLOW_UP, "composite: {total: y, assumed-bias: 0.5}");
    assertThat(number(plain.table("composite"), "alpha"))
        .isCloseTo(SUBSAMPLING / (SUBSAMPLING + RESPONSE), within(1e-12));
    assertThat(number(wary.table("composite"), "alpha"))
        .isCloseTo(SUBSAMPLING / (SUBSAMPLING + RESPONSE + 390 * 390), within(1e-12));
    assertThat(warnings(plain)).contains("no bias is assumed");
  }

  @Test
  void alphaZeroIsTheFollowUpEstimator() {
    Run run =
        run(
            TEN,
            DESIGN,
            FOLLOW_UP,
            "estimate: {mean: y, by: g}",
            "composite: {alpha: 0, mean: y, by: g}");
    for (String column : List.of("estimate", "se", "ci_low", "n")) {
      assertThat(run.table("composite").numbers(column))
          .containsExactly(run.table("estimates").numbers(column), within(1e-10));
    }
  }

  @ParameterizedTest
  @CsvSource({"cells: g, 15, 20", "categorical: g, 15, 20", "response-probability: p, 15, 25"})
  void responseIsModelledAsAsked(String model, double inA, double inB) {
    Run run =
        run(TEN, DESIGN, FOLLOW_UP, "composite: {alpha: 0.5, total: y, by: g, " + model + "}");
    assertThat(Arrays.copyOf(weights(run), 5))
        .containsExactly(new double[] {inA, inA, inB, inB, 10}, within(1e-7));
    double[] totals = run.table("composite").numbers("estimate");
    assertThat(totals[1] + totals[2]).isCloseTo(totals[0], withinPercentage(1e-10));
  }

  @Test
  void knownTotalsAreMetByTheCompositeWeights() {
    double[] weights =
        weights(
            run(
                TEN,
                DESIGN,
                FOLLOW_UP,
                "post-stratify: {totals: [{g: a, total: 30}, {g: b, total: 70}]}",
                "composite: {alpha: 0.3, mean: y}"));
    assertThat(weights[0] + weights[1] + weights[4]).isCloseTo(30, within(1e-10));
    assertThat(Arrays.stream(weights).sum()).isCloseTo(100, within(1e-10));
  }

  /** With 1500 samples, the ratio of the variances has a Monte Carlo error of about 3.7 %. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false | cells: h, alpha: 0.5 |",
        "true | categorical: h, alpha: best | weighting-class: {response: answers, classes: h,"
            + " exempt: early}",
        "false | response-probability: p, alpha: 0.7 |",
        "true | cells: h, alpha: 0.5 | calibrate: {totals: {variable: '*', total: 6000}}"
      })
  void theVarianceMatchesTheErrorsOfRepeatedSamples(
      boolean clustered, String model, String between) {
    SimulatedSurvey survey = new SimulatedSurvey(21);
    List<String> steps = new ArrayList<>();
    steps.add(
        "design: {strata: h, population-size: N" + (clustered ? ", clusters: cluster}" : "}"));
    steps.add(
        "draw-follow-up: {response: early, random-number: u, from: [{h: 0, follow_up: 25}, {h: 1,"
            + " follow_up: 30}, {h: 2, follow_up: 35}]}");
    steps.add("subsample: {selected: follow_up_selected, strata: h, exempt: early}");
    if (between != null) {
      steps.add(between);
    }
    steps.add("composite: {total: y, mean: y, by: d, " + model + "}");
    double[] truth = new double[8];
    System.arraycopy(survey.truth(true), 0, truth, 0, 4);
    System.arraycopy(survey.truth(false), 0, truth, 4, 4);
    double[] errors = new double[8];
    double[] variances = new double[8];
    int covered = 0;
    Plan plan = plan(Map.of(), steps.toArray(String[]::new));
    for (int i = 0; i < 1500; i++) {
      Table table = run(survey.sample(200, clustered), plan).table("composite");
      for (int j = 0; j < 8; j++) {
        errors[j] += Math.pow(table.numbers("estimate")[j] - truth[j], 2);
        for (String part : List.of("first_phase", "response", "follow_up")) {
          variances[j] += table.numbers(part + "_variance")[j];
        }
        covered +=
            table.numbers("ci_low")[j] <= truth[j] && truth[j] <= table.numbers("ci_high")[j]
                ? 1
                : 0;
      }
    }
    double mean = 0;
    for (int j = 0; j < 8; j++) {
      assertThat(variances[j] / errors[j]).isBetween(0.88, 1.12);
      mean += variances[j] / errors[j] / 8;
    }
    assertThat(mean).isBetween(0.95, 1.05);
    assertThat(covered / (8 * 1500.0)).isBetween(0.935, 0.965);
  }

  @Test
  void aFollowUpThatContradictsTheRespondentsWarns() {
    Table sample = new SimulatedSurvey(5).sample(200, false);
    double[] y = sample.numbers("y");
    double[] early = sample.numbers("early");
    String[] steps = {
      "design: {strata: h, population-size: N}",
      "subsample: {selected: answers, strata: h, exempt: early}",
      "composite: {mean: y}"
    };
    assertThat(warnings(run(sample, steps))).doesNotContain("far more than chance");
    assertThat(warnings(run(with(sample, "y", k -> y[k] + 8 * early[k]), steps)))
        .contains("far more than chance");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "composite: {total: y} | needs a follow-up",
        "FOLLOW_UP; composite: {total: y, response: f} | whose 'exempt' is 'f'",
        "FOLLOW_UP; composite: {cells: g} | Name columns under total or mean",
        "FOLLOW_UP; composite: {total: y, alpha: 1.5} | from 0 to 1",
        "FOLLOW_UP; composite: {total: y, cells: g, response-probability: p} | exclude each other",
        "FOLLOW_UP; composite: {total: y, cells: f} | respondents alone",
        "FOLLOW_UP; composite: {total: p} | missing: omit",
        "FOLLOW_UP; composite: {total: y}; trim: {max: 15} | ends the weighting",
        "FOLLOW_UP; trim: {max: 30}; calibrate: {estimated-totals: {categorical: g}}; composite:"
            + " {total: y} | step 4 does not fit",
        "FOLLOW_UP; calibrate: {totals: {variable: '*', total: 90}, exempt: r}; composite: {total:"
            + " y} | does not fit"
      })
  void aChainThatDoesNotFitIsRefused(String steps, String message) {
    String[] plan = (DESIGN + "; " + steps.replace("FOLLOW_UP", FOLLOW_UP)).split("; ", -1);
    assertThatThrownBy(() -> run(TEN, plan))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFixedAlphaGivesTheWeightsWithoutAnyEstimate() {
    Run run = run(TEN, DESIGN, FOLLOW_UP, "composite: {alpha: 0.4}");
    assertThat(weights(run))
        .containsExactly(new double[] {16, 16, 16, 16, 12, 12, 12, 0, 0, 0}, within(1e-12));
    assertThat(run.table("composite").rowCount()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"cells: g", "categorical: g", "response-probability: p"})
  void householdsOfTwinsAreNoMorePreciseThanSinglePersons(String model) {
    Table households = with(TEN, "household", k -> k);
    Table twins = Fixtures.select(households, IntStream.range(0, 20).map(k -> k / 2).toArray());
    String composite = "composite: {alpha: 0.4, mean: y, " + model + "}";
    Run persons =
        run(
            twins,
            "design: {clusters: household, population-size: N}",
            "subsample: {selected: f, exempt: r, clusters: household}",
            composite);
    Run single = run(households, DESIGN, FOLLOW_UP, composite);
    for (String column : List.of("estimate", "response_variance", "se")) {
      assertThat(number(persons.table("composite"), column))
          .isCloseTo(number(single.table("composite"), column), within(1e-9));
    }
    assertThat(persons.last().summary()).anyMatch(sentence -> sentence.contains("marked in 'r'"));
  }

  @Test
  void clustersThatRespondedInPartRespondRowByRow() {
    Table data = with(TEN, "c", k -> "abcdaaeffg".charAt(k));
    Run run =
        run(
            data,
            DESIGN,
            "subsample: {selected: f, exempt: r, clusters: c}",
            "composite: {alpha: 1, total: y}");
    assertThat(number(run.table("composite"), "response_variance"))
        .isCloseTo(RESPONSE, within(1e-7));
  }
}
