package org.counterweight.core.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.counterweight.core.testing.Samples.WEIGHTED;
import static org.counterweight.core.testing.Samples.estimates;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Chains;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unless a test says otherwise, expected values are from R's survey 4.1.1 on the same sample. */
class EstimateTest {
  private static Run estimate(String options) {
    return Samples.run(Samples.simulated(), WEIGHTED, "estimate: {" + options + "}");
  }

  private static void assertRow(Run run, int row, String columns, double... expected) {
    String[] names = columns.split(" ", -1);
    for (int i = 0; i < names.length; i++) {
      assertThat(estimates(run, names[i])[row])
          .as(names[i])
          .isCloseTo(expected[i], withinPercentage(1e-7));
    }
  }

  @Test
  void totalsMeansAndRatios() {
    Run run = estimate("total: y, mean: y, ratio: y/x");
    assertRow(
        run, 0, "estimate se deff df n", 21264.128, 907.123989755167, 5.837984715386, 15, 115);
    assertRow(
        run,
        1,
        "estimate se deff ci_low ci_high",
        52.806516340519,
        1.323871327649,
        2.016235797992,
        49.984751400822,
        55.628281280215);
    assertRow(run, 2, "estimate se", 3.41536893921824, 0.07884531674461);
  }

  @Test
  void crossedDomains() {
    assertRow(
        estimate("mean: y, by: [sex, cls]"),
        2,
        "estimate se deff",
        54.669018916914,
        1.875939780713,
        1.184041231919);
  }

  @Test
  void aProportionHasALogitInterval() {
    assertRow(
        estimate("proportion: sex"),
        1,
        "estimate se ci_low ci_high",
        0.49629979139764,
        0.05396464553011,
        0.3834528861447,
        0.6095249410773);
  }

  @Test
  void aQuantileHasWoodruffsInterval() {
    assertRow(
        estimate("quantile: y"), 0, "estimate se ci_low ci_high", 52, 1.85319892194, 49.1, 57);
  }

  @Test
  void differencesOfDomainsAndOfVariables() {
    Run run = estimate("difference: [mean(y | sex=1) - mean(y | sex=2), y - x]");
    assertRow(run, 0, "estimate se n", -1.47622775653, 2.195922557656, 115);
    assertRow(run, 1, "estimate se", 37.34507797755, 1.069236908085);
  }

  @ParameterizedTest
  @CsvSource({
    "certainty, total, 913.5852786578",
    "average, total, 1054.917413122",
    "centre, mean, 1.133753737336"
  })
  void singleUnitStrataFollowTheirPolicy(String policy, String statistic, double se) {
    Table data = Samples.simulated();
    Table lonely =
        Samples.with(
            data, "stratum", k -> data.numbers("psu")[k] == 1 ? 9 : data.numbers("stratum")[k]);
    assertRow(
        Samples.run(
            lonely,
            WEIGHTED.replace("}", ", single-unit-strata: " + policy + "}"),
            "estimate: {" + statistic + ": y}"),
        0,
        "se",
        se);
  }

  @Test
  void centreMeasuresFromTheMeanOfAllUnits() {
    // The mean is 5. Stratum a gives 2 (1² + 1²), and the single units (10 - 5)² + (6 - 5)².
    Run run =
        Samples.run(
            Samples.csv("h,y\na,1\na,3\nb,10\nc,6"),
            "design: {strata: h, single-unit-strata: centre}",
            "estimate: {total: y}");
    assertRow(run, 0, "se", Math.sqrt(4 + 25 + 1));
  }

