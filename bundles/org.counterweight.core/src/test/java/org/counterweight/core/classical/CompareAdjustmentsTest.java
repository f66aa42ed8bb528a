package org.counterweight.core.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.counterweight.core.classical.Surveys.cell;
import static org.counterweight.core.classical.Surveys.resource;
import static org.counterweight.core.classical.Surveys.run;
import static org.counterweight.core.classical.Surveys.table;
import static org.counterweight.core.classical.Surveys.text;

import java.util.List;
import java.util.Map;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareAdjustmentsTest {
  private static final String SIMPLE = "design: {population-size: N}";
  private static final String WEIGHTING = "weighting-class";
  private static final String KNOWN = "post-stratified";
  private static final String TWO_STAGES = "design: {clusters: g, population-size: [L, N]}";

  private static String compare(String options) {
    return "compare-adjustments: {classes: c, variables: y, " + options + "}";
  }

  private static Run simple(String data, String options) {
    return run(table(data), SIMPLE, compare(options));
  }

  private static Run example(String options) {
    return run(
        resource("example"),
        "design: {population-size: group_size}",
        "compare-adjustments: {response: responded, classes: class, variables: y, class-size: class_size, %s}"
            .formatted(options));
  }

  private static double value(Run run, String estimator, String column) {
    return cell(run.table("comparison"), "estimator", estimator, column);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          example | example | population-size: group_size | class-size: class_size | 9
          stratified | stratified | strata: group, population-size: group_size | class-size: class_size | 9
          stratified-crossing | stratified | strata: group, population-size: group_size | across-strata: true | 2
          twostage | twostage | clusters: [group, id], population-size: [clusters, group_size] | class-size: class_size | 9
          twostage | twostage | clusters: group, population-size: [clusters, group_size] | class-size: class_size, response: responded | 9
          example | example | clusters: id, population-size: group_size | class-size: class_size | 9
          """)
  void matchesTheReferenceValues(String name, String file, String design, String more, int count) {
    Run run =
        run(
            resource(file),
            "design: {" + design + "}",
            "compare-adjustments: {classes: class, variables: y, " + more + "}");
    Map<String, String> estimators =
        Map.of("unadjusted", "unadjusted", "wc", WEIGHTING, "ps", KNOWN);
    Table expected = resource("comparison-expected");
    int compared = 0;
    for (int k = 0; k < expected.rowCount(); k++) {
      if (text(expected, "case", k).equals(name)) {
        String[] quantity = text(expected, "quantity", k).split("_", 2);
        assertThat(value(run, estimators.get(quantity[0]), quantity[1]))
            .as(text(expected, "quantity", k))
            .isCloseTo(expected.numbers("value")[k], withinPercentage(1e-7));
        compared++;
      }
    }
    assertThat(compared).isEqualTo(count);
  }

  @Test
  void theExampleHasItsPublishedWeightsAndWarnsOfItsSmallClass() {
    Run run = example("");
    Table weights = run.table("comparison-weights");
    assertThat(weights.numbers("comparison_base_weight")).containsOnly(3);
    assertThat(weights.numbers("comparison_factor")).containsOnly(0, 1.25, 5);
    assertThat(weights.numbers("comparison_class_weight")).startsWith(3.75, 3.75, 0, 0, 15);
    assertThat(weights.numbers("comparison_post_stratified_weight"))
        .startsWith(3.75, 3.75, 0, 0, 15);
    Table classes = run.table("comparison-classes");
    assertThat(classes.numbers("mean")).containsExactly(2000, 3000);
    assertThat(classes.numbers("response_rate")).containsExactly(0.8, 0.2);
    assertThat(classes.numbers("estimated_size")).containsExactly(90, 30);
    assertThat(run.last().warnings())
        .anyMatch(w -> w.contains("class=2 has only 2 respondents and holds 77 % of the post-"));
  }

  @Test
  void theIntervalRestsOnTheVarianceUnlessOhScheurenIsChosen() {
    assertThat(value(example(""), WEIGHTING, "ci_high"))
        .isCloseTo(270000 + 1.95996398454 * Math.sqrt(1090915551.84), within(1e-4));
    assertThat(value(example("interval: oh-scheuren, confidence: 0.9"), WEIGHTING, "ci_low"))
        .isCloseTo(270000 - 1.64485362695 * Math.sqrt(1138258586.04), within(1e-4));
  }

  @Test
  void fullResponseGivesTheOrdinaryVarianceWhateverTheClasses() {
    Run run = simple("N,c,y 20,a,1 20,a,3 20,b,5 20,b,7 20,c,9", "");
    // s² = 10, so the variance is 400 (1/5 - 1/20) 10. Class c's one unit needs no s².
    assertThat(value(run, WEIGHTING, "variance")).isCloseTo(600, within(1e-9));
    assertThat(value(run, WEIGHTING, "mse")).isNaN();
    assertThat(value(run, WEIGHTING, "mean_se")).isCloseTo(Math.sqrt(600) / 20, within(1e-12));
    assertThat(run.table("comparison-weights").numbers("comparison_factor_y")).containsOnly(1);
  }

  @Test
  void aCensusHasNoSquaredBiasAndOneVariance() {
    Run run =
        run(
            table("h,N,c,Nc,y 1,4,a,3,1 1,4,a,3,3 1,4,a,3, 1,4,b,1,8 2,1,a,1,5"),
            "design: {strata: h, population-size: N}",
            compare("class-size: Nc"));
    assertThat(value(run, WEIGHTING, "squared_bias")).isZero();
    for (String column : List.of("variance", "conditional_variance", "mse")) {
      // 9 (1/2 - 1/3) 2, and nothing from the classes of one unit.
      assertThat(value(run, WEIGHTING, column)).isCloseTo(3, within(1e-12));
      assertThat(value(run, KNOWN, column)).isCloseTo(3, within(1e-12));
    }
    assertThat(run.last().warnings()).noneMatch(w -> w.contains("only one"));
  }

  @Test
  void oneRespondentInAClassGivesTotalsWithoutVariances() {
    Run run = simple("N,c,Nc,y 20,a,12,1 20,a,12,3 20,b,8,5 20,b,8,", "class-size: Nc");
    assertThat(value(run, WEIGHTING, "total")).isEqualTo(70);
    assertThat(value(run, KNOWN, "total")).isEqualTo(64);
    assertThat(value(run, WEIGHTING, "variance")).isNaN();
    assertThat(value(run, KNOWN, "ci_low")).isNaN();
    assertThat(run.last().warnings())
        .anyMatch(w -> w.contains("only one respondent") && w.contains("c=b"));
  }

  @Test
  void oneSampledRowOrClusterGivesATotalWithoutAVariance() {
    Run row = simple("N,c,y 20,a,3", "");
    assertThat(value(row, WEIGHTING, "total")).isEqualTo(60);
    assertThat(value(row, WEIGHTING, "variance")).isNaN();
    assertThat(value(row, WEIGHTING, "squared_bias")).isNaN();
    Run cluster = run(table("L,g,N,c,y 3,1,10,a,1 3,1,10,a,3"), TWO_STAGES, compare(""));
    assertThat(value(cluster, WEIGHTING, "total")).isEqualTo(60);
    assertThat(value(cluster, WEIGHTING, "variance")).isNaN();
    assertThat(cluster.last().warnings()).anyMatch(w -> w.contains("only one unit was sampled"));
  }

  @Test
  void aTotalOfZeroHasAVarianceButNoCv() {
    Run run = simple("N,c,y 4,a,-1 4,a,1", "");
    assertThat(value(run, WEIGHTING, "variance")).isCloseTo(8, within(1e-12));
    assertThat(value(run, WEIGHTING, "cv")).isNaN();
  }

  @Test
  void withoutAResponseColumnEachVariableHasItsOwnRespondents() {
    Run run =
        run(
            table("N,c,y,x 8,a,1,2 8,a,3,4 8,a,,6 8,a,,8"),
            SIMPLE,
            "compare-adjustments: {classes: c, variables: [y, x]}");
    Table weights = run.table("comparison-weights");
    assertThat(weights.numbers("comparison_class_weight_y")).containsExactly(4, 4, 0, 0);
    assertThat(weights.numbers("comparison_class_weight_x")).containsExactly(2, 2, 2, 2);
  }

  @Test
  void aResponseColumnOverridesTheValuesOfNonrespondents() {
    Run run = simple("N,c,r,y 6,a,yes,1 6,a,yes,3 6,a,no,900", "response: r");
    assertThat(value(run, WEIGHTING, "total")).isEqualTo(12);
  }

  @Test
  void smallClassesMergeWithANeighbourAndAreListed() {
    String data = "N,c,Nc,y 30,a,5, 30,b,10,1 30,b,10,3 30,c,9,5 30,c,9,7 30,d,6,9";
    Run run = simple(data, "class-size: Nc, min-respondents: 2");
    assertThat(run.table("comparison-classes").categories("c").labels())
        .containsExactly("a + b", "c + d");
    assertThat(value(run, KNOWN, "total")).isCloseTo(15 * 2 + 15 * 7, within(1e-9));
    assertThat(run.last().warnings()).anyMatch(w -> w.contains("merged") && w.contains("c=a + b"));
  }

  @Test
  void mergesStayInsideTheFirstClassColumnWhereTheyCan() {
    Run run =
        run(
            table("N,s,c,y 60,f,a,1 60,f,a,2 60,f,b,3 60,m,a,4 60,m,b,5 60,m,b,6"),
            SIMPLE,
            "compare-adjustments: {classes: [s, c], variables: y, min-respondents: 2}");
    Table classes = run.table("comparison-classes");
    assertThat(classes.categories("s").labels()).containsExactly("f", "m");
    assertThat(classes.numbers("mean")).containsExactly(2, 5);
  }

  @Test
  void stratifiedClustersAddUpAndTheMeanIsARatio() {
    // Whole clusters: totals 4, 12 of sizes 2, 3 in stratum 1; 5, 7 of sizes 1, 2 in stratum 2.
    Run run =
        run(
            table(
                "h,L,g,c,y 1,4,1,a,1 1,4,1,a,3 1,4,2,a,2 1,4,2,a,4 1,4,2,a,6 2,6,1,a,5 2,6,2,a,3"
                    + " 2,6,2,a,4"),
            "design: {strata: h, clusters: g, population-size: L}",
            compare(""));
    assertThat(value(run, WEIGHTING, "total")).isEqualTo(68);
    assertThat(value(run, WEIGHTING, "variance")).isCloseTo(4 * 32 + 12 * 2, within(1e-9));
    double mean = 68.0 / 19;
    double residual = 4 * Math.pow(8 - mean, 2) / 2 + 12 * Math.pow(2 - mean, 2) / 2;
    assertThat(value(run, WEIGHTING, "mean_se")).isCloseTo(Math.sqrt(residual) / 19, within(1e-12));
    assertThat(run.last().warnings()).anyMatch(w -> w.contains("between only 4 clusters"));
  }

  @Test
  void roundedWeightsPassWithAWarning() {
    Run run =
        run(
            table("N,w,c,y 10,3.33,a,1 10,3.33,a,2 10,3.33,a,3"),
            "design: {weight: w, population-size: N}",
            compare(""));
    assertThat(value(run, WEIGHTING, "total")).isEqualTo(20);
    assertThat(run.last().warnings()).anyMatch(w -> w.contains("This step uses the sizes"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          N,c,y 9,a,1 9,b, | population-size: N | "" | class c=b has 1 sampled row and no respondent. Set min-respondents
          N,h,c,y 9,1,a,1 9,2,a, | strata: h, population-size: N | min-respondents: 1 | Nobody in stratum h=2 responded
          N,c,y 9,a,1 9,,2 | population-size: N | "" | row 2, column 'c': the value is missing
          N,c,r,y 9,a,1,1 9,a,1, | population-size: N | response: r | row 2, column 'y': the value is missing
          N,c,S,y 9,a,5,1 9,a,5,2 | population-size: N | class-size: S | add up to 5, but its population size is 9. If a post-stratum has no sampled unit
          N,c,S,y 9,a,9,1 9,a,8,2 | population-size: N | class-size: S | must be the same throughout class c=a
          N,c,S,y 9,a,1,1 9,a,1,2 9,b,8,2 | population-size: N | class-size: S | has 2 sampled rows, but its class size 'S' is 1
          w,c,y 9,a,1 9,a,2 | weight: w | "" | Set 'population-size'
          N,w,c,y 9,4,a,1 9,5,a,2 | weight: w, population-size: N | "" | row 1 has the design weight 4 where the population sizes give 4.5
          N,g,s,c,y 9,1,1,a,1 9,1,1,a,2 | clusters: [g, s], population-size: [N, N] | "" | single rows as the second
          N,g,c,y 9,1,a,1 | clusters: g, population-size: N | across-strata: true | needs a design without clusters
          N,c,y 9,a,1 | population-size: N | across-strata: true, class-size: N | needs classes inside strata
          N,c,y 9,a,1 | population-size: N | across-strata: true, interval: oh-scheuren | needs classes inside strata
          N,c,y 9,a,1 | population-size: N | confidence: 95 | between 0 and 1
          """)
  void refusesWhatDoesNotFit(String data, String design, String options, String message) {
    assertThatThrownBy(() -> run(table(data), "design: {" + design + "}", compare(options)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Step 2 (compare-adjustments)")
        .hasMessageContaining(message);
  }

  @Test
  void saysWhichChainItNeeds() {
    assertThatThrownBy(
            () -> run(table("N,c,r,y 9,a,1,1"), SIMPLE, "subsample: {selected: r}", compare("")))
        .hasMessageContaining("needs the chain 'design' alone");
  }

  @ParameterizedTest
  @CsvSource({"1, true", "0, false"})
  void aSampleOfRespondentsAloneWarns(int last, boolean warns) {
    Run run = simple("N,c,y,r 9,a,1,1 9,a,2,1 9,a,4," + last, "response: r");
    assertThat(run.last().warnings().toString().contains("every row responded")).isEqualTo(warns);
  }
}
