package org.counterweight.core.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntPredicate;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Chains;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;

/** Plans that run but are probably not what was meant. */
class CommonSlipsTest {
  private static final String FOLLOW_UP = "subsample: {selected: fu_hh, exempt: early}";

  /**
   * Early respondents, and a follow-up with nonresponse; {@code answer} is y where it was obtained.
   */
  private static Table data() {
    Table base = Chains.data();
    IntPredicate early = k -> base.numbers("early")[k] == 1;
    IntPredicate late =
        k -> !early.test(k) && base.numbers("fu_hh")[k] * base.numbers("fu_resp")[k] == 1;
    Table data = Samples.with(base, "any", k -> early.test(k) || late.test(k) ? 1 : 0);
    data = Samples.with(data, "called", k -> late.test(k) ? 1 : 0);
    data = Samples.with(data, "blank", k -> early.test(k) ? Double.NaN : late.test(k) ? 1 : 0);
    return Samples.with(
        Samples.with(data, "all", k -> 1),
        "answer",
        k -> early.test(k) || late.test(k) ? k : Double.NaN);
  }

  private static String warnings(String... steps) {
    return Samples.warnings(Chains.run(data(), List.of(Samples.WEIGHTED), steps));
  }

  @Test
  void theRightChainDrawsNoWarning() {
    assertThat(
            warnings(
                FOLLOW_UP,
                "weighting-class: {response: called, exempt: early}",
                "estimate: {mean: answer}"))
        .isEmpty();
  }

  @Test
  void aForgottenExemptIsPointedOut() {
    assertThat(warnings(FOLLOW_UP, "weighting-class: {response: any}"))
        .contains("as if they had been followed up", "set exempt: early");
    assertThat(warnings(FOLLOW_UP, "calibrate: {response: called, estimated-totals: {}}"))
        .contains("are all dropped", "set exempt: early");
    assertThatThrownBy(() -> warnings(FOLLOW_UP, "propensity: {response: blank}"))
        .hasMessageContaining("set exempt: early");
    assertThat(warnings("subsample: {selected: called}", "estimate: {mean: answer}"))
        .contains("they are not used");
  }

  @Test
  void aStepThatDoesNothingIsPointedOut() {
    assertThat(warnings("weighting-class: {response: early}", FOLLOW_UP))
        .contains("this step does nothing");
    assertThat(warnings("weighting-class: {response: all}")).contains("drops no row");
  }

  @Test
  void totalsEstimatedWithIneligibleRowsThatWereDroppedAreRefused() {
    String classes =
        "weighting-class: {response: status, respondent: 1, nonrespondent: [2, 4], ineligible: 3";
    String calibrate = "calibrate: {estimated-totals: {numeric: x}}";
    assertThatThrownBy(() -> warnings(classes + "}", calibrate))
        .hasMessageContaining("keep-ineligible");
    assertThat(warnings(classes + ", keep-ineligible: true}", calibrate)).isEmpty();
  }

  @Test
  void aPreselectionThatMarksNoExemptRowIsRefused() {
    assertThatThrownBy(
            () -> warnings("subsample: {selected: called, exempt: early, preselected: true}"))
        .hasMessageContaining("exempt rows is marked");
  }

  @Test
  void aSumLineAmongTheTotalsIsNeverMergedIn() {
    String step =
        "post-stratify: {min-respondents: 5, totals: [{sex: 1, total: 196}, {sex: 2, total: 204}, ";
    assertThatThrownBy(() -> warnings(step + "{sex: Total, total: 400}]}"))
        .hasMessageContaining("sum of all the others");
    assertThat(warnings(step + "{sex: 3, total: 7}]}")).contains("sex=3 (7)");
  }

  @Test
  void aMistypedTotalIsPointedOut() {
    assertThat(warnings("post-stratify: {totals: [{sex: 1, total: 19600}, {sex: 2, total: 204}]}"))
        .contains("the factor is very large");
  }

  @Test
  void sizesInTheWrongUnitAndRepeatedIdsArePointedOut() {
    assertThat(
            Samples.warnings(
                Samples.run(
                    data(),
                    "design: {weight: w1, strata: stratum, clusters: psu, population-size:"
                        + " pop_row}")))
        .contains("far larger weights");
    assertThat(Samples.warnings(Samples.run(data(), "design: {weight: w1, id: psu}")))
        .contains("share a value");
  }

  @Test
  void aLaterPhaseKnowsClustersByTheStagesAboveAndRefusesToSplitThem() {
    Table data = Samples.csv("psu,hh,sex,in\n1,1,f,1\n1,1,m,1\n1,2,f,0\n2,1,f,0\n2,2,m,1");
    assertThat(
            Samples.run(
                    data,
                    "design: {clusters: [psu, hh]}",
                    "subsample: {selected: in, clusters: hh}")
                .chain()
                .weights())
        .containsExactly(2, 2, 0, 0, 2);
    assertThatThrownBy(
            () ->
                Samples.run(
                    data,
                    "design: {clusters: [psu, hh]}",
                    "subsample: {selected: in, clusters: hh, strata: sex}"))
        .hasMessageContainingAll("psu=1, hh=1", "sex=f", "sex=m");
  }

  @Test
  void jointProbabilitiesTakeAWeightAndTheColumnId() {
    // Two of four: the variance of the total is 4² (1/2 - 1/4) · 8.
    Run run =
        Samples.run(
            Samples.csv("id,w,y\na,2,1\nb,2,5"),
            "design: {weight: w, joint-probabilities: [{first: a, second: b, probability:"
                + " 0.16666666666666666}]}",
            "estimate: {total: y, difference: y-w}");
    assertThat(Samples.estimates(run, "se")[0]).isCloseTo(Math.sqrt(32), within(1e-12));
  }
}
