package org.counterweight.core.allocation.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.solver.FractionProblem.Range;
import org.counterweight.core.allocation.solver.FractionProblem.Solution;
import org.counterweight.core.allocation.solver.FractionProblem.Stratum;
import org.counterweight.core.allocation.solver.FractionProblem.Target;
import org.counterweight.core.step.Progress;
import org.junit.jupiter.api.Test;

class FractionProblemTest {
  private static final Range FREE = new Range(1e-6, 1);

  @Test
  void oneTargetWithoutActiveBoundsHasTheClosedForm() {
    double[] a = {30, 50};
    double[] b = {20, 70};
    List<Stratum> strata =
        List.of(new Stratum(100, 900, FREE, FREE), new Stratum(250, 1200, FREE, FREE));
    double room = 4000;
    double sum =
        Math.sqrt(30 * 100) + Math.sqrt(20 * 900) + Math.sqrt(50 * 250) + Math.sqrt(70 * 1200);
    Solution solution =
        FractionProblem.solve(
            strata, List.of(new Target(Sparse.of(a), Sparse.of(b), room)), Progress.NONE);
    assertThat(solution.cost()).isCloseTo(sum * sum / room, withinPercentage(1e-6));
    for (int h = 0; h < 2; h++) {
      Stratum stratum = strata.get(h);
      assertThat(solution.main()[h])
          .isCloseTo(Math.sqrt(a[h] / stratum.mainCost()) * sum / room, withinPercentage(1e-6));
      assertThat(solution.followUp()[h])
          .isCloseTo(
              Math.sqrt(b[h] * stratum.mainCost() / (a[h] * stratum.followUpCost())),
              withinPercentage(1e-6));
    }
  }

  @Test
  void awkwardRandomProblemsAllGetTheirCertificate() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      List<Stratum> strata = strata(random, 1 + random.nextInt(40));
      List<Target> targets = targets(random, strata, 1 + random.nextInt(12));
      Solution solution = FractionProblem.solve(strata, targets, Progress.NONE);
      assertThat(solution.isOptimal()).as("seed %d", seed).isTrue();
      for (Target target : targets) {
        assertThat(target.load(solution.main(), solution.followUp()))
            .isLessThanOrEqualTo(target.room() * (1 + 2e-11));
      }
    }
  }

  @Test
  void noPointOfAFineGridBeatsTheSolution() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<Stratum> strata = strata(random, 1);
      List<Target> targets = targets(random, strata, 3);
      Stratum only = strata.get(0);
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i <= 150; i++) {
        for (int j = 0; j <= 150; j++) {
          double[] f = {between(only.main(), i / 150.0)};
          double[] phi = {between(only.followUp(), j / 150.0)};
          if (targets.stream().allMatch(t -> t.load(f, phi) <= t.room() * (1 + 1e-12))) {
            least = Math.min(least, only.cost(f[0], phi[0]));
          }
        }
      }
      assertThat(FractionProblem.solve(strata, targets, Progress.NONE).cost())
          .as("seed %d", seed)
          .isBetween(least * 0.8, least * (1 + 1e-8));
    }
  }

  private static double between(Range range, double share) {
    return range.high() * Math.pow(range.low() / range.high(), share);
  }

  /** Some strata have no cost of one kind, and some have fixed fractions. */
  private static List<Stratum> strata(Random random, int count) {
    return IntStream.range(0, count)
        .mapToObj(h -> new Stratum(size(random), size(random), range(random), range(random)))
        .toList();
  }

  private static Range range(Random random) {
    double low = 0.05 + 0.5 * random.nextDouble();
    return switch (random.nextInt(4)) {
      case 0 -> Range.fixed(low);
      case 1 -> new Range(low, low + 0.4);
      default -> FREE;
    };
  }

  private static double size(Random random) {
    return random.nextInt(8) == 0 ? 0 : 100 * Math.exp(2 * random.nextGaussian());
  }

  /** Some targets are repeated, and some only just attainable. */
  private static List<Target> targets(Random random, List<Stratum> strata, int count) {
    List<Target> targets = new ArrayList<>();
    while (targets.size() < count) {
      Sparse a = Sparse.of(strata.stream().mapToDouble(s -> size(random)).toArray());
      Sparse b = Sparse.of(strata.stream().mapToDouble(s -> size(random)).toArray());
      double least =
          new Target(a, b, 1)
              .load(FractionProblem.highMain(strata), FractionProblem.highFollowUp(strata));
      if (least > 0) {
        targets.add(
            new Target(a, b, least * (random.nextInt(25) == 0 ? 1 : 1 + 9 * random.nextDouble())));
        if (random.nextInt(6) == 0) {
          targets.add(targets.get(targets.size() - 1));
        }
      }
    }
    return targets;
  }
}
