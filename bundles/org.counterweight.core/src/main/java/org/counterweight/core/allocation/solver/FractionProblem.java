package org.counterweight.core.allocation.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.counterweight.core.step.Progress;

/**
 * The cheapest main fractions f and follow-up fractions φ:
 *
 * <pre>
 *   minimise    Σ_h A_h f_h + B_h f_h φ_h
 *   subject to  Σ_h a_ih / f_h + b_ih / (f_h φ_h) ≤ room_i     for every target i
 * </pre>
 *
 * <p>It is convex in log f and log φ. For given multipliers each stratum has a closed form.
 */
public final class FractionProblem {
  /** A target this near the least attainable variance is taken to be just attainable. */
  private static final double EDGE = 1e-11;

  private static final double SOUGHT_GAP = 1e-9;
  private static final double CERTIFIED_GAP = 1e-8;

  private final List<Stratum> strata;
  private final double[] room;
  private final List<Sparse> a;
  private final List<Sparse> b;

  /** Bounds on a fraction, with 0 &lt; low ≤ high. */
  public record Range(double low, double high) {
    public static Range fixed(double value) {
      return new Range(value, value);
    }

    public boolean isFixed() {
      return low == high;
    }

    double clamp(double value) {
      return Math.min(high, Math.max(low, value));
    }

    boolean isInside(double value) {
      return low < value && value < high;
    }
  }

  /** A stratum's costs A and B, and its bounds. */
  public record Stratum(double mainCost, double followUpCost, Range main, Range followUp) {
    public double cost(double f, double phi) {
      return mainCost * f + followUpCost * f * phi;
    }
  }

  /** A constraint: a and b by stratum, and the most that their sum may be. */
  public record Target(Sparse a, Sparse b, double room) {
    double load(double[] f, double[] phi) {
      return a.dot(h -> 1 / f[h]) + b.dot(h -> 1 / (f[h] * phi[h]));
    }

    /** Whether the target is met with every fraction at its upper bound. */
    public boolean isAttainable(List<Stratum> strata) {
      return load(highMain(strata), highFollowUp(strata)) <= room * (1 + EDGE);
    }
  }

  /**
   * A design that meets every target.
   *
   * @param multipliers the cost saved by one more unit of room; 0 for a target with slack
   * @param lowerBound no design that meets the targets costs less
   */
  public record Solution(
      double[] main, double[] followUp, double[] multipliers, double cost, double lowerBound) {
    public boolean isOptimal() {
      return cost - lowerBound <= CERTIFIED_GAP * cost;
    }
  }

  private FractionProblem(List<Stratum> strata, List<Target> targets) {
    this.strata = strata;
    double[] f = highMain(strata);
    double[] phi = highFollowUp(strata);
    this.room =
        targets.stream()
            .mapToDouble(t -> Math.max(t.room(), t.load(f, phi) * (1 + EDGE)))
            .toArray();
    List<Integer> all = IntStream.range(0, room.length).boxed().toList();
    this.a =
        Sparse.transpose(
            all.stream().map(i -> targets.get(i).a().times(1 / room[i])).toList(), strata.size());
    this.b =
        Sparse.transpose(
            all.stream().map(i -> targets.get(i).b().times(1 / room[i])).toList(), strata.size());
  }

  /** Solves the problem. Every target must be attainable, and have room above 0. */
  public static Solution solve(List<Stratum> strata, List<Target> targets, Progress progress) {
    double[] f = strata.stream().mapToDouble(s -> s.main().low()).toArray();
    double[] phi = strata.stream().mapToDouble(s -> s.followUp().low()).toArray();
    if (targets.stream().allMatch(t -> t.load(f, phi) <= t.room() * (1 + EDGE))) {
      double least = cost(strata, f, phi);
      return new Solution(f, phi, new double[targets.size()], least, least);
    }
    return new FractionProblem(strata, targets).solve(progress);
  }

  private Solution solve(Progress progress) {
    double[] f = highMain(strata);
    double[] phi = highFollowUp(strata);
    double largest = cost(strata, f, phi);
    if (largest == 0) {
      return new Solution(f, phi, new double[room.length], 0, 0);
    }
    DualNewton.Solution<Fractions> found =
        DualNewton.solve(new Multipliers(largest), SOUGHT_GAP, progress);
    double[] multipliers = found.binding();
    Arrays.setAll(multipliers, i -> multipliers[i] / room[i]);
    Fractions best = found.point();
    double bound = best.cost() - found.gap();
    return found.feasible()
        ? new Solution(best.f, best.phi, multipliers, best.cost(), bound)
        : new Solution(f, phi, multipliers, largest, bound);
  }

