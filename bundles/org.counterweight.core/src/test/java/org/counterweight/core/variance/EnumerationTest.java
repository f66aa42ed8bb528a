package org.counterweight.core.variance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Table;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Lists every sample of tiny populations: estimates and variance components are exactly unbiased.
 */
class EnumerationTest {
  private static final double[] Y = {3, 11, 4, 19, 7, 2, 15, 8, 23};

  /** One outcome of all phases: its probability, and the last phase that each unit reached. */
  private record Draw(double probability, int[] reached) {}

  private static List<int[]> subsets(int[] items, int size) {
    return IntStream.range(0, 1 << items.length)
        .filter(mask -> size < 0 || Integer.bitCount(mask) == size)
        .mapToObj(
            mask ->
                IntStream.range(0, items.length)
                    .filter(i -> (mask >> i & 1) == 1)
                    .map(i -> items[i])
                    .toArray())
        .toList();
  }

  /**
   * Extends each draw by sampling units from a stratum: so many, or with size -1 each with
   * probability 0.4.
   */
  private static List<Draw> sample(
      List<Draw> draws, int phase, IntPredicate stratum, IntUnaryOperator unit, int size) {
    List<Draw> extended = new ArrayList<>();
    for (Draw draw : draws) {
      int[] rows =
          IntStream.range(0, Y.length)
              .filter(k -> draw.reached[k] == phase - 1)
              .filter(stratum)
              .toArray();
      int[] units = Arrays.stream(rows).map(unit).distinct().toArray();
      List<int[]> samples = subsets(units, Math.min(size, units.length));
      for (int[] chosen : samples) {
        int[] reached = draw.reached.clone();
        Arrays.stream(rows)
            .filter(k -> Arrays.stream(chosen).anyMatch(u -> u == unit.applyAsInt(k)))
            .forEach(k -> reached[k] = phase);
        double probability =
            size >= 0
                ? 1.0 / samples.size()
                : Math.pow(0.4, chosen.length) * Math.pow(0.6, units.length - chosen.length);
        extended.add(new Draw(draw.probability * probability, reached));
      }
    }
    return extended;
  }

  private static List<Draw> start() {
    return List.of(new Draw(1, new int[Y.length]));
  }

  private static int cluster(int k) {
    return Math.min(k / 2, 3);
  }

  /** The first-phase sample, which with {@code firstPhase} = 2 is what two stages leave. */
  private static Table table(Draw draw, int firstPhase) {
    StringBuilder text = new StringBuilder("id,y,cluster,odd,high,clusters,size,p,in2,in3");
    for (int k = 0; k < Y.length; k++) {
      if (draw.reached[k] >= firstPhase) {
        text.append(
            "\n%d,%s,%d,%d,%b,4,%d,0.4,%b,%b"
                .formatted(
                    k,
                    Y[k],
                    cluster(k),
                    k % 2,
                    Y[k] > 10,
                    k < 6 ? 2 : 3,
                    draw.reached[k] > firstPhase,
                    draw.reached[k] > firstPhase + 1));
      }
    }
    return Samples.csv(text.toString());
  }

  /** Phase j's true variance is what the total after j phases adds to that after j - 1. */
  private static void assertUnbiased(List<Draw> draws, int firstPhase, Form form, String... steps) {
    Plan plan = Samples.plan(steps);
    double truth = Arrays.stream(Y).sum();
    double[] means = new double[steps.length];
    double[] variances = new double[steps.length];
    double[] estimated = new double[steps.length];
    for (Draw draw : draws) {
      Table table = table(draw, firstPhase);
      Chain chain = table.rowCount() == 0 ? null : Run.of(plan, table, Progress.NONE).chain();
      double[] y = table.numbers("y");
      double[] components =
          chain == null
              ? new double[steps.length]
              : new BackwardPass(chain.traces(form), form)
                  .components(
                      IntStream.range(0, y.length).filter(k -> chain.alive()[k]).toArray(),
                      k -> y[k]);
      double before = truth;
      for (int j = 0; j < steps.length; j++) {
        double[] weights = chain == null ? y : chain.links().get(j).weights();
        double total = Sum.of(y.length, k -> weights[k] * y[k]);
        means[j] += draw.probability * total;
        variances[j] += draw.probability * (total - before) * (total - before);
        estimated[j] += draw.probability * components[j];
        before = total;
      }
    }
    assertThat(Arrays.stream(means).boxed())
        .allSatisfy(mean -> assertThat(mean).isCloseTo(truth, within(1e-9)));
    assertThat(Arrays.stream(variances).boxed()).allMatch(variance -> variance > 1);
    Samples.assertClose(estimated, 1e-11, variances);
  }

  @Test
  void twoStages() {
    List<Draw> draws = sample(start(), 1, k -> true, EnumerationTest::cluster, 3);
    for (int c = 0; c < 4; c++) {
      int cluster = c;
      draws = sample(draws, 2, k -> cluster(k) == cluster, k -> k, 2);
    }
    assertUnbiased(
        draws,
        2,
        Form.LINEARISED,
        "design: {clusters: [cluster, id], population-size: [clusters, size]}");
    assertUnbiased(
        draws,
        2,
        Form.LINEARISED,
        "design: {clusters: cluster, population-size: [clusters, size]}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"DOUBLE_SUM", "EL_BESHIR"})
  void threePhasesThatCross(Form form) {
    List<Draw> draws = sample(start(), 1, k -> true, EnumerationTest::cluster, 3);
    draws = sample(sample(draws, 2, k -> k % 2 == 0, k -> k, 2), 2, k -> k % 2 == 1, k -> k, 2);
    assertUnbiased(
        sample(draws, 3, k -> true, k -> k, 3),
        1,
        form,
        "design: {clusters: cluster, population-size: clusters}",
        "subsample: {selected: in2, strata: odd}",
        "subsample: {selected: in3}");
  }

  @Test
  void poissonClustersAndThenPoissonRows() {
    List<Draw> draws =
        sample(
            sample(start(), 1, k -> k < 6, EnumerationTest::cluster, -1),
            1,
            k -> k >= 6,
            EnumerationTest::cluster,
            -1);
    assertUnbiased(
        sample(draws, 2, k -> true, k -> k, -1).stream().toList(),
        1,
        Form.LINEARISED,
        "design: {probability: p, clusters: cluster, sampling: poisson}",
        "subsample: {selected: in2, probability: p}");
  }

  @Test
  void aSecondPhaseOfClusters() {
    List<Draw> draws = sample(start(), 1, k -> true, EnumerationTest::cluster, 3);
    assertUnbiased(
        sample(draws, 2, k -> true, EnumerationTest::cluster, 2),
        1,
        Form.DOUBLE_SUM,
        "design: {clusters: cluster, population-size: clusters}",
        "subsample: {selected: in2, clusters: cluster}");
  }

  @Test
  void followUpOfNonrespondents() {
    List<Draw> draws =
        sample(
            sample(start(), 1, k -> true, EnumerationTest::cluster, 3),
            2,
            k -> Y[k] <= 10,
            k -> k,
            2);
    assertUnbiased(
        draws,
        1,
        Form.DOUBLE_SUM,
        "design: {clusters: cluster, population-size: clusters}",
        "subsample: {selected: in2, exempt: high}");
  }
}
