package org.counterweight.core.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Chains;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;

/**
 * Tiny, lopsided samples under random chains: each is refused in words, or gives finite weights.
 */
class AwkwardSamplesTest {
  private static final String TOTALS =
      "totals: [{variable: a, category: 0, total: 30}, {variable: a, category: 1, total: 40}]";
  private static final List<String> DESIGNS =
      List.of(
          "design: {weight: w}",
          "design: {weight: w, strata: a, clusters: c, single-unit-strata: centre}",
          "design: {strata: a, clusters: c, population-size: [size, size], single-unit-strata:"
              + " average}",
          "design: {probability: p, sampling: poisson}");
  private static final List<String> STEPS =
      List.of(
          "subsample: {selected: r, strata: b",
          "subsample: {selected: r, preselected: true",
          "subsample: {selected: r, probability: p",
          "subsample: {selected: a, clusters: a",
          "weighting-class: {response: r, classes: [a, b], max-factor: 2",
          "weighting-class: {response: c, respondent: 0, nonrespondent: 1, ineligible: 2,"
              + " unknown-eligibility: 3, classes: a",
          "propensity: {response: r, numeric: x, categorical: b",
          "propensity: {response: s, numeric: x, classes: 2, min-respondents: 1",
          "post-stratify: {totals: [{a: 0, total: 30}, {a: 1, total: 40}], min-respondents: 1",
          "calibrate: {" + TOTALS,
          "calibrate: {" + TOTALS + ", method: logit, bounds: [0.9, 1.1], widen-bounds: true",
          "calibrate: {"
              + TOTALS
              + ", method: raking, weight-bounds: [1, 20], estimated-totals: {numeric: x, step: 1}",
          "calibrate: {response: s, estimated-totals: {categorical: b, numeric: x}",
          "calibrate: {ridge: true, totals: [{variable: x, total: 50, tolerance: 0.1}], bounds: [0,"
              + " none]",
          "trim: {min: 1, max-times-median: 1.5");
  private static final List<String> VARIANCES =
      List.of("linearised", "double-sum", "el-beshir", "replicates");

  @Test
  void nothingCrashesAndNoWeightIsUndefined() {
    SoftAssertions softly = new SoftAssertions();
    long succeeded = IntStream.range(0, 3000).filter(seed -> succeeds(seed, softly)).count();
    softly.assertAll();
    assertThat(succeeded).isGreaterThan(750);
  }

  private static boolean succeeds(long seed, SoftAssertions softly) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Table data =
        Table.of(List.of(Column.ofNumbers("y", random.doubles(1 + random.nextInt(24)).toArray())));
    for (String flag : List.of("a", "b", "r", "s", "e")) {
      double share = new double[] {0, 0.3, 0.5, 0.7, 0.8, 1}[random.nextInt(6)];
      data = Samples.with(data, flag, k -> random.nextDouble() < share ? 1 : 0);
    }
    data =
        Samples.with(Samples.with(data, "c", k -> random.nextInt(4)), "x", k -> random.nextInt(3));
    data =
        Samples.with(
            Samples.with(
                Samples.with(data, "w", k -> random.nextInt(9)),
                "p",
                k -> (1 + random.nextInt(4)) / 4.0),
            "size",
            k -> 9);
    List<String> steps = new ArrayList<>(List.of(DESIGNS.get(random.nextInt(DESIGNS.size()))));
    for (int i = random.nextInt(3); i >= 0; i--) {
      steps.add(
          STEPS.get(random.nextInt(STEPS.size())) + (random.nextBoolean() ? ", exempt: e}" : "}"));
    }
    String variance = VARIANCES.get(random.nextInt(VARIANCES.size()));
    if (variance.equals("replicates")) {
      steps.add("replicate");
    }
    steps.add(
        "estimate: {total: y, mean: y, ratio: y/x, quantile: y, proportion: b, by: a, variance: "
            + variance
            + "}");
    String name = seed + " " + steps;
    try {
      Run run = Chains.run(data, steps);
      softly
          .assertThat(Arrays.stream(run.chain().weights()).allMatch(Double::isFinite))
          .as(name)
          .isTrue();
      softly.assertThat(run.table("variance").numbers("variance")[0]).as(name).isFinite();
      return true;
    } catch (InputException refusal) {
      softly
          .assertThat(refusal.getMessage())
          .as(name)
          .startsWith("Step ")
          .doesNotContain("NaN", "Infinity", ": .");
    } catch (RuntimeException crash) {
      softly.fail(name, crash);
    }
    return false;
  }
}