  /** The expected values are Demnati's three sums, computed directly from his formulas. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          propensity: {response: fu_resp, exempt: early, numeric: x}                    | 101669.378473 | 1265.26583985 | 1897.89875977
          calibrate: {response: fu_resp, exempt: early, estimated-totals: {numeric: x}} | 101679.102145 | 1267.00533866 | 1900.508008
          """)
  void demnatisSplit(String adjustment, double draws, double early, double followUp) {
    Table split =
        Samples.run(
                Samples.with(Chains.data(), "p", k -> 0.4),
                "design: {probability: pi1, sampling: poisson}",
                "subsample: {selected: fu_bern, exempt: early, probability: phi}",
                adjustment,
                "calibrate: {" + Samples.TOTALS + "}",
                "estimate: {total: y, early-response: p}")
            .table("demnati-split");
    Samples.assertClose(
        Stream.of("both_draws", "early_response", "follow_up_response")
            .mapToDouble(name -> split.numbers(name)[0])
            .toArray(),
        1e-10,
        draws,
        early,
        followUp);
  }

  @Test
  void demnatisSplitNamesTheChainThatItNeeds() {
    assertThatThrownBy(() -> estimate("total: y, early-response: phi"))
        .hasMessageContaining("sampling: poisson");
  }

  @Test
  void jointProbabilitiesOfASimpleRandomSubsampleGiveItsDoubleSum() {
    // Three of five rows: each has the probability 3/5, and each pair 3/10.
    Table data =
        Samples.csv(
            "id,psu,y,in,p\na,1,3,1,0.6\nb,1,8,1,0.6\nc,2,4,0,0.6\nd,2,17,1,0.6\ne,3,5,0,0.6");
    String pairs =
        "[{first: a, second: b, probability: 0.3}, {first: d, second: a, probability: 0.3}, {first:"
            + " b, second: d, probability: 0.3}]";
    String estimate = "estimate: {total: y, variance: double-sum}";
    Run listed =
        Samples.run(
            data,
            "design: {clusters: psu}",
            "subsample: {selected: in, probability: p, id: id, joint-probabilities: " + pairs + "}",
            estimate);
    Run simple =
        Samples.run(data, "design: {clusters: psu}", "subsample: {selected: in}", estimate);
    Samples.assertClose(
        listed.table("variance").numbers("variance"),
        1e-12,
        simple.table("variance").numbers("variance"));
  }

  @Test
  void whatCannotBeEstimatedIsLeftEmptyWithAWarning() {
    Run run =
        Samples.run(
            Samples.csv("d,y\na,1\na,2\nb,\nc,4\n,5"),
            "design",
            "estimate: {mean: y, by: d, quantile: y, probabilities: 0.99}");
    assertThat(Arrays.copyOf(estimates(run, "estimate"), 4)).containsExactly(3, 1.5, Double.NaN, 4);
    assertThat(estimates(run, "se")[4]).isNaN();
    assertThat(Samples.warnings(run))
        .contains(
            "'y' is missing in 1 row",
            "'d' is empty in 1 row",
            "no value",
            "only one row or cluster",
            "too near the end");
  }

  @Test
  void aNegativeComponentIsReportedWithoutShares() {
    Run run =
        Samples.run(
            Samples.simulated(),
            Samples.CLUSTERS,
            "subsample: {selected: psu_in2, strata: psu_grp, clusters: psu}",
            "estimate: {total: y, variance: double-sum}");
    assertThat(run.table("variance").numbers("variance")[0]).isNegative();
    assertThat(run.table("variance").numbers("share")).containsOnly(Double.NaN);
    assertThat(Samples.warnings(run)).contains("is negative");
  }

  @Test
  void aCalibratedTotalHasNoError() {
    Run run =
        Samples.run(
            Samples.simulated(),
            WEIGHTED,
            "weighting-class: {response: resp, classes: cls}",
            "calibrate: {" + Samples.TOTALS + "}",
            "estimate: {total: x}");
    assertThat(estimates(run, "se")).containsExactly(0);
    assertThat(Samples.warnings(run)).isEmpty();
  }

  @Test
  void aContinuousDomainIsRefused() {
    Table data = Table.of(List.of(Column.ofNumbers("y", new Random(1).doubles(600).toArray())));
    assertThatThrownBy(() -> Samples.run(data, "design", "estimate: {mean: y, by: y}"))
        .hasMessageContainingAll("'y' has 600 values", "continuous");
  }
}
