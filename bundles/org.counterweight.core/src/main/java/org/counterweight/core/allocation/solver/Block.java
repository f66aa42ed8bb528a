package org.counterweight.core.allocation.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.counterweight.core.step.Progress;

/**
 * A connected part of a {@link CountProblem}. With t_g = Σ_d μ_d a_dg, the best real count for
 * given multipliers is √(t_g/c_g), cut off at the cell's bounds.
 */
record Block(double[] costs, int[] low, int[] high, List<Sparse> byTarget, List<Sparse> byCell)
    implements Dual<Block.RealCounts> {

  /** Coefficients that the exchanges, and then the search, may visit in one whole problem. */
  private static final double WORK = 6e7;

  /** What any part may spend, which is enough to search a few cells to the end. */
  private static final double LEAST_WORK = 1e6;

  /** Exchanges go on for longer while the cost is further than this above its bound. */
  private static final double GOOD_GAP = 0.005;

  /** Solves the part, which may spend the given share of the work. */
  CountProblem.Solution solve(CountProblem.Effort effort, double share, Progress progress) {
    DualNewton.Solution<RealCounts> dual =
        DualNewton.solve(this, effort.gap, progress.part(0, 0.7));
    RealCounts real = dual.point();
    long work = (long) Math.max(LEAST_WORK, WORK * effort.work * share);
    int[] start =
        dual.feasible()
            ? Arrays.stream(real.counts()).mapToInt(m -> (int) Math.ceil(m)).toArray()
            : high.clone();
    double goodEnough = (1 + GOOD_GAP) * new Search(this, dual.multipliers(), start).lowerBound();
    int[] improved =
        new Exchanges(this, real.prices(), start).run(work, goodEnough, progress.part(0.7, 0.9));
    Search search = new Search(this, dual.multipliers(), improved);
    boolean proved = search.run(work / 4 + (long) LEAST_WORK);
    return new CountProblem.Solution(
        search.best(), real.counts(), dual.binding(), search.lowerBound(), proved);
  }

  int cells() {
    return costs.length;
  }

  double cost(int[] counts) {
    return IntStream.range(0, cells()).mapToDouble(g -> costs[g] * counts[g]).sum();
  }

  double[] loads(int[] counts) {
    return byTarget.stream().mapToDouble(target -> target.dot(g -> 1.0 / counts[g])).toArray();
  }

  @Override
  public int targets() {
    return byTarget.size();
  }

  @Override
  public double largestCost() {
    return cost(high);
  }

  @Override
  public RealCounts at(double[] multipliers) {
    double[] prices = new double[cells()];
    double[] counts = new double[cells()];
    double[] excess = new double[targets()];
    double cost = 0;
    for (int g = 0; g < counts.length; g++) {
      prices[g] = byCell.get(g).dot(multipliers);
      counts[g] = Math.min(high[g], Math.max(low[g], Math.sqrt(prices[g] / costs[g])));
      byCell.get(g).addTo(excess, 1 / counts[g]);
      cost += costs[g] * counts[g];
    }
    Arrays.setAll(excess, d -> excess[d] - 1);
    return new RealCounts(this, prices, counts, cost, excess);
  }

  /** The best real counts for some multipliers, and t for each cell. */
  record RealCounts(Block block, double[] prices, double[] counts, double cost, double[] excess)
      implements Dual.Point {
    @Override
    public void curvature(ObjDoubleConsumer<Sparse> term) {
      for (int g = 0; g < counts.length; g++) {
        if (block.low[g] < counts[g] && counts[g] < block.high[g]) {
          term.accept(block.byCell.get(g), 1 / (2 * prices[g] * counts[g]));
        }
      }
    }
  }
}
