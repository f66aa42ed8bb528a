package org.counterweight.core.allocation.domains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.Blend;
import org.counterweight.core.allocation.solver.CountProblem;
import org.counterweight.core.allocation.solver.CountProblem.Effort;
import org.counterweight.core.allocation.solver.Sparse;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Wording;

/**
 * Turns forecasts into the cheapest counts that meet their targets, or the best counts for a
 * budget.
 *
 * @param targets the forecasts that constrain
 * @param budget NaN if there is none
 */
record Allocator(CellTerms terms, List<Forecast> targets, Unreachable unreachable, double budget) {
  private static final int MOST_ALPHA_ROUNDS = 40;

  /** Past this many coefficients, a budget's factor is sought to four digits and not eight. */
  private static final int LARGE = 5_000;

  /** What to do with a target that the largest follow-up would miss. */
  enum Unreachable {
    DROP,
    FAIL,
    CLOSEST
  }

  Allocation solve(Blend blend, Progress progress) {
    if (!blend.seeksBest()) {
      return solve(blend.alpha(), Effort.FULL, progress);
    }
    return solve(bestAlpha(progress.part(0, 0.8)), Effort.FULL, progress.part(0.8, 1));
  }

  boolean isReachable(Forecast target, double alpha, double factor) {
    return meets(target, alpha, factor, terms.high());
  }

  static boolean meets(Forecast target, double alpha, double factor, int[] counts) {
    return target.variance(alpha, counts)
        <= factor * factor * target.allowed() * (1 + CountProblem.TOLERANCE);
  }

  /** The α that minimises the sum of the targets' squared CVs at some counts. */
  double commonAlpha(IntToDoubleFunction counts) {
    double respondents = 0;
    double followUp = 0;
    for (Forecast target : targets) {
      double square = target.measure().total() * target.measure().total();
      if (square > 0) {
        respondents += target.respondentsError() / square;
        followUp += target.followUpVariance(counts) / square;
      }
    }
    return Blend.best(respondents, followUp);
  }

  /**
   * The cheapest counts for a multiple of the imposed targets, or as near to it as each can get.
   */
  Allocation at(double alpha, double factor, boolean[] imposed, Effort effort, Progress progress) {
    double share = (1 - alpha) * (1 - alpha);
    int[] chosen = IntStream.range(0, targets.size()).filter(d -> imposed[d]).toArray();
    List<Sparse> loads = new ArrayList<>();
    double[] room = new double[targets.size()];
    for (int d : chosen) {
      Forecast target = targets.get(d);
      double least = share * target.attempts().dot(g -> 1.0 / terms.high()[g]);
      double allowed = factor * factor * target.allowed();
      room[d] = Math.max(least, allowed - target.floor(alpha) + share * target.census());
      loads.add(least > 0 ? target.attempts().times(share / room[d]) : Sparse.of(new double[0]));
    }
    CountProblem.Solution solution =
        new CountProblem(terms.costs(), terms.low(), terms.high(), loads).solve(effort, progress);
    double[] multipliers = new double[targets.size()];
    Arrays.fill(multipliers, Double.NaN);
    for (int i = 0; i < chosen.length; i++) {
      double scaled = solution.multipliers()[i];
      multipliers[chosen[i]] = scaled == 0 ? 0 : scaled / room[chosen[i]];
    }
    return new Allocation(solution.counts(), solution, alpha, factor, imposed, multipliers);
  }

  private Allocation solve(double alpha, Effort effort, Progress progress) {
    boolean[] imposed = new boolean[targets.size()];
    for (int d = 0; d < imposed.length; d++) {
      imposed[d] = unreachable == Unreachable.CLOSEST || isReachable(targets.get(d), alpha, 1);
    }
    return Double.isNaN(budget)
        ? at(alpha, 1, imposed, effort, progress)
        : withinBudget(alpha, imposed, effort, progress);
  }