  public static double[] highMain(List<Stratum> strata) {
    return strata.stream().mapToDouble(s -> s.main().high()).toArray();
  }

  public static double[] highFollowUp(List<Stratum> strata) {
    return strata.stream().mapToDouble(s -> s.followUp().high()).toArray();
  }

  private static double cost(List<Stratum> strata, double[] f, double[] phi) {
    return IntStream.range(0, f.length).mapToDouble(h -> strata.get(h).cost(f[h], phi[h])).sum();
  }

  /** √(x/y), taken as 0 when x is 0. */
  private static double root(double x, double y) {
    return x == 0 ? 0 : Math.sqrt(x / y);
  }

  private final class Multipliers implements Dual<Fractions> {
    private final double largestCost;

    Multipliers(double largestCost) {
      this.largestCost = largestCost;
    }

    @Override
    public int targets() {
      return room.length;
    }

    @Override
    public double largestCost() {
      return largestCost;
    }

    @Override
    public Fractions at(double[] multipliers) {
      return new Fractions(multipliers);
    }
  }

  /** Each stratum's least A f + B f φ + s/f + t/(f φ), with s = Σ μ_i a_ih and t = Σ μ_i b_ih. */
  private final class Fractions implements Dual.Point {
    private final double[] s;
    private final double[] t;
    private final double[] f = new double[strata.size()];
    private final double[] phi = new double[strata.size()];
    private final double[] excess = new double[room.length];

    Fractions(double[] multipliers) {
      s = a.stream().mapToDouble(column -> column.dot(multipliers)).toArray();
      t = b.stream().mapToDouble(column -> column.dot(multipliers)).toArray();
      for (int h = 0; h < f.length; h++) {
        f[h] = bestMain(h);
        phi[h] = followUpGiven(h, f[h]);
        a.get(h).addTo(excess, 1 / f[h]);
        b.get(h).addTo(excess, 1 / (f[h] * phi[h]));
      }
      Arrays.setAll(excess, i -> excess[i] - 1);
    }

    /** φ is free or at one of its bounds. The right case is the one that reproduces itself. */
    private double bestMain(int h) {
      Stratum stratum = strata.get(h);
      double[] candidates = {
        stratum.main().clamp(root(s[h], stratum.mainCost())),
        mainGiven(h, stratum.followUp().low()),
        mainGiven(h, stratum.followUp().high())
      };
      double best = candidates[0];
      double leastMiss = Double.POSITIVE_INFINITY;
      for (double candidate : candidates) {
        double miss = Math.abs(mainGiven(h, followUpGiven(h, candidate)) / candidate - 1);
        if (miss < leastMiss) {
          leastMiss = miss;
          best = candidate;
        }
      }
      return best;
    }

    private double mainGiven(int h, double followUp) {
      Stratum stratum = strata.get(h);
      return stratum
          .main()
          .clamp(
              root(s[h] + t[h] / followUp, stratum.mainCost() + stratum.followUpCost() * followUp));
    }

    private double followUpGiven(int h, double main) {
      return strata.get(h).followUp().clamp(root(t[h], strata.get(h).followUpCost()) / main);
    }

    @Override
    public double cost() {
      return FractionProblem.cost(strata, f, phi);
    }

    @Override
    public double[] excess() {
      return excess;
    }

    @Override
    public void curvature(ObjDoubleConsumer<Sparse> term) {
      for (int h = 0; h < f.length; h++) {
        boolean mainFree = strata.get(h).main().isInside(f[h]);
        if (strata.get(h).followUp().isInside(phi[h])) {
          term.accept(b.get(h), 1 / (2 * t[h] * f[h] * phi[h]));
          if (mainFree && s[h] > 0) {
            term.accept(a.get(h), 1 / (2 * s[h] * f[h]));
          }
        } else if (mainFree) {
          double[] both = new double[room.length];
          a.get(h).addTo(both, 1);
          b.get(h).addTo(both, 1 / phi[h]);
          term.accept(Sparse.of(both), 1 / (2 * (s[h] + t[h] / phi[h]) * f[h]));
        }
      }
    }
  }
}
