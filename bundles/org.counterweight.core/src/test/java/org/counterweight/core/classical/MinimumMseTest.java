package org.counterweight.core.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.counterweight.core.classical.Surveys.cell;
import static org.counterweight.core.classical.Surveys.resource;
import static org.counterweight.core.classical.Surveys.run;
import static org.counterweight.core.classical.Surveys.table;
import static org.counterweight.core.classical.Surveys.text;

import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinimumMseTest {
  private static final String HEADER = "h,N,r,f,y ";

  /** A census with d = 3, v2 = 4/3 and p = 3/5. */
  private static final String CENSUS = " 1,5,1,0,1 1,5,1,0,3 1,5,0,1,3 1,5,0,1,7 1,5,0,0, ";

  private static Run survey(Table data, String options) {
    return run(
        data,
        "design: {strata: stratum, population-size: stratum_size}",
        "subsample: {selected: followed, exempt: responded, strata: stratum}",
        "minimum-mse: {variables: y, " + options + "}");
  }

  private static Run small(String data, String options) {
    return run(
        table(data),
        "design: {strata: h, population-size: N}",
        "subsample: {selected: f, exempt: r, strata: h}",
        "minimum-mse: {variables: y, " + options + "}");
  }

  private static double value(Run run, String stratum, String column) {
    Table table = run.table("minimum-mse");
    return cell(table, table.names().get(1), stratum, column);
  }

  private static void assertValue(Run run, String stratum, String column, double expected) {
    assertThat(value(run, stratum, column))
        .as("%s of stratum '%s'", column, stratum)
        .isCloseTo(expected, within(1e-9 * Math.abs(expected) + 1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plain | beta: 1 | 69
          beta2 | beta: 2 | 63
          fall-back | fall-back: true | 63
          ratio | ratio-to: x, auxiliary-mean: stratum_x_mean | 69
          """)
  void matchesTheReferenceValues(String name, String options, int count) {
    Run run = survey(resource("follow-up"), options);
    Table expected = resource("follow-up-expected");
    int[] rows =
        IntStream.range(0, expected.rowCount())
            .filter(k -> text(expected, "case", k).equals(name))
            .toArray();
    assertThat(rows).hasSize(count);
    for (int k : rows) {
      String stratum = text(expected, "stratum", k).replace("all", "");
      assertValue(run, stratum, text(expected, "quantity", k), expected.numbers("value")[k]);
    }
  }

  @Test
  void intervalsAndTotalsComeFromHansenHurwitz() {
    Run run = survey(resource("follow-up"), "");
    assertValue(run, "", "hh_ci_low", 44.3224195076 - 1.95996398454 * Math.sqrt(2.78337111858));
    assertValue(run, "", "hh_total", 704 * 44.3224195076);
    assertValue(run, "", "total", 704 * 44.2133940725);
    assertThat(value(run, "B", "joint_mean")).isNaN();
    assertThat(run.last().warnings()).isEmpty();
  }

  @Test
  void aColumnGivesEachStratumItsOwnBeta() {
    Table data = resource("follow-up");
    double[] beta =
        IntStream.of(data.categories("stratum").codes()).mapToDouble(h -> h % 3).toArray();
    Run run = survey(data.with(List.of(Column.ofNumbers("b", beta))), "beta: b");
    assertValue(run, "A", "mean", 45.02);
    assertValue(run, "A", "mse", 2.35898);
    assertValue(run, "B", "mean", 47.2666689911);
    assertValue(run, "C", "mean", 43.30285723);
    assertThat(value(run, "", "joint_mean")).isNaN();
  }

  @Test
  void priorValuesGiveTheReferenceWeightsAndErrors() {
    StringBuilder data = new StringBuilder(HEADER);
    int[] sizes = {500, 300, 200};
    int[] nonrespondents = {3, 6, 5};
    for (int h = 0; h < 3; h++) {
      for (int k = 0; k < 10; k++) {
        data.append(" %d,%d,%s,1,%d".formatted(h + 1, sizes[h], k >= nonrespondents[h], k));
      }
    }
    Run run =
        small(
            data.toString(),
            "priors: [{h: 1, difference: 4, v1: 1, v2: 6}, {h: 2, difference: -2, v1: 0, v2: 9},"
                + " {h: 3, difference: 10, v1: 2, v2: 12}]");
    double[] own = {0.252173913043, 0.184615384615, 0.456140350877};
    double[] joint = {0.213130344108, -0.0455474452555, 0.362460896767};
    for (int h = 0; h < 3; h++) {
      assertValue(run, "" + (h + 1), "weight", own[h]);
      assertValue(run, "" + (h + 1), "joint_weight", joint[h]);
    }
    assertValue(run, "1", "mean", 6 - 5 * own[0]);
    assertValue(run, "", "mse_classical", 0.6891);
    assertValue(run, "", "mse", 0.390676430206);
    assertValue(run, "", "joint_mse", 0.323966965589);
    assertThat(run.last().summary()).anyMatch(s -> s.contains("if the prior holds"));
  }

  @Test
  void aStandardisedPriorTakesItsVariancesFromTheData() {
    Run run = small(HEADER + CENSUS, "priors: [{h: 1, variable: y, t: 1, v_2: 9}]");
    assertValue(run, "1", "weight", 0.3);
    assertValue(run, "1", "mse", 0.36 * (4.0 / 3) / 2);
    assertThat(run.last().warnings()).anyMatch(w -> w.contains("not used: v_2"));
  }

  @Test
  void aStratumWithOneKindOfUnitKeepsHansenHurwitz() {
    Run run = small(HEADER + "1,4,1,0,1 1,4,1,0,3 2,4,0,1,1 2,4,0,1,3 2,4,0,0,", "");
    for (String stratum : List.of("1", "2")) {
      assertValue(run, stratum, "mean", 2);
      assertValue(run, stratum, "mse", (1.0 / 2 - 1.0 / 4) * 2);
    }
    assertValue(run, "1", "weight", 0);
    assertValue(run, "2", "weight", 1);
    assertValue(run, "", "joint_mse", 0.25);
  }

  @Test
  void oneFollowUpOfSeveralGivesAMeanWithoutVariances() {
    Run run = small(HEADER + CENSUS + "2,8,1,0,1 2,8,1,0,3 2,8,0,1,6 2,8,0,0,", "");
    assertValue(run, "2", "mean", 4);
    assertValue(run, "2", "weight", 0.5);
    assertThat(List.of("hh_variance", "variance", "mse", "joint_mse"))
        .allSatisfy(column -> assertThat(value(run, "", column)).isNaN());
    assertThat(value(run, "1", "mse")).isPositive();
    assertThat(run.last().warnings()).anyMatch(w -> w.contains("only one") && w.contains("h=2"));
  }

  @Test
  void aLoneRespondentOrNonrespondentLeavesTheVarianceValid() {
    Run run = small(HEADER + "1,6,1,0,1 1,6,0,1,3 1,6,0,1,5 2,6,1,0,1 2,6,1,0,3 2,6,0,1,5", "");
    // Everyone was observed, so each is a simple random sample with s² = 4.
    assertValue(run, "1", "mse", 4.0 / 6);
    assertValue(run, "2", "mse", 4.0 / 6);
    assertValue(run, "1", "weight", 2.0 / 3);
    assertValue(run, "2", "weight", 1.0 / 3);
    Run census = small(HEADER + "1,4,1,0,2 1,4,0,1,3 1,4,0,1,7 1,4,0,0,", "");
    assertValue(census, "1", "weight", 0.75 * 6.75 / 7.75);
  }

  @Test
  void aStratumWithoutErrorStaysOutOfTheJointSums() {
    String constant = "3,50,1,0,.1 3,50,1,0,.1 3,50,1,0,.1 3,50,0,1,.7 3,50,0,1,.7 3,50,0,1,.7";
    Run run = small(HEADER + CENSUS + "2,2,1,0,1 2,2,0,1,5 " + constant, "");
    assertValue(run, "2", "weight", 0.5);
    assertValue(run, "2", "mse", 0);
    assertValue(run, "3", "joint_weight", 0.5);
    assertValue(run, "3", "mse", 0.88 * 0.108 / 6);
    assertValue(run, "1", "joint_weight", 0.6 * 6.75 / 7.75);
  }

  @Test
  void noDifferenceGivesThePrecisionWeightAndNoJointError() {
    String data = HEADER + "1,5,1,0,-1 1,5,1,0,1 1,5,0,1,-2 1,5,0,1,2 1,5,0,0,";
    Run run = small(data, "");
    assertValue(run, "1", "weight", 0);
    assertValue(run, "1", "mse", 0.48 * 0.467038627256);
    assertThat(value(run, "1", "hh_cv")).isNaN();
    assertThat(value(run, "", "joint_mse")).isNaN();
    assertThat(run.last().warnings()).anyMatch(w -> w.contains("joint_mse of 'y' is missing"));
    assertValue(small(data, "beta: 0"), "1", "weight", 0.6);
  }

  @Test
  void warnsWhenHansenHurwitzIsBetter() {
    assertThat(small(HEADER + CENSUS, "").last().warnings())
        .anyMatch(w -> w.contains("exceeds the Hansen-Hurwitz variance"));
  }

  @Test
  void aFailedFollowUpCanCountAsNotFollowedUp() {
    Run run = small(HEADER + CENSUS.replace("0,0,", "0,1,"), "missing: not-followed");
    assertValue(run, "1", "hh_variance", 0.48);
    assertValue(run, "1", "followed_up", 2);
    assertThat(run.last().warnings()).anyMatch(w -> w.contains("1 row had no value of 'y'"));
  }

  @Test
  void withoutStrataThereIsOneLine() {
    Table result =
        run(
                table(HEADER + CENSUS),
                "design: {population-size: N}",
                "subsample: {selected: f, exempt: r}",
                "minimum-mse: {variables: y, priors: [{difference: 2}]}")
            .table("minimum-mse");
    assertThat(result.numbers("weight")).containsExactly(new double[] {0.45}, within(1e-12));
    assertThat(result.numbers("joint_mean")).containsExactly(new double[] {3.35}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          1,9,1,0,1,1 1,9,0,0,,1 | "" | h=1
          1,9,1,0,1,1 1,9,0,1,,1 | "" | row 2, column 'y': the row was followed up
          1,9,1,0,,1 1,9,0,1,2,1 | missing: not-followed | row 1, column 'y': the value is missing
          1,9,1,0,1,1 1,9,0,1,,1 | missing: not-followed | no follow-up gave a value of 'y'
          1,2,1,0,1,1 1,2,0,1,2,0 | ratio-to: x | has the mean 0 in stratum h=1
          1,9,1,0,1,1 1,9,0,1,2,-1 | ratio-to: x, auxiliary-mean: N | has the mean 0 in stratum h=1
          1,3,1,0,1, 1,3,0,1,2,1 1,3,0,0,, | ratio-to: x | row 3, column 'x': the value is missing
          1,9,1,0,1,1 1,9,0,1,2,1 | ratio-to: x | Set 'auxiliary-mean'
          1,9,1,0,1,1 1,9,0,1,2,2 | ratio-to: x, auxiliary-mean: x | must be the same throughout stratum h=1
          1,9,1,0,1,1 | auxiliary-mean: x | the option 'ratio-to' is missing
          1,9,1,0,1,1 | beta: -1 | must be 0 or more
          1,9,1,0,1,-1 | beta: x | must be 0 or more
          1,9,1,0,1,1 | beta: 2, priors: [{h: 1, t: 1}] | only to weights from the survey itself
          1,9,1,0,1,1 | priors: [{h: 01, t: 1}] | no row for 'y' in stratum h=1. Add one. '1' is a near match of '01'
          1,9,1,0,1,1 | priors: [{h: 1, t: 1}, {h: 1, t: 2}] | row 2 repeats stratum h=1
          1,9,1,0,1,1 | priors: [{h: 1, v1: 1}] | Give exactly one
          1,9,1,0,1,1 | priors: [{h: 1, t: 1, v2: -1}] | cannot be negative
          1,9,1,0,1,1 | priors: [{t: 1}] | table 'priors': there is no column 'h'
          """)
  void refusesBadInput(String rows, String options, String message) {
    assertThatThrownBy(() -> small("h,N,r,f,y,x " + rows, options))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          strata: h, population-size: N | weighting-class: {response: r, classes: h} | directly after those two
          strata: h, population-size: N | subsample: {selected: f, strata: h} | Set 'exempt'
          strata: h, population-size: N | subsample: {selected: f, exempt: r} | other strata than the sample
          population-size: N | subsample: {selected: f, exempt: r, strata: h} | other strata than the sample
          population-size: N | subsample: {selected: f, exempt: r, preselected: true} | 'preselected'
          clusters: h, population-size: N | subsample: {selected: f, exempt: r} | draws clusters
          """)
  void saysWhichChainItNeeds(String design, String second, String message) {
    Table data = table(HEADER + "1,9,1,0,1 1,9,0,1,2 2,9,1,0,1 2,9,0,1,2");
    assertThatThrownBy(
            () -> run(data, "design: {" + design + "}", second, "minimum-mse: {variables: y}"))
        .hasMessageContaining("it needs the chain 'design', 'subsample'")
        .hasMessageContaining(message);
  }

  @Test
  void aTotalInPlaceOfTheAuxiliaryMeanWarns() {
    String rows = "h,N,r,f,y,x,m 1,90,1,0,1,2,M 1,90,1,0,3,4,M 1,90,0,1,4,3,M 1,90,0,1,7,5,M";
    String options = "ratio-to: x, auxiliary-mean: m";
    assertThat(small(rows.replace("M", "360"), options).last().warnings())
        .anyMatch(w -> w.contains("stratum h=1 (360 against 3.5)"));
    assertThat(small(rows.replace("M", "4"), options).last().warnings())
        .noneMatch(w -> w.contains("auxiliary-mean"));
  }
}
