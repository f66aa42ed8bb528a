package org.counterweight.core.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.counterweight.core.allocation.Fixtures.csv;
import static org.counterweight.core.allocation.Fixtures.filter;
import static org.counterweight.core.allocation.Fixtures.noData;
import static org.counterweight.core.allocation.Fixtures.number;
import static org.counterweight.core.allocation.Fixtures.resource;
import static org.counterweight.core.allocation.Fixtures.rows;
import static org.counterweight.core.allocation.Fixtures.run;
import static org.counterweight.core.allocation.Fixtures.text;
import static org.counterweight.core.allocation.Fixtures.warnings;
import static org.counterweight.core.allocation.Fixtures.with;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Budgets, the best α, the cost curve, edge cases and bad input. */
class AllocateOptionsTest {
  private static final Table SAMPLE = resource("stratified.csv");
  private static final String COSTS =
      "costs: [{cell: H1, cost: 10}, {cell: H2, cost: 14}, {cell: H3, cost: 25}]";
  private static final Map<String, Double> CVS =
      Map.of("east", 0.082, "north", 0.064, "west", 0.092);
  private static final String TARGETS = targets(1);

  private static String targets(double factor) {
    return "targets: "
        + CVS.keySet().stream()
            .sorted()
            .map(domain -> "{domain: " + domain + ", cv: " + CVS.get(domain) * factor + "}")
            .toList();
  }

  private static Run allocate(Table sample, String... options) {
    return run(
        sample,
        "design: {weight: weight, strata: stratum, population-size: N}",
        "allocate: {response: responded, cells: cell, variables: y, domains: domain, "
            + String.join(", ", options)
            + "}");
  }

