package org.counterweight.core.allocation.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.counterweight.core.step.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountProblemTest {
  @Test
  void wholeNumbersEqualBruteForce() {
    int roundingUpLoses = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      CountProblem problem = random(random, 2 + random.nextInt(4), 1 + random.nextInt(4), 0.7, 9);
      double least = bruteForce(problem, problem.low().clone(), 0);
      for (CountProblem.Effort effort : CountProblem.Effort.values()) {
        CountProblem.Solution solution = problem.solve(effort, Progress.NONE);
        assertThat(isFeasible(problem, solution.counts())).as("seed %d", seed).isTrue();
        assertThat(problem.cost(solution.counts()))
            .as("seed %d", seed)
            .isCloseTo(least, within(1e-9));
        assertThat(solution.proved()).isTrue();
        assertThat(solution.lowerBound()).isCloseTo(least, within(1e-9));
      }
      double[] real = problem.solve(CountProblem.Effort.FULL, Progress.NONE).real();
      int[] up = Arrays.stream(real).mapToInt(m -> (int) Math.ceil(m - 1e-6)).toArray();
      roundingUpLoses += problem.cost(up) > least + 1e-9 ? 1 : 0;
    }
    assertThat(roundingUpLoses).isGreaterThan(100);
  }

  @Test
  void oneTargetGivesNeymansAllocation() {
    double[] a = {40, 90, 10};
    double[] costs = {1, 4, 2.5};
    double sum = IntStream.range(0, 3).mapToDouble(g -> Math.sqrt(a[g] * costs[g])).sum();
    CountProblem.Solution solution =
        new CountProblem(
                costs, new int[] {1, 1, 1}, new int[] {999, 999, 999}, List.of(Sparse.of(a)))
            .solve(CountProblem.Effort.FULL, Progress.NONE);
    for (int g = 0; g < 3; g++) {
      assertThat(solution.real()[g]).isCloseTo(sum * Math.sqrt(a[g] / costs[g]), within(1e-5));
    }
    assertThat(solution.multipliers()[0]).isCloseTo(sum * sum, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"300, 60, 1", "300, 60, 0.1", "300, 60, 0.02", "40, 200, 0.3"})
  void largeProblemsComeWithinOnePerCentOfTheirBound(int cells, int targets, double density) {
    CountProblem problem = random(new Random(7), cells, targets, density, 120);
    CountProblem.Solution solution = problem.solve(CountProblem.Effort.QUICK, Progress.NONE);
    double cost = problem.cost(solution.counts());
    double real =
        IntStream.range(0, cells).mapToDouble(g -> problem.costs()[g] * solution.real()[g]).sum();
    assertThat(isFeasible(problem, solution.counts())).isTrue();
    assertThat(solution.lowerBound()).isBetween(real * (1 - 1e-4), cost).isGreaterThan(0.99 * cost);
    assertThat(problem.solve(CountProblem.Effort.QUICK, Progress.NONE).counts())
        .isEqualTo(solution.counts());
  }

  @Test
  void unlinkedCellsAreProvedOneByOne() {
    int cells = 3000;
    List<Sparse> targets =
        IntStream.range(0, cells)
            .mapToObj(g -> new Sparse(new int[] {g}, new double[] {2.5 + g % 40}))
            .toList();
    double[] costs = IntStream.range(0, cells).mapToDouble(g -> Math.sqrt(g + 1.0)).toArray();
    int[] low = new int[cells];
    int[] high = new int[cells];
    Arrays.fill(low, 2);
    Arrays.fill(high, 50);
    CountProblem.Solution solution =
        new CountProblem(costs, low, high, targets).solve(CountProblem.Effort.FULL, Progress.NONE);
    assertThat(solution.counts())
        .isEqualTo(IntStream.range(0, cells).map(g -> 3 + g % 40).toArray());
    assertThat(solution.proved()).isTrue();
  }

  /** Some targets are repeated, some just attainable, some met at once, and some cells fixed. */
  private static CountProblem random(
      Random random, int cells, int targets, double density, int span) {
    boolean wholeCosts = random.nextBoolean();
    double[] costs = random.doubles(cells, 1, 20).map(c -> wholeCosts ? Math.rint(c) : c).toArray();
    int[] low = random.ints(cells, 1, 4).toArray();
    int[] high = Arrays.stream(low).map(least -> least + random.nextInt(span)).toArray();
    List<Sparse> rows = new ArrayList<>();
    while (rows.size() < targets) {
      double[] a = new double[cells];
      Arrays.setAll(
          a,
          g ->
              random.nextDouble() < density
                  ? high[g] * high[g] * Math.exp(random.nextGaussian())
                  : 0);
      Sparse target = Sparse.of(a);
      if (target.size() > 0) {
        double slack = cells <= 5 && random.nextInt(12) == 0 ? 1 : 1.1 + 2 * random.nextDouble();
        rows.add(target.times(1 / (slack * target.dot(g -> 1.0 / high[g]))));
        if (random.nextInt(8) == 0) {
          rows.add(rows.get(rows.size() - 1));
        }
      }
    }
    return new CountProblem(costs, low, high, rows);
  }

  private static double bruteForce(CountProblem problem, int[] counts, int cell) {
    if (cell == counts.length) {
      return isFeasible(problem, counts) ? problem.cost(counts) : Double.POSITIVE_INFINITY;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int m = problem.low()[cell]; m <= problem.high()[cell]; m++) {
      counts[cell] = m;
      least = Math.min(least, bruteForce(problem, counts, cell + 1));
    }
    return least;
  }

  private static boolean isFeasible(CountProblem problem, int[] counts) {
    for (Sparse target : problem.targets()) {
      if (target.dot(g -> 1.0 / counts[g]) > 1 + 1e-9) {
        return false;
      }
    }
    for (int g = 0; g < counts.length; g++) {
      if (counts[g] < problem.low()[g] || counts[g] > problem.high()[g]) {
        return false;
      }
    }
    return true;
  }
}
