package org.counterweight.core.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.counterweight.core.testing.Samples.WEIGHTED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Chains;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
  private static final Table DATA = Chains.data();

  private static double total(double[] weights, IntToDoubleFunction value) {
    return Sum.of(weights.length, k -> weights[k] * value.applyAsDouble(k));
  }

  private static Run calibrate(String options) {
    return Samples.run(DATA, WEIGHTED, "calibrate: {" + options + "}");
  }

  /**
   * The totals come from factors within the bounds, so a solution exists. The margins are
   * redundant.
   */
  @Property(tries = 120, seed = "1")
  void calibratedWeightsReproduceEveryTotal(
      @ForAll long seed, @ForAll @IntRange(max = 4) int variant) {
    Random random = new Random(seed);
    double[] w = DATA.numbers("w1");
    double[] x = DATA.numbers("x");
    double[] pull = random.doubles(4, -1.5, 1.5).toArray();
    double[] truth =
        IntStream.range(0, w.length)
            .mapToDouble(
                k ->
                    w[k]
                        * Math.max(
                            0.41,
                            Math.min(
                                2.49,
                                Math.exp(
                                    pull[0] * (DATA.numbers("sex")[k] - 1.5)
                                        + pull[1] * (x[k] / 15 - 1)
                                        + pull[2] * (DATA.numbers("stratum")[k] - 2)
                                        + random.nextGaussian() / 4))))
            .toArray();
    Map<String, IntToDoubleFunction> columns =
        new LinkedHashMap<>(Map.of("variable: x", k -> x[k]));
    for (String variable : List.of("sex", "stratum", "psu")) {
      Categories categories = DATA.categories(variable);
      categories
          .labels()
          .forEach(
              label ->
                  columns.put(
                      "variable: " + variable + ", category: " + label,
                      k -> categories.text(k).equals(label) ? 1 : 0));
    }
    String totals =
        columns.entrySet().stream()
            .map(e -> "{" + e.getKey() + ", total: " + total(truth, e.getValue()) + "}")
            .collect(Collectors.joining(", "));
    String method =
        List.of(
                "linear",
                "raking",
                "raking, bounds: [0.4, 2.5]",
                "logit, bounds: [0.4, 2.5]",
                "truncated, bounds: [0.4, 2.5]")
            .get(variant);
    double[] weights = calibrate("totals: [" + totals + "], method: " + method).chain().weights();
    columns
        .values()
        .forEach(
            column ->
                assertThat(total(weights, column))
                    .isCloseTo(total(truth, column), withinPercentage(1e-8)));
    assertThat(IntStream.range(0, w.length).mapToObj(k -> weights[k] / w[k]))
        .allMatch(g -> variant < 2 || (g > 0.4 - 1e-12 && g < 2.5 + 1e-12));
  }

  @Test
  void crossedTotalsAndANumericOneWithinACategoryMatchR() {
    Run run =
        Samples.run(
            DATA,
            WEIGHTED,
            "calibrate: {totals: [{variable: sex*cls, category: 1*1, total: 100}, {variable:"
                + " sex*cls, category: 2*1, total: 110}, {variable: sex*cls, category: 1*2, total:"
                + " 90}, {variable: sex*cls, category: 2*2, total: 120}, {variable: sex*x,"
                + " category: 1, total: 3100}]}",
            "estimate: {total: y}");
    Samples.assertClose(Samples.estimates(run, "estimate"), 1e-11, 22352.651971426);
    Samples.assertClose(Samples.estimates(run, "se"), 1e-11, 485.630810272);
  }

  @Test
  void exemptRowsKeepTheirWeightAndCountTowardsTheTotals() {
    double[] weights = calibrate(Samples.TOTALS + ", exempt: certain").chain().weights();
    assertThat(weights[9]).isEqualTo(DATA.numbers("w1")[9]);
    assertThat(total(weights, k -> DATA.numbers("x")[k])).isCloseTo(6300, within(1e-8));
  }

  @Test
  void weightBoundsHold() {
    double[] weights = calibrate(Samples.TOTALS + ", weight-bounds: [2.5, 4.5]").chain().weights();
    assertThat(Arrays.stream(weights).min().orElseThrow()).isEqualTo(2.5);
    assertThat(Arrays.stream(weights).max().orElseThrow()).isEqualTo(4.5);
    assertThat(total(weights, k -> DATA.numbers("x")[k])).isCloseTo(6300, within(1e-7));
  }

  @Test
  void aRidgeSettlesMarginsThatDisagreeWithinTheirTolerances() {
    double[] weights =
        calibrate(
                "ridge: true, totals: [{variable: '*', total: 400}, {variable: sex, category: 1,"
                    + " total: 150, tolerance: 0.03}, {variable: sex, category: 2, total: 257,"
                    + " tolerance: 0.02}]")
            .chain()
            .weights();
    assertThat(total(weights, k -> 1)).isCloseTo(400, within(1e-9));
    assertThat(total(weights, k -> 2 - DATA.numbers("sex")[k])).isCloseTo(150, withinPercentage(3));
    assertThat(total(weights, k -> DATA.numbers("sex")[k] - 1)).isCloseTo(257, withinPercentage(2));
  }

  @Test
  void theTightestBoundsAreThoseOfALinearProgramme() {
    double[] w = DATA.numbers("w1");
    double[] x = DATA.numbers("x");
    Run run =
        calibrate(
            "totals: [{variable: '*', total: 400}, {variable: x, total: 7000}], method: truncated,"
                + " bounds: [0.95, 1.05], widen-bounds: true");
    double[] g =
        IntStream.range(0, w.length)
            .mapToDouble(k -> run.chain().weights()[k] / w[k])
            .sorted()
            .toArray();
    // The least upper bound U, the last variable, for the lower bound that was found.
    List<LinearConstraint> constraints =
        new ArrayList<>(
            List.of(
                new LinearConstraint(Arrays.copyOf(w, w.length + 1), Relationship.EQ, 400),
                new LinearConstraint(
                    IntStream.rangeClosed(0, w.length)
                        .mapToDouble(k -> k < w.length ? w[k] * x[k] : 0)
                        .toArray(),
                    Relationship.EQ,
                    7000)));
    double[] objective = new double[w.length + 1];
    objective[w.length] = 1;
    for (int k = 0; k < w.length; k++) {
      double[] row = new double[w.length + 1];
      row[k] = 1;
      constraints.add(new LinearConstraint(row.clone(), Relationship.GEQ, g[0]));
      row[w.length] = -1;
      constraints.add(new LinearConstraint(row, Relationship.LEQ, 0));
    }
    double least =
        new SimplexSolver()
            .optimize(
                new LinearObjectiveFunction(objective, 0), new LinearConstraintSet(constraints))
            .getValue();
    assertThat(g[g.length - 1]).isBetween(least - 1e-9, least * 1.003);
    assertThat(Samples.warnings(run)).contains("widened", "Standard errors are unreliable");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          totals: [{variable: sex, category: 1, total: 9}]                                                      | no row for sex=2
          totals: [{variable: sex, category: 1.0, total: 9}]                                                    | '1.0' is a near match of '1'
          totals: [{variable: x, total: 9}, {variable: x, total: 9}]                                            | x has a total already
          totals: [{variable: x, total: -9}], method: raking                                                    | x needs -9 and can reach no less than 0
          totals: [{variable: '*', total: 400}, {variable: x, total: 90000}], method: raking                    | out of reach together
          totals: [{variable: '*', total: 400}, {variable: late, total: 100}, {variable: early, total: 200}]    | the totals conflict
          totals: [{variable: '*', total: 800}], bounds: [0.5, 1.5]                                             | The tightest that can be met are bounds: [0.5, 1.98
          totals: [{variable: '*', total: 800}], weight-bounds: [none, 5]                                       | weight-bounds: [none, 6.9
          totals: [{variable: x, total: 6000}], same-weight-within: household                                   | cannot get one weight
          estimated-totals: {numeric: x}                                                                        | no earlier phase
          """)
  void aCalibrationThatCannotSucceedSaysWhy(String options, String message) {
    assertThatThrownBy(() -> calibrate(options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void totalsThatOnlyConflictTogetherAreNamed() {
    // Every row with a=3 has b=1, and a=3 is to be the larger.
    Table data = Samples.csv("a,b\n1,1\n1,2\n1,3\n2,1\n2,2\n2,3\n3,1\n3,1\n3,1\n3,1");
    String totals =
        "{variable: a, category: 1, total: 25}, {variable: a, category: 2, total: 25}, {variable:"
            + " a, category: 3, total: 50}, {variable: b, category: 1, total: 40}, {variable: b,"
            + " category: 2, total: 30}, {variable: b, category: 3, total: 30}";
    assertThatThrownBy(
            () ->
                Samples.run(
                    data, "design", "calibrate: {method: raking, totals: [" + totals + "]}"))
        .hasMessageContainingAll("a=3", "b=1")
        .hasMessageNotContainingAny("a=1", "a=2", "b=2", "b=3");
  }

  @Test
  void totalsThatAreSharesDrawAWarning() {
    assertThat(
            Samples.warnings(
                calibrate(
                    "totals: [{variable: sex, category: 1, total: 0.49}, {variable: sex, category:"
                        + " 2, total: 0.51}]")))
        .contains("not shares");
  }

  @Test
  void withAKnownCountEstimatedCategoriesKeepTheirShares() {
    double[] first = DATA.numbers("w1");
    IntToDoubleFunction second = k -> DATA.numbers("cls")[k] - 1;
    double[] weights =
        Samples.run(
                DATA,
                WEIGHTED,
                "subsample: {selected: in2}",
                "calibrate: {totals: [{variable: '*', total: 500}], estimated-totals: {categorical:"
                    + " cls}}")
            .chain()
            .weights();
    assertThat(total(weights, second))
        .isCloseTo(500 * total(first, second) / total(first, k -> 1), within(1e-9));
  }

  @Test
  void anEmptyPostStratumIsRefusedOrMerged() {
    String step =
        "post-stratify: {totals: [{age: 1, total: 10}, {age: 2, total: 5}, {age: 3, total: 30}]";
    Table data = Samples.csv("age\n1\n1\n3\n3\n3");
    assertThatThrownBy(() -> Samples.run(data, "design", step + "}"))
        .hasMessageContainingAll("age=2", "min-respondents");
    assertThat(Samples.run(data, "design", step + ", min-respondents: 1}").chain().weights())
        .containsExactly(7.5, 7.5, 10, 10, 10);
  }

  @Test
  void trimmingSpreadsWhatItCutsInProportion() {
    // The median is 3, so the bound is 6. The cut pushes 5 over it too, and the rest share 9.
    Table data = Samples.csv("w,big\n1,0\n2,0\n3,0\n5,0\n10,0\n100,1");
    assertThat(
            Samples.run(data, "design: {weight: w}", "trim: {max-times-median: 2, exempt: big}")
                .chain()
                .weights())
        .containsExactly(new double[] {1.5, 3, 4.5, 6, 6, 100}, within(1e-12));
    assertThatThrownBy(() -> Samples.run(data, "design: {weight: w}", "trim: {max: 20}"))
        .hasMessageContaining("mean weight is 20.16667");
  }
}