  @ParameterizedTest
  @ValueSource(ints = {98, 150, 389, 500, 777})
  void aBudgetBuysTheLeastWorstRatioOfAllAllocations(int budget) {
    Map<String, Double> value = new HashMap<>();
    for (Map<String, String> row : rows(filter(resource("allocations.csv"), "case", "ratio"))) {
      if (!row.get("quantity").equals("reachable")) {
        value.put(
            row.get("quantity") + row.get("domain") + row.get("cell"),
            Double.valueOf(row.get("value")));
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (int a = 2; a <= 22; a++) {
      for (int b = 2; b <= 25; b++) {
        for (int c = 2; c <= 24 && 10 * a + 14 * b + 25 * c <= budget; c++) {
          double worst = 0;
          for (String d : CVS.keySet()) {
            double variance =
                value.get("k" + d)
                    + value.get("a" + d + "H1") / a
                    + value.get("a" + d + "H2") / b
                    + value.get("a" + d + "H3") / c;
            worst = Math.max(worst, Math.sqrt(variance) / value.get("total" + d) / CVS.get(d));
          }
          least = Math.min(least, worst);
        }
      }
    }
    Run run = allocate(SAMPLE, TARGETS, COSTS, "budget: " + budget);
    Table precision = run.table("precision");
    assertThat(number(run.table("cost"), "cost")).isBetween(budget - 9.0, (double) budget);
    assertThat(number(run.table("cost"), "target_factor")).isCloseTo(least, within(1e-6));
    assertThat(
            CVS.keySet().stream()
                .mapToDouble(d -> number(precision, "cv", "domain", d) / CVS.get(d))
                .max()
                .orElseThrow())
        .isCloseTo(least, within(1e-6));
    assertThat(precision.categories("status").labels().contains("over budget"))
        .isEqualTo(budget < 389);
  }

  @Test
  void aBudgetBeyondAllNeedFollowsUpEveryone() {
    assertThat(
            allocate(SAMPLE, TARGETS, COSTS, "budget: 1e6")
                .table("allocation")
                .numbers("follow_up"))
        .containsExactly(22, 25, 24);
  }

  @Test
  void theBestAlphaIsNearlyTheCheapestAndShrinksWithAssumedBias() {
    Run best = allocate(SAMPLE, TARGETS, COSTS, "alpha: best");
    double cheapest = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= 12; i++) {
      Run fixed = allocate(SAMPLE, TARGETS, COSTS, "curve: 1, alpha: " + i / 20.0);
      cheapest = Math.min(cheapest, number(fixed.table("cost"), "real_cost"));
    }
    assertThat(number(best.table("cost"), "real_cost")).isLessThan(1.03 * cheapest);
    assertThat(rows(filter(best.table("precision"), "status", "met"))).hasSize(3);
    assertThat(warnings(best)).contains("no bias is assumed");
    Run wary = allocate(SAMPLE, TARGETS, COSTS, "alpha: best, assumed-bias: 0.2");
    assertThat(number(wary.table("cost"), "alpha"))
        .isBetween(0.01, number(best.table("cost"), "alpha") / 3);
    assertThat(warnings(wary)).doesNotContain("no bias");
  }

  @Test
  void assumedBiasAddsItsSquareTimesAlphaSquared() {
    String fixed = "cv: 0.9, alpha: 0.5";
    double plain = number(allocate(SAMPLE, fixed).table("precision"), "cv", "domain", "east");
    double biased =
        number(
            allocate(SAMPLE, fixed, "assumed-bias: 0.1").table("precision"),
            "cv",
            "domain",
            "east");
    assertThat(biased * biased - plain * plain).isCloseTo(0.0025, within(1e-12));
  }

  @Test
  void eachPointOfTheCurveIsTheAllocationForThoseTargets() {
    Table curve = allocate(SAMPLE, TARGETS, COSTS, "curve: [0.5, 0.8, 1.5]").table("cost-curve");
    assertThat(curve.numbers("target_factor")).containsExactly(1.5, 1, 0.8, 0.5);
    assertThat(curve.numbers("cost"))
        .containsExactly(
            number(allocate(SAMPLE, targets(1.5), COSTS).table("cost"), "cost"),
            389,
            number(allocate(SAMPLE, targets(0.8), COSTS).table("cost"), "cost"),
            22 * 10 + 25 * 14 + 24 * 25);
    assertThat(curve.numbers("out_of_reach")).containsExactly(0, 0, 0, 3);
    double[] cv = curve.numbers("mean_cv");
    assertThat(cv[1])
        .isCloseTo((0.0810200962708 + 0.0636344914784 + 0.0892183604879) / 3, within(1e-10));
    assertThat(curve.numbers("cost_per_cv_point")[1])
        .isCloseTo((389 - curve.numbers("cost")[0]) / (100 * (cv[0] - cv[1])), within(1e-9));
  }

  @Test
  void aMultiplierIsTheCostSavedByOneMoreUnitOfVariance() {
    Run run = allocate(SAMPLE, "targets: {domain: east, se: 2000}", COSTS);
    Run looser = allocate(SAMPLE, "targets: {domain: east, se: 2001}", COSTS);
    double saved =
        number(run.table("cost"), "real_cost") - number(looser.table("cost"), "real_cost");
    assertThat(number(run.table("precision"), "multiplier", "domain", "east"))
        .isCloseTo(saved / 4001, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.02 | alpha: 0 | the first phase is too small",
        "0.06 | costs: {max: 3} | the cells' maximums are too low",
        "0.06 | costs: {response_rate: 0.3} | too few answer the follow-up",
        "0.06 | alpha: 0.9 | alpha is too large"
      })
  void anUnreachableTargetGetsItsCause(double cv, String option, String reason) {
    Run run = allocate(SAMPLE, "targets: {domain: east, cv: " + cv + "}", option);
    assertThat(text(run.table("precision"), "reason", "domain", "east")).isEqualTo(reason);
    assertThat(warnings(run)).contains("unreachable", "domain=east", reason);
    assertThat(run.table("allocation").numbers("follow_up")).containsOnly(2);
  }

  @Test
  void anUnreachableTargetCanBeApproached() {
    Table precision =
        allocate(SAMPLE, "targets: {domain: east, cv: 0.02}, unreachable: closest")
            .table("precision");
    assertThat(number(precision, "cv", "domain", "east")).isCloseTo(0.0560451614996, within(1e-10));
  }

  @Test
  void targetsMetAtTheMinimumHaveNoMultiplier() {
    Run run = allocate(SAMPLE, "cv: 0.9, min-per-cell: 1");
    assertThat(run.table("allocation").numbers("follow_up")).containsOnly(1);
    assertThat(filter(run.table("precision"), "status", "met").numbers("multiplier"))
        .containsExactly(0, 0, 0);
    assertThat(warnings(run)).contains("no unbiased variance");
  }

  @Test
  void cellsWithNoOrOneNonrespondentAreTakenWhole() {
    Table sample = csv("h,r,y\na,1,3\na,1,5\nb,1,4\nb,1,9\nb,0,");
    Run run = run(sample, "design: {strata: h}", "allocate: {response: r, variables: y, cv: 0.5}");
    assertThat(run.table("allocation").numbers("follow_up")).containsExactly(0, 1);
    assertThat(number(run.table("precision"), "cv"))
        .isEqualTo(number(run.table("precision"), "first_phase_cv"));
    Run full =
        run(
            filter(sample, "r", "1"),
            "design: {strata: h}",
            "allocate: {response: r, variables: y, cv: 0.5}");
    assertThat(number(full.table("cost"), "cost")).isZero();
    assertThat(text(full.table("precision"), "status")).isEqualTo("met");
  }

  @Test
  void tinyDomainsAreNotEstimableAndSmallOnesWarn() {
    List<String> names = List.of("one", "none");
    Table sample = with(SAMPLE, "domain", k -> k < 2 ? names.get(k) : k < 15 ? "few" : "rest");
    Run run = allocate(sample, "cv: 0.2, targets: {domain: none, cv: 0.1}");
    for (String name : names) {
      assertThat(text(run.table("precision"), "status", "domain", name)).isEqualTo("not estimable");
      assertThat(number(run.table("precision"), "cv", "domain", name)).isNaN();
    }
    assertThat(warnings(run))
        .contains("not estimable for 2 targets", "very uncertain for y in domain=few");
  }

  @Test
  void aZeroTotalNeedsATargetForItsStandardError() {
    Table sample = csv("w,r,y\n9,1,0.3\n9,1,-0.1\n9,1,-0.2\n9,0,\n9,0,\n9,0,\n9,0,");
    Run byCv = run(sample, "design: {weight: w}", "allocate: {response: r, variables: y, cv: 0.1}");
    assertThat(text(byCv.table("precision"), "status")).isEqualTo("not estimable");
    assertThat(warnings(byCv)).contains("the total is zero");
    Run bySe =
        run(
            sample,
            "design: {weight: w}",
            "allocate: {response: r, variables: y, targets: {se: 7}}");
    assertThat(number(bySe.table("allocation"), "follow_up")).isEqualTo(3);
    assertThat(number(bySe.table("precision"), "se"))
        .isCloseTo(Math.sqrt(81 * 0.07 * (7 + 16 * (1.0 / 3 - 1.0 / 4))), within(1e-9));
  }

  @Test
  void aNegativeFirstPhaseVarianceIsTakenAsZeroWithAWarning() {
    Table sample = csv("c,r,y\n1,1,1\n1,1,9\n1,0,\n1,0,\n2,1,1\n2,1,9\n2,0,\n2,0,");
    Run run =
        run(
            sample,
            "design: {clusters: c}",
            "allocate: {response: r, cells: c, variables: y, cv: 0.3}");
    assertThat(number(run.table("precision"), "first_phase_cv")).isZero();
    assertThat(warnings(run)).contains("negative", "unreliable");
  }

  @Test
  void aStratumOfOneUnitIsRefusedUnlessItIsComplete() {
    String rest = "\nb,9,1,4\nb,9,1,9\nb,9,0,";
    String[] steps = {
      "design: {strata: h, population-size: N}", "allocate: {response: r, variables: y, cv: 0.5}"
    };
    assertThatThrownBy(() -> run(csv("h,N,r,y\na,5,1,3" + rest), steps))
        .hasMessageContaining("h=a");
    assertThat(number(run(csv("h,N,r,y\na,1,1,3" + rest), steps).table("precision"), "estimate"))
        .isCloseTo(61.5, within(1e-9));
  }

  @Test
  void warningsNameFewAnswersAndUnreadColumns() {
    assertThat(warnings(allocate(SAMPLE, "cv: 0.2, costs: {response_rate: 0.5, cots: 3}")))
        .contains("fewer than 5 answers", "'cots'", "Did you mean 'cost'?");
  }

  @Test
  void aMissingValueIsRefusedUnlessOmitted() {
    Table sample = with(SAMPLE, "y", k -> k == 0 ? "" : SAMPLE.categories("y").text(k));
    assertThatThrownBy(() -> allocate(sample, TARGETS))
        .hasMessageContainingAll("row 1", "missing: omit");
    double all = Arrays.stream(SAMPLE.numbers("responded")).sum();
    assertThat(
            number(
                allocate(sample, TARGETS, "missing: omit").table("precision"),
                "respondents",
                "domain",
                ""))
        .isEqualTo(all - 1);
  }

  @Test
  void aVariablesOwnRowOverridesTheRowForAllVariables() {
    Table sample = with(SAMPLE, "twin", SAMPLE.categories("y")::text);
    Run run =
        run(
            sample,
            "design: {weight: weight, strata: stratum, population-size: N}",
            "allocate: {response: responded, variables: [y, twin], domains: domain, targets:"
                + " [{domain: east, variable: twin, cv: 0.07}, {domain: east, cv: 0.2}]}");
    assertThat(filter(run.table("precision"), "domain", "east").numbers("target_cv"))
        .containsExactly(0.2, 0.07);
    assertThat(run.table("allocation").numbers("follow_up"))
        .isEqualTo(
            allocate(SAMPLE, "targets: {domain: east, cv: 0.07}")
                .table("allocation")
                .numbers("follow_up"));
  }

  @Test
  void adjustedWeightsAreRefused() {
    assertThatThrownBy(
            () ->
                run(
                    SAMPLE,
                    "design: {weight: weight}",
                    "weighting-class: {response: responded}",
                    "allocate: {response: responded, variables: y, cv: 0.1}"))
        .hasMessageContaining("straight after 'design'");
  }

  @Test
  void aCellWithoutRespondentsIsNamed() {
    assertThatThrownBy(() -> allocate(with(SAMPLE, "cell", k -> k == 1 ? "lone" : "rest"), TARGETS))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("cell=lone", "no respondent", "Merge", "assumed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "targets: {domain: esat, cv: 0.1} | Did you mean 'east'?",
        "targets: {region: east, cv: 0.1} | no column 'domain'",
        "targets: {domain: east, cv: 0} | must be above 0",
        "targets: {domain: east, target: 0.1} | no column 'cv'",
        "targets: {domain: east, cv: 0.1, se: 4} | Give one of them",
        "targets: {domain: east, cv: 0.1, variable: z} | 'z' is not among the variables",
        "targets: [{domain: east, cv: 0.1}, {domain: east, cv: 0.2}] | repeats the target",
        "alpha: 0 | 'targets' is missing",
        "cv: 0.1, costs: {cost: -3} | column 'cost': the value is -3",
        "cv: 0.1, costs: {min: 5, max: 3} | the minimum 5 is above the max 3",
        "cv: 0.1, costs: {min: 0} | would bias",
        "cv: 0.1, costs: {response_rate: 80} | at most 1",
        "cv: 0.1, costs: {cell: H1, cost: 2} | no row for the cell cell=H2",
        "cv: 0.1, costs: [{cost: 2}, {cost: 3}] | add the column cell",
        "cv: 0.1, min-per-cell: 0 | min-per-cell",
        "cv: 0.1, budget: 5 | minimums alone cost 6",
        "budget: 50 | asks for equal precision",
        "cv: 0.1, alpha: good | or best",
        "cv: 0.01, unreachable: fail | best attainable CV is 0.05605"
      })
  void badInputIsRefused(String options, String message) {
    assertThatThrownBy(() -> allocate(SAMPLE, options))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Step 2 (allocate)", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "{N_d: 50, n_d: 60, M_d: 5, cv_y: 1} | larger than the population",
        "{N_d: 500, n_d: 60, M_d: 70, cv_y: 1} | more nonrespondents",
        "{N_d: 500, n_d: 60, M_d: 20, M: 10, cv_y: 1} | add up to 20",
        "{N_d: 500, n_d: 60, M_d: 20} | no column 'cv_y'",
        "[{N_d: 90, n_d: 9, M_d: 2, cv_y: 1}, {N_d: 90, n_d: 9, M_d: 2, cv_y: 1}] | row 2 repeats"
      })
  void badAssumedValuesAreRefused(String table, String message) {
    assertThatThrownBy(() -> run(noData(), "allocate: {cv: 0.1, assumed: " + table + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("table 'assumed'", message);
  }
}
