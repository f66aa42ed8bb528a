package org.counterweight.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Run;
import org.junit.jupiter.api.Test;

/**
 * Lists every outcome of three phases that cut across each other, and runs the plan on each. Each
 * phase's component of the double-sum variance must average exactly what that phase adds.
 */
class ExactUnbiasednessTest {
  private static final double[] Y = {3, 14, 1, 59, 26, 5, 35, 8, 97};
  private static final int EVERYONE = (1 << Y.length) - 1;

  /** A set of units, one bit each, and its probability. */
  private record Draw(int units, double probability) {}

  /** The ways in which a phase can go, given the units that come into it. */
  private interface Phase {
    List<Draw> draws(int alive);
  }

  @Test
  void twoStagesThenAFollowUpThenIndependentDraws() {
    Phase twoStages =
        alive ->
            then(
                simple(k -> 0, k -> k / 3, 2, k -> false).draws(alive),
                simple(k -> k / 3, k -> k, 2, k -> false));
    assertUnbiased(
        List.of(twoStages, simple(k -> 0, k -> k, 2, k -> k % 3 == 0), independent()),
        "design: {clusters: triple, population-size: [three, three]}",
        "subsample: {selected: second, exempt: early}",
        "subsample: {selected: third, probability: p, exempt: odd}");
  }

  @Test
  void strataThenWholeClustersThenRowsInOtherStrata() {
    assertUnbiased(
        List.of(
            simple(k -> k % 2, k -> k, 3, k -> false),
            simple(k -> 0, k -> 2 * (k / 3) + k % 2, 3, k -> false),
            simple(k -> k % 3 == 0 ? 1 : 0, k -> k, 2, k -> false)),
        "design: {strata: odd, population-size: alike}",
        "subsample: {selected: second, clusters: triple}",
        "subsample: {selected: third, strata: early}");
  }

  @Test
  void clustersThenAPreselectedFollowUpThenRows() {
    assertUnbiased(
        List.of(
            simple(k -> 0, k -> k / 3, 2, k -> false),
            simple(k -> 0, k -> k, 4, k -> false),
            simple(k -> k % 2, k -> k, 2, k -> false)),
        "design: {clusters: triple, population-size: three}",
        "subsample: {selected: second, preselected: true, exempt: early}",
        "subsample: {selected: third, strata: odd}");
  }

  private static void assertUnbiased(
      List<Phase> phases, String design, String second, String third) {
    Steps steps = Steps.of(design, second, third, "estimate: {total: y, variance: double-sum}");
    Steps weighting = Steps.of(design, second, third);
    double[] added = new double[3];
    double[] estimated = new double[3];
    double mean = 0;
    for (Draw a : phases.get(0).draws(EVERYONE)) {
      for (Draw b : phases.get(1).draws(a.units())) {
        int early = second.contains("exempt: early") ? a.units() & bits(k -> k % 3 == 0) : 0;
        for (Draw c : phases.get(2).draws(b.units() | early)) {
          double probability = a.probability() * b.probability() * c.probability();
          Units sample = sample(a.units(), b.units(), c.units());
          // An empty sample has the estimate 0 and the variance 0, but the product refuses it.
          boolean empty = c.units() == 0;
          Run run = (empty ? weighting : steps).run(sample.table());
          double before = DoubleStream.of(Y).sum();
          for (int j = 0; j < 3; j++) {
            double[] weights = run.weights().get(j).numbers();
            double total =
                IntStream.range(0, weights.length)
                    .mapToDouble(k -> weights[k] * sample.get("y")[k])
                    .sum();
            added[j] += probability * (total - before) * (total - before);
            estimated[j] += empty ? 0 : probability * run.table("variance").numbers("variance")[j];
            before = total;
          }
          mean += probability * before;
        }
      }
    }
    assertThat(mean).isCloseTo(DoubleStream.of(Y).sum(), within(1e-9));
    assertThat(DoubleStream.of(added)).allMatch(variance -> variance > 1);
    assertThat(estimated).containsExactly(added, within(1e-7));
  }

  private static Units sample(int first, int second, int third) {
    Units units = new Units(Y.length);
    units.put("y", k -> Y[k]);
    units.put("triple", k -> Math.floorDiv(k, 3));
    units.put("three", k -> 3);
    units.put("alike", k -> 5 - k % 2);
    units.put("p", ExactUnbiasednessTest::probability);
    units.mark("odd", k -> k % 2 == 1);
    units.mark("early", k -> k % 3 == 0);
    units.mark("second", k -> has(second, k));
    units.mark("third", k -> has(third, k));
    return units.select(units.rows(k -> has(first, k)));
  }

  /** So many sampling units at random in each stratum, or all if there are fewer. */
  private static Phase simple(
      IntUnaryOperator stratum, IntUnaryOperator unit, int size, IntPredicate exempt) {
    return alive -> {
      List<Draw> draws = List.of(new Draw(bits(k -> has(alive, k) && exempt.test(k)), 1));
      int scope = alive & ~draws.get(0).units();
      for (int h : members(scope).map(stratum).distinct().toArray()) {
        int inStratum = scope & bits(k -> stratum.applyAsInt(k) == h);
        int offered =
            members(inStratum).map(k -> 1 << unit.applyAsInt(k)).reduce(0, (a, b) -> a | b);
        int count = Math.min(size, Integer.bitCount(offered));
        int[] choices = subsets(offered).filter(s -> Integer.bitCount(s) == count).toArray();
        draws =
            then(
                draws,
                earlier ->
                    IntStream.of(choices)
                        .map(s -> inStratum & bits(k -> has(s, unit.applyAsInt(k))))
                        .mapToObj(rows -> new Draw(earlier | rows, 1.0 / choices.length))
                        .toList());
      }
      return draws;
    };
  }

  /** Each even unit by itself. The odd ones are exempt. */
  private static Phase independent() {
    return alive -> {
      int scope = alive & bits(k -> k % 2 == 0);
      return subsets(scope)
          .mapToObj(
              s ->
                  new Draw(
                      s | (alive & ~scope),
                      members(scope)
                          .mapToDouble(k -> has(s, k) ? probability(k) : 1 - probability(k))
                          .reduce(1, (a, b) -> a * b)))
          .toList();
    };
  }

  private static List<Draw> then(List<Draw> draws, Phase next) {
    List<Draw> all = new ArrayList<>();
    for (Draw draw : draws) {
      next.draws(draw.units())
          .forEach(
              later -> all.add(new Draw(later.units(), draw.probability() * later.probability())));
    }
    return all;
  }

  private static double probability(int unit) {
    return 0.3 + 0.07 * unit;
  }

  private static IntStream subsets(int set) {
    return IntStream.rangeClosed(0, set).filter(s -> (s & ~set) == 0);
  }

  private static IntStream members(int set) {
    return IntStream.range(0, Y.length).filter(k -> has(set, k));
  }

  private static int bits(IntPredicate chosen) {
    return members(EVERYONE).filter(chosen).map(k -> 1 << k).sum();
  }

  private static boolean has(int set, int unit) {
    return (set >> unit & 1) == 1;
  }
}
