package org.counterweight.core.nonresponse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Chains;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NonresponseTest {
  private static final String CODES =
      "response: s, respondent: [1, 2], nonrespondent: nr, ineligible: out, unknown-eligibility:"
          + " '?'";
  private static final Table STATUSES = Samples.csv("s,w\n1,10\n2,20\nnr,30\nout,20\n?,20");

  /** A sample from "region/age:respondents/rows" for each class. */
  private static Table classes(String... classes) {
    StringBuilder text = new StringBuilder("region,age,r");
    for (String cell : classes) {
      String[] parts = cell.split("[/:]", -1);
      for (int i = 0; i < Integer.parseInt(parts[3]); i++) {
        text.append("\n%s,%s,%b".formatted(parts[0], parts[1], i < Integer.parseInt(parts[2])));
      }
    }
    return Samples.csv(text.toString());
  }

  private static Run collapse(String rule, Table data) {
    return Samples.run(
        data, "design", "weighting-class: {response: r, classes: [region, age], " + rule + "}");
  }

  @Test
  void unknownEligibilityIsSharedOutBeforeNonresponse() {
    // Known eligibility takes the factor 100/80, and response then 60/30.
    assertThat(
            Samples.run(STATUSES, "design: {weight: w}", "weighting-class: {" + CODES + "}")
                .chain()
                .weights())
        .containsExactly(new double[] {25, 50, 0, 0, 0}, within(1e-12));
    assertThat(
            Samples.run(
                    STATUSES,
                    "design: {weight: w}",
                    "weighting-class: {" + CODES + ", keep-ineligible: yes}")
                .chain()
                .weights())
        .containsExactly(new double[] {25, 50, 0, 25, 0}, within(1e-12));
  }

  @Test
  void twoRoundsInOneStepEqualTwoSteps() {
    Table data = Chains.data();
    double[] status = data.numbers("status");
    data =
        Samples.with(
            Samples.with(data, "known", k -> status[k] == 4 ? 0 : 1),
            "out",
            k -> status[k] == 3 ? 1 : 0);
    Run one =
        Samples.run(
            data,
            Samples.CLUSTERS,
            "weighting-class: {response: status, respondent: 1, nonrespondent: 2, ineligible: 3,"
                + " unknown-eligibility: 4, classes: cls}",
            "estimate: {total: y}");
    Run two =
        Samples.run(
            data,
            Samples.CLUSTERS,
            "weighting-class: {response: known, classes: cls}",
            "weighting-class: {response: resp, exempt: out, classes: cls}",
            "estimate: {total: y, by: out}");
    Samples.assertClose(
        one.table("variance").numbers("variance"),
        1e-12,
        Arrays.copyOfRange(two.table("variance").numbers("variance"), 3, 6));
  }

  /** Each row of the sample becomes a household of two, who share its y unequally. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "weighting-class: {response: resp, classes: cls",
        "propensity: {response: resp, numeric: x"
      })
  void householdsThatRespondWholeGiveTheVarianceOfTheHouseholdFile(String step) {
    Table households = Samples.simulated();
    Table twice = Samples.rows(households, IntStream.range(0, 230).map(k -> k / 2).toArray());
    Table persons =
        Samples.with(
            twice, "y", k -> k % 2 == 0 ? Math.sin(k) : twice.numbers("y")[k] - Math.sin(k - 1));
    String design = "design: {strata: stratum, clusters: id, population-size: pop_row}";
    Run expected = Samples.run(households, design, step + "}", "estimate: {total: y}");
    Run actual = Samples.run(persons, design, step + ", clusters: id}", "estimate: {total: y}");
    Samples.assertClose(
        actual.table("variance").numbers("variance"),
        1e-10,
        expected.table("variance").numbers("variance"));
    assertThat(Samples.warnings(Samples.run(persons, design, step + "}")))
        .contains("name that column under 'clusters'");
    assertThatThrownBy(() -> Samples.run(households, design, step + ", clusters: psu}"))
        .hasMessageContaining("clusters respond whole");
  }

  @Test
  void aCodeThatIsNotMappedIsRefused() {
    assertThatThrownBy(
            () ->
                Samples.run(
                    STATUSES, "design", "weighting-class: {" + CODES.replace(": nr", ": NR") + "}"))
        .hasMessageContainingAll("row 3", "'nr' is not mapped", "near match of 'NR'");
  }

  @Test
  void aSmallClassJoinsItsSmallerNeighbourInTheLastColumn() {
    Run run =
        collapse(
            "min-respondents: 3",
            classes("a/5:6/8", "a/10:1/4", "a/20:4/5", "b/5:2/2", "b/10:3/4"));
    assertThat(run.table("step-2-weighting-class").numbers("merged_class"))
        .containsExactly(1, 2, 2, 3, 3);
    assertThat(run.table("step-2-weighting-class").numbers("factor"))
        .containsExactly(new double[] {8 / 6.0, 1.8, 1.8, 1.2, 1.2}, within(1e-12));
    assertThat(Samples.texts(run.table("step-2-weighting-class-merges"), "reason"))
        .containsExactly("has 1 respondent, fewer than 3", "has 2 respondents, fewer than 3");
  }

  @Test
  void aWholeRegionThatBreaksTheRuleJoinsANeighbouringRegion() {
    Run run =
        collapse(
            "max-factor: 2",
            classes("a/1:5/6", "a/2:5/6", "b/1:0/3", "b/2:1/3", "c/1:4/4", "c/2:3/6", "d/1:2/4"));
    assertThat(run.table("step-2-weighting-class").numbers("merged_class"))
        .containsExactly(1, 2, 3, 3, 3, 3, 4);
  }

  @Test
  void theLogisticModelMatchesRsGlm() {
    Run run =
        Samples.run(
            Samples.simulated(),
            Samples.WEIGHTED,
            "propensity: {response: resp, categorical: cls, numeric: x}");
    Samples.assertClose(
        run.table("step-2-propensity-coefficients").numbers("coefficient"),
        1e-9,
        1.2138095933924,
        -1.1982393890179,
        0.0643616136273);
  }

  @Test
  void scoreClassesAreEqualShares() {
    Table data = Samples.csv("x,r\n1,0\n2,1\n3,0\n4,0\n5,1\n6,1\n7,0\n8,1\n9,1\n10,1\n11,1\n12,1");
    assertThat(
            Samples.run(data, "design", "propensity: {response: r, numeric: x, classes: 3}")
                .table("step-2-propensity")
                .numbers("factor"))
        .containsExactly(new double[] {4, 4 / 3.0, 1}, within(1e-12));
  }

  @Test
  void separationIsNamedWithItsPredictor() {
    Table data =
        Samples.csv("g,x,u,v,r\na,1,0,3,1\na,2,3,0,1\na,3,2,2,1\na,4,0,1,0\nb,5,1,0,0\nb,6,2,0,0");
    assertThatThrownBy(
            () -> Samples.run(data, "design", "propensity: {response: r, categorical: g}"))
        .hasMessageContainingAll("separation", "g=b has 2 rows");
    assertThatThrownBy(() -> Samples.run(data, "design", "propensity: {response: r, numeric: x}"))
        .hasMessageContainingAll("separation", "'x'", "above 3");
    assertThatThrownBy(
            () -> Samples.run(data, "design", "propensity: {response: r, numeric: [u, v]}"))
        .hasMessageContainingAll("separation", "with the other predictors");
  }

  @Test
  void aLevelInWhichAllRespondKeepsItsWeightWithAWarning() {
    Run run =
        Samples.run(
            Samples.csv("g,r\na,1\na,1\nb,1\nb,0\nb,1"),
            "design",
            "propensity: {response: r, categorical: g}");
    assertThat(run.chain().weights())
        .containsExactly(new double[] {1, 1, 1.5, 0, 1.5}, within(1e-9));
    assertThat(Samples.warnings(run)).contains("separation by g=a");
  }
}
