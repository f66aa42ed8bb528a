package org.counterweight.core.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.counterweight.core.allocation.Fixtures.csv;
import static org.counterweight.core.allocation.Fixtures.filter;
import static org.counterweight.core.allocation.Fixtures.number;
import static org.counterweight.core.allocation.Fixtures.resource;
import static org.counterweight.core.allocation.Fixtures.run;
import static org.counterweight.core.allocation.Fixtures.select;
import static org.counterweight.core.allocation.Fixtures.warnings;
import static org.counterweight.core.allocation.Fixtures.with;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawFollowUpTest {
  private static final Table SAMPLE = resource("stratified.csv");
  private static final String DESIGN =
      "design: {weight: weight, strata: stratum, population-size: N}";
  private static final String ALLOCATE =
      "allocate: {response: responded, cells: cell, variables: y, domains: domain, cv: 0.08}";
  private static final Table SIX = csv("id,cell,r\n1,a,0\n2,a,0\n3,a,0\n4,a,0\n5,a,0\n6,a,1");

  private static List<String> chosen(Run run) {
    return filter(run.data(), "follow_up_selected", "1").categories("id").labels();
  }

  @Test
  void eachCellGetsItsAllocationOfNonrespondents() {
    Run run = run(SAMPLE, DESIGN, ALLOCATE, "draw-follow-up: {id: id}");
    Table selected = filter(run.data(), "follow_up_selected", "1");
    assertThat(selected.numbers("responded")).containsOnly(0);
    for (String cell : List.of("H1", "H2", "H3")) {
      double count = number(run.table("allocation"), "follow_up", "cell", cell);
      double all = number(run.table("allocation"), "nonrespondents", "cell", cell);
      assertThat(filter(selected, "cell", cell).numbers("follow_up_probability"))
          .hasSize((int) count)
          .containsOnly(count / all);
      assertThat(number(run.table("follow-up-counts"), "selected", "cell", "cell=" + cell))
          .isEqualTo(count);
    }
  }

  @Test
  void theSeedAndTheIdsDecideTheDrawAndTheRowOrderDoesNot() {
    Table reversed = select(SAMPLE, IntStream.range(0, 125).map(k -> 124 - k).toArray());
    Run run = run(SAMPLE, DESIGN, ALLOCATE, "draw-follow-up: {id: id, seed: 7}");
    assertThat(chosen(run(reversed, DESIGN, ALLOCATE, "draw-follow-up: {id: id, seed: 7}")))
        .isEqualTo(chosen(run));
    assertThat(chosen(run(SAMPLE, DESIGN, ALLOCATE, "draw-follow-up: {id: id, seed: 8}")))
        .isNotEqualTo(chosen(run));
    // From Python's hashlib.
    assertThat(number(run.data(), "follow_up_random", "id", "2")).isEqualTo(0.6015976640921404);
  }

  @Test
  void anAllocationCanBeNamedOrGivenAsATableEvenIfItsCellIsCalledCost() {
    Table sample = with(SAMPLE, "cost", SAMPLE.categories("cell")::text);
    String allocate = ALLOCATE.replace("cells: cell", "name: a, cells: cost");
    String other = ALLOCATE.replace("0.08", "0.3");
    Run named = run(sample, DESIGN, allocate, other, "draw-follow-up: {from: a, id: id}");
    Run given =
        run(
            sample,
            Map.of("a.csv", named.table("a-allocation")),
            "draw-follow-up: {from: a.csv, id: id}");
    assertThat(chosen(given))
        .hasSize((int) number(named.table("a-cost"), "follow_up"))
        .isEqualTo(chosen(named));
  }

  @Test
  void everySubsetIsEquallyLikely() {
    Map<String, Long> times = new TreeMap<>();
    for (int seed = 0; seed < 1000; seed++) {
      Run run = run(SIX, "draw-follow-up: {from: {follow_up: 2}, response: r, seed: " + seed + "}");
      times.merge(chosen(run).toString(), 1L, Long::sum);
    }
    double[] even = new double[10];
    Arrays.fill(even, 100);
    assertThat(times).hasSize(10);
    assertThat(
            new ChiSquareTest()
                .chiSquareTest(even, times.values().stream().mapToLong(n -> n).toArray()))
        .isGreaterThan(0.01);
  }

  @Test
  void wavesFollowTheGivenRandomNumbers() {
    Run run =
        run(
            PlanFollowUpTest.FRAME,
            PlanFollowUpTest.FILES,
            PlanFollowUpTest.WAVES,
            "draw-follow-up: {random-number: u, completed-waves: 2}");
    assertThat(
            List.of("1", "2", "3", "").stream()
                .map(t -> filter(run.data(), "follow_up_wave", t).rowCount()))
        .containsExactly(56, 48, 24, 72);
    assertThat(chosen(run)).hasSize(56 + 48);
    assertThat(number(run.data(), "follow_up_probability", "id", "1"))
        .isCloseTo(0.456632909801, within(1e-6));
  }

  @Test
  void theMainSampleIsDrawnIndependentlyOfTheMarks() {
    Table frame =
        csv("id\n" + String.join("\n", IntStream.range(0, 20_000).mapToObj(k -> "u" + k).toList()));
    Run run =
        run(
            frame,
            "draw-follow-up: {from: {main_fraction: 0.5, follow_up_fraction: 0.4}, id: id,"
                + " draw-main-sample: true}");
    assertThat(Arrays.stream(run.data().numbers("main_selected")).sum())
        .isCloseTo(10_000, within(250.0));
    assertThat(Arrays.stream(run.data().numbers("follow_up_selected")).sum())
        .isCloseTo(4000, within(200.0));
    assertThat(filter(run.data(), "follow_up_selected", "1").numbers("main_selected"))
        .containsOnly(1);
  }

  @Test
  void anAllocationForOtherCountsWarns() {
    Run run = run(SIX, "draw-follow-up: {from: {cell: a, follow_up: 9}, response: r}");
    assertThat(chosen(run)).hasSize(5);
    assertThat(warnings(run)).contains("cell=a (5 drawn of 5)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "response: r | no earlier step gives",
        "from: early | with the name 'early'",
        "from: {cell: a, count: 2} | neither the column",
        "from: {cell: a, follow_up: 2} | 'response' is missing",
        "from: {cell: A, follow_up: 2}, response: r | near match",
        "from: {cell: a, follow_up: 0}, response: r | would bias",
        "from: {cell: a, follow_up: 2.5}, response: r | whole number",
        "from: [{follow_up: 2}, {follow_up: 3}], response: r | listed before",
        "from: {follow_up: 2}, response: r, id: cell | also the id of row 1",
        "from: {follow_up: 2}, response: r, draw-main-sample: true | no main fractions",
        "from: {follow_up_fraction: 0.2}, completed-waves: 2 | the plan has 1 wave",
        "from: {follow_up_fraction: 0.2}, random-number: id | from 0 to 1",
        "from: [{follow_up_fraction: 0.2}, {follow_up_fraction: 0.3}] | one row for each wave",
        "from: [{wave: 1, follow_up_fraction: 0.4}, {wave: 2, follow_up_fraction: 0.3}] | falls in"
            + " wave 2"
      })
  void badInputIsRefused(String options, String message) {
    assertThatThrownBy(() -> run(SIX, "draw-follow-up: {" + options + "}"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
