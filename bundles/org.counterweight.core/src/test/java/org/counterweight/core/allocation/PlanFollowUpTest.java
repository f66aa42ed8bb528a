package org.counterweight.core.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.counterweight.core.allocation.Fixtures.csv;
import static org.counterweight.core.allocation.Fixtures.filter;
import static org.counterweight.core.allocation.Fixtures.number;
import static org.counterweight.core.allocation.Fixtures.project;
import static org.counterweight.core.allocation.Fixtures.resource;
import static org.counterweight.core.allocation.Fixtures.rows;
import static org.counterweight.core.allocation.Fixtures.run;
import static org.counterweight.core.allocation.Fixtures.select;
import static org.counterweight.core.allocation.Fixtures.text;
import static org.counterweight.core.allocation.Fixtures.warnings;
import static org.counterweight.core.allocation.Fixtures.with;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanFollowUpTest {
  static final Table FRAME = resource("frame.csv");
  private static final Table STRATA = resource("strata.csv");
  private static final Table FREE =
      project(
          STRATA,
          "stratum",
          "stratum",
          "c_send",
          "send",
          "c_process",
          "process",
          "c_follow",
          "follow_up");
  private static final Table MAIN = with(FREE, "main_fraction", STRATA.categories("f")::text);
  private static final Table BOTH =
      with(MAIN, "follow_up_fraction", STRATA.categories("phi")::text);
  static final Map<String, Table> FILES =
      Map.of("free.csv", FREE, "main.csv", MAIN, "both.csv", BOTH);
  static final String WAVES =
      step(
          "costs: main.csv, follow-up-fraction: [0.05, 1], targets: [{y1: 0.09, y2: 0.15, y3: 0.2},"
              + " {y1: 0.06, y2: 0.12, y3: 0.13}, {y1: 0.04, y2: 0.07, y3: 0.11}]");

  private static String step(String options) {
    return "plan-follow-up: {strata: stratum, early-response: p_main, overhead: 100, "
        + options
        + "}";
  }

  private static Run plan(Table frame, String options) {
    return run(frame, FILES, step(options));
  }

  private static double variance(Table frame, String options) {
    return number(plan(frame, "costs: both.csv, " + options).table("precision"), "variance");
  }

  @Test
  void workedPlansAreReproduced() {
    compare("F2", "1", plan(FRAME, "costs: free.csv, targets: {y1: 0.06, y2: 0.12, y3: 0.15}"));
    compare(
        "F3",
        "1",
        plan(
            FRAME,
            "costs: free.csv, targets: {y1: 0.08, y2: 0.1, y3: 0.2}, main-fraction: [0.3, 1],"
                + " follow-up-fraction: [0.5, 0.9]"));
    Run waves = run(FRAME, FILES, WAVES);
    for (String wave : List.of("1", "2", "3")) {
      compare("F5." + wave, wave, waves);
    }
  }

  private static void compare(String name, String wave, Run run) {
    List<Map<String, String>> expected = rows(filter(resource("plans.csv"), "case", name));
    assertThat(expected).hasSize(16);
    for (Map<String, String> row : expected) {
      String quantity = row.get("quantity");
      if (quantity.equals("status")) {
        assertThat(text(run.table("cost"), "status", "wave", wave)).isEqualTo(row.get("value"));
        continue;
      }
      String[] stratum = {"wave", wave, "stratum", row.get("index")};
      double got =
          switch (quantity) {
            case "cost" -> number(run.table("cost"), "cost", "wave", wave);
            case "f" -> number(run.table("fractions"), "main_fraction", stratum);
            case "phi" -> number(run.table("fractions"), "follow_up_fraction", stratum);
            default ->
                number(
                    run.table("precision"),
                    quantity,
                    "wave",
                    wave,
                    "variable",
                    "y" + row.get("index"));
          };
      double percent = quantity.equals("cost") ? 1e-5 : quantity.equals("multiplier") ? 0.1 : 1e-3;
      assertThat(got)
          .as("%s", row)
          .isCloseTo(Double.parseDouble(row.get("value")), withinPercentage(percent));
    }
  }

  @Test
  void aGivenDesignIsEvaluated() {
    Table expected = filter(resource("plans.csv"), "case", "F1");
    Run run = plan(FRAME, "costs: both.csv, variables: [y1, y2, y3]");
    Run partial =
        plan(FRAME, "costs: both.csv, variables: [y1, y2, y3], follow-up-response: p_follow");
    assertThat(run.table("precision").numbers("variance"))
        .containsExactly(filter(expected, "quantity", "variance").numbers("value"), within(1e-6));
    assertThat(partial.table("precision").numbers("variance"))
        .containsExactly(
            filter(expected, "quantity", "variance_with_p_follow").numbers("value"), within(1e-5));
    assertThat(number(run.table("cost"), "cost")).isCloseTo(2599.294, within(1e-8));
    assertThat(text(run.table("cost"), "status")).isEqualTo("evaluated");
    assertThat(number(run.table("fractions"), "expected_follow_ups", "stratum", "1"))
        .isCloseTo(2556.0 / 45 * 0.6 * 0.3, within(1e-9));
    assertThat(warnings(plan(FRAME, "costs: both.csv, targets: {y1: 0.001}"))).contains("miss y1");
  }

  @Test
  void anInfeasibleFirstWaveIsRefusedWithTheLeastCv() {
    assertThatThrownBy(
            () ->
                plan(
                    FRAME,
                    "costs: free.csv, targets: {y1: 0.05, y2: 0.12}, main-fraction: [0.01, 0.8],"
                        + " follow-up-fraction: [0.01, 0.7]"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("y1 (target 0.05, least attainable CV 0.1034364)")
        .hasMessageNotContaining("y2");
  }

  @Test
  void aLaterWaveMayAddNobodyOrBeInfeasible() {
    Run run = plan(FRAME, "costs: main.csv, targets: [{y1: 0.09}, {y2: 0.9}, {y1: 0.001}]");
    Table cost = run.table("cost");
    assertThat(number(cost, "cost", "wave", "2")).isEqualTo(number(cost, "cost", "wave", "1"));
    assertThat(filter(run.table("fractions"), "wave", "2").numbers("expected_new_follow_ups"))
        .containsOnly(0);
    assertThat(text(cost, "status", "wave", "3")).isEqualTo("infeasible");
    assertThat(run.table("fractions").numbers("wave")).containsOnly(1, 2);
    assertThat(warnings(run)).contains("wave 3 is infeasible");
  }

  @Test
  void calibrationPlansOnLeastSquaresResidualsButKeepsTheTotal() {
    double[] stratum = FRAME.numbers("stratum");
    double[] x = FRAME.numbers("y2");
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(
        FRAME.numbers("y1"),
        IntStream.range(0, x.length)
            .mapToObj(
                k ->
                    new double[] {
                      x[k],
                      stratum[k] == 2 ? 1 : 0,
                      stratum[k] == 3 ? 1 : 0,
                      stratum[k] == 4 ? 1 : 0
                    })
            .toArray(double[][]::new));
    double[] residuals = fit.estimateResiduals();
    double expected = variance(with(FRAME, "e", k -> residuals[k]), "variables: e");
    for (String model : List.of("[stratum, y2]", "{categorical: stratum, numeric: y2}")) {
      Table precision =
          plan(FRAME, "costs: both.csv, variables: y1, calibrated-on: " + model).table("precision");
      assertThat(number(precision, "variance")).isCloseTo(expected, withinPercentage(1e-7));
      assertThat(number(precision, "cv"))
          .isCloseTo(
              Math.sqrt(expected) / Arrays.stream(FRAME.numbers("y1")).sum(),
              withinPercentage(1e-7));
    }
  }

  @Test
  void domainsAndRatiosAreTotalsOfTheirLinearisedValues() {
    double[] y = FRAME.numbers("y1");
    double[] x = FRAME.numbers("y2");
    double ratio = Arrays.stream(y).sum() / Arrays.stream(x).sum();
    Table frame = with(FRAME, "u", k -> (y[k] - ratio * x[k]) / Arrays.stream(x).sum());
    assertThat(variance(frame, "variables: y1/y2"))
        .isCloseTo(variance(frame, "variables: u"), withinPercentage(1e-8));

    double mean = IntStream.range(0, 100).mapToDouble(k -> y[2 * k]).average().orElseThrow();
    Table halves =
        with(with(FRAME, "half", k -> k % 2), "u", k -> k % 2 == 0 ? (y[k] - mean) / 100 : 0);
    assertThat(
            variance(
                halves,
                "domains: half, targets: {variable: y1, statistic: mean, half: 0, cv: 0.9}"))
        .isCloseTo(variance(halves, "variables: u"), withinPercentage(1e-8));
  }

  @Test
  void weightsAndSummariesStandForTheUnitsTheyDescribe() {
    Table units = csv("stratum,p_main,y\n1,0.4,2\n1,0.4,8\n2,0.7,10\n2,0.7,30");
    double expected = variance(select(units, new int[] {0, 0, 1, 1, 2, 2, 3, 3}), "variables: y");
    Table weighted = with(units, "w", k -> 2);
    Table summaries = csv("stratum,p_main,N,y,s\n1,0.4,4,5,3\n2,0.7,4,20,10");
    assertThat(
            new double[] {
              variance(weighted, "variables: y, weight: w"),
              variance(summaries, "variables: y, weight: N, standard-deviations: s"),
              number(
                  run(weighted, FILES, "design: {weight: w}", step("costs: both.csv, variables: y"))
                      .table("precision"),
                  "variance")
            })
        .containsExactly(new double[] {expected, expected, expected}, within(1e-8));
  }

  @Test
  void aStratumsOwnBoundsOverrideTheStepsAndFewFollowUpsWarn() {
    Table costs = with(FREE, "min_main_fraction", k -> k == 0 ? "1" : "");
    Run run = run(FRAME, Map.of("c.csv", costs), step("costs: c.csv, targets: {y1: 0.3}"));
    assertThat(number(run.table("fractions"), "main_fraction", "stratum", "1")).isEqualTo(1);
    assertThat(number(run.table("fractions"), "main_fraction", "stratum", "2")).isLessThan(0.2);
    assertThat(warnings(run)).contains("fewer than 5 follow-ups", "stratum=2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "costs: free.csv, targets: {y1: 0} | must be a number above 0",
        "costs: free.csv, targets: {y9: 0.1} | no column 'y9'",
        "costs: free.csv, targets: {zero: 0.1} | the total of zero is zero",
        "costs: free.csv, targets: {y1/zero: 0.1} | denominator",
        "costs: free.csv, targets: [{y1: 0.1}, {y1: 0.2}] | wave 2 loosens",
        "costs: free.csv, targets: {variable: y1, cv: 0.1, wave: 2} | wave 1 has no target",
        "costs: free.csv, domains: stratum, targets: {variable: y1, cv: 0.1, stratum: 7} | domain"
            + " '7'",
        "costs: free.csv, variables: y1 | there is no target",
        "costs: free.csv, targets: {y1: 0.1}, main-fraction: [0.8, 0.2] | lower bound",
        "costs: free.csv, targets: {y1: 0.1}, follow-up-fraction: [0, 1] | above 0",
        "costs: free.csv, targets: {y1: 0.1}, follow-up-response: y1 | at most 1",
        "costs: free.csv, targets: {y1: 0.1}, calibrated-on: {categorical: id} | far too small",
        "costs: {send: -1, process: 1, follow_up: 1}, targets: {y1: 0.1} | column 'send': the value"
            + " is -1",
        "costs: {stratum: 1, send: 1, process: 1, follow_up: 1}, targets: {y1: 0.1} | stratum=2",
        "costs: {send: 1, process: 1, follow_up: 1, min_main_fraction: 0.6, max_main_fraction:"
            + " 0.5}, targets: {y1: 0.1} | above its upper bound"
      })
  void badInputIsRefused(String options, String message) {
    assertThatThrownBy(() -> plan(with(FRAME, "zero", k -> 0), options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aProbabilityAboveOneIsRefused() {
    assertThatThrownBy(
            () -> plan(with(FRAME, "p_main", k -> 35), "costs: free.csv, targets: {y1: 0.1}"))
        .hasMessageContainingAll("row 1", "'p_main'", "from 0 to 1");
  }

  @Test
  void aCvInPerCentWarns() {
    assertThat(warnings(plan(FRAME, "costs: free.csv, targets: {y1: 1}"))).contains("write 0.05");
    assertThat(warnings(plan(FRAME, "costs: free.csv, targets: {y1: 0.06}")))
        .doesNotContain("write 0.05");
  }

  @Test
  void aTinyMainSampleWarnsEvenIfEveryoneIsFollowedUp() {
    String options = "costs: free.csv, variables: y1, follow-up-fraction: 1, main-fraction: ";
    Run tiny = plan(FRAME, options + 0.01);
    assertThat(warnings(tiny)).contains("fewer than 5 units in 4 strata");
    assertThat(tiny.last().summary()).contains("The data stands for a population of 200 units.");
    assertThat(warnings(plan(FRAME, options + 0.5))).isEmpty();
  }

  @Test
  void certainEarlyResponseWarns() {
    assertThat(warnings(plan(with(FRAME, "p_main", k -> 1), "costs: free.csv, targets: {y1: 0.1}")))
        .contains("not who did respond");
  }
}