  /**
   * The best α depends on the counts, and the counts on α. So this goes from 0 towards the common α
   * of the latest counts, for as long as that loses no target and costs no more.
   */
  private double bestAlpha(Progress progress) {
    Allocation now = solve(0, Effort.QUICK, progress.part(0, 0));
    double reach = 1;
    for (int round = 0; round < MOST_ALPHA_ROUNDS; round++) {
      double[] real = now.solution().real();
      double aim = now.alpha() + reach * (commonAlpha(g -> real[g]) - now.alpha());
      double alpha = Math.rint(aim * 1000) / 1000;
      if (alpha == now.alpha()) {
        break;
      }
      double done = (double) round / MOST_ALPHA_ROUNDS;
      Allocation next = solve(alpha, Effort.QUICK, progress.part(done, done));
      if (isNoWorse(next, now)) {
        now = next;
      } else {
        reach /= 2;
      }
    }
    return now.alpha();
  }

  private boolean isNoWorse(Allocation next, Allocation now) {
    if (!Double.isNaN(budget)) {
      return next.factor() <= now.factor();
    }
    boolean gains = false;
    for (Forecast target : targets) {
      boolean before = isReachable(target, now.alpha(), 1);
      boolean after = isReachable(target, next.alpha(), 1);
      if (before && !after) {
        return false;
      }
      gains |= after && !before;
    }
    return gains || realCost(next) <= realCost(now) * (1 + 1e-5);
  }

  double realCost(Allocation allocation) {
    double[] real = allocation.solution().real();
    return IntStream.range(0, real.length).mapToDouble(g -> terms.costs()[g] * real[g]).sum();
  }

  /** Bisects on a common multiple of the target CVs until the cost just fits. */
  private Allocation withinBudget(
      double alpha, boolean[] imposed, Effort effort, Progress progress) {
    if (!isAffordable(terms.cost(terms.low()))) {
      throw Options.fault(
          "budget",
          "it is %s, but the cells' minimums alone cost %s. Raise the budget, or lower the minimums."
              .formatted(Wording.number(budget), Wording.number(terms.cost(terms.low()))));
    }
    double loose = factors(alpha, terms.low()).max().orElse(1);
    double tight = Math.max(1e-6 * loose, factors(alpha, terms.high()).min().orElse(1));
    Allocation best = at(alpha, tight, imposed, effort, progress.part(0, 0.1));
    if (isAffordable(terms.cost(best.counts()))) {
      return spendRest(best);
    }
    best = at(alpha, loose * (1 + 1e-12), imposed, effort, progress.part(0.1, 0.1));
    boolean large = targets.stream().mapToLong(t -> t.attempts().size()).sum() > LARGE;
    double precision = large || effort == Effort.QUICK ? 1e-4 : 1e-8;
    for (double done = 0.1; loose > tight * (1 + precision); done += (1 - done) / 8) {
      double middle = Math.sqrt(loose * tight);
      Allocation tried = at(alpha, middle, imposed, Effort.QUICK, progress.part(done, done));
      if (isAffordable(terms.cost(tried.counts()))) {
        best = tried;
        loose = middle;
      } else {
        tight = middle;
      }
    }
    return spendRest(best);
  }

  /** Each target's CV at some counts, as a multiple of its target. */
  private DoubleStream factors(double alpha, int[] counts) {
    return targets.stream().mapToDouble(t -> Math.sqrt(t.variance(alpha, counts) / t.allowed()));
  }

  private boolean isAffordable(double cost) {
    return cost <= budget * (1 + 1e-12);
  }

  /**
   * Adds the units that most lower the sum of variance over allowed variance, while money lasts.
   */
  private Allocation spendRest(Allocation allocation) {
    int[] counts = allocation.counts().clone();
    double[] worth = new double[counts.length];
    for (Forecast target : targets) {
      target.attempts().addTo(worth, 1 / target.allowed());
    }
    PriorityQueue<Integer> queue =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(
                    g -> -worth[g] / (terms.costs()[g] * counts[g] * (counts[g] + 1.0)))
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, counts.length).filter(g -> worth[g] > 0).forEach(queue::add);
    double cost = terms.cost(counts);
    while (!queue.isEmpty()) {
      int g = queue.remove();
      if (counts[g] < terms.high()[g] && isAffordable(cost + terms.costs()[g])) {
        counts[g]++;
        cost += terms.costs()[g];
        queue.add(g);
      }
    }
    return allocation.withCounts(counts);
  }
}
