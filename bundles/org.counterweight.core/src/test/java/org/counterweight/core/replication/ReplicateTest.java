package org.counterweight.core.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Chains;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplicateTest {
  private static final String ESTIMATE = "estimate: {total: y, variance: replicates}";

  /** Nine strata of two clusters each, out of five. */
  private static Table paired() {
    Table data = Samples.simulated();
    return Samples.with(
        Samples.with(data, "stratum", k -> Math.ceil(data.numbers("psu")[k] / 2)),
        "pop_psu",
        k -> 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          method: jackknife                    | 1e-12
          method: brr                          | 1e-12
          method: brr, fay: 0.3                | 1e-12
          method: bootstrap, replicates: 4000  | 0.04
          """)
  void replicatesOfATotalGiveTheTextbookVariance(String options, double tolerance) {
    double[] textbook =
        Samples.estimates(Samples.run(paired(), Samples.CLUSTERS, "estimate: {total: y}"), "se");
    Samples.assertClose(
        Samples.estimates(
            Samples.run(paired(), Samples.CLUSTERS, "replicate: {" + options + "}", ESTIMATE),
            "se"),
        tolerance,
        textbook);
  }

  @Test
  void hadamardColumnsAreOrthogonal() {
    for (int columns = 2; columns < 110; columns += 3) {
      Hadamard matrix = Hadamard.atLeast(columns);
      int order = matrix.order();
      assertThat(order).isBetween(columns, columns + 12);
      for (int a = 0; a < order; a++) {
        assertThat(matrix.entry(a, 0)).isEqualTo(1);
        for (int b = 0; b < a; b++) {
          int product = 0;
          for (int row = 0; row < order; row++) {
            product += matrix.entry(row, a) * matrix.entry(row, b);
          }
          assertThat(product).isZero();
        }
      }
    }
  }

  @Test
  void aJackknifeReplicateIsTheChainOnTheSampleWithoutItsCluster() {
    Table data = Samples.simulated();
    List<String> chain =
        List.of(
            Samples.WEIGHTED,
            "propensity: {response: resp, numeric: x}",
            "calibrate: {" + Samples.TOTALS + ", method: raking}");
    double[] replicate =
        Chains.run(data, chain, "replicate").table("replicates").numbers("replicate_1");
    // Cluster 1 is the first five rows, and one of five in its stratum.
    int[] rest = IntStream.range(5, data.rowCount()).toArray();
    Table reduced =
        Samples.rows(
            Samples.with(
                data,
                "w1",
                k -> data.numbers("w1")[k] * (data.numbers("stratum")[k] == 1 ? 1.25 : 1)),
            rest);
    Samples.assertClose(
        ModelMatrix.gather(replicate, rest), 1e-10, Chains.run(reduced, chain).chain().weights());
    assertThat(Arrays.copyOf(replicate, 5)).containsOnly(0);
  }

  @Test
  void aReplicateThatEmptiesAClassKeepsTheFullSampleFactorsAndIsReported() {
    Table data = Samples.csv("c,r\na,1\na,0\nb,1\nb,1");
    String classes = "weighting-class: {response: r, classes: c}";
    Run run = Samples.run(data, "design", classes, "replicate");
    assertThat(run.table("replicates").numbers("replicate_1"))
        .containsExactly(new double[] {0, 0, 4 / 3.0, 4 / 3.0}, within(1e-12));
    assertThat(Samples.warnings(run))
        .contains("could not be redone in 1 of 4 replicates (1)", "c=a");
    assertThatThrownBy(
            () -> Samples.run(data, "design", classes, "replicate: {failed-replicates: refuse}"))
        .hasMessageContainingAll("replicate 1", "c=a");
  }

  @Test
  void largeFractionsWithALaterPhaseDrawAWarning() {
    assertThat(
            Samples.warnings(
                Samples.run(
                    paired(), Samples.CLUSTERS, "weighting-class: {response: resp}", "replicate")))
        .contains("up to 40 %");
  }

  @Test
  void theBootstrapIgnoresRowOrderGivenAnIdAndWhetherWeightsAreWritten() {
    Table data = Samples.simulated();
    String design = "design: {weight: w1, strata: stratum, id: id}";
    Run run =
        Samples.run(
            data, design, "replicate: {method: bootstrap, replicates: 20, seed: 7}", ESTIMATE);
    Run shuffled =
        Samples.run(
            Samples.rows(data, Samples.shuffled(115, 1)),
            design,
            "replicate: {method: bootstrap, replicates: 20, seed: 7, write-weights: no}",
            ESTIMATE);
    Samples.assertClose(Samples.estimates(shuffled, "se"), 1e-12, Samples.estimates(run, "se"));
  }
}
