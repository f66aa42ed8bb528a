package org.counterweight.core.allocation.solver;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Proves a whole-number allocation the cheapest, or finds a cheaper one, by branch and bound.
 *
 * <p>With t_g = Σ_d μ_d a_dg, let φ_g(m) = c_g m + t_g/m and φ*_g be its least value over whole m.
 * Then bound = Σ φ*_g - Σ μ_d, and a feasible m costs at least bound + Σ (φ_g(m_g) - φ*_g).
 */
final class Search {
  private static final double LIMIT = 1 + CountProblem.TOLERANCE;

  /** A search over more cells would not end, and seldom finds anything. */
  private static final int MOST_CELLS = 200;

  private final Block block;
  private final double[] prices;
  private final int[] favourite;
  private final int[] order;
  private final double bound;

  /** Any two costs differ by a multiple of this, if it is above 0. */
  private final double grain;

  /** The loads with the cells that are still open at their upper bounds. */
  private final double[] loads;

  private final int[] counts;
  private int[] best;
  private double bestCost;
  private long workLeft;

  Search(Block block, double[] multipliers, int[] feasible) {
    this.block = block;
    this.prices = block.byCell().stream().mapToDouble(column -> column.dot(multipliers)).toArray();
    this.favourite = IntStream.range(0, block.cells()).map(this::leastValueAt).toArray();
    this.order =
        IntStream.range(0, block.cells())
            .boxed()
            .sorted(Comparator.comparingDouble(g -> -block.costs()[g] / favourite[g]))
            .mapToInt(Integer::intValue)
            .toArray();
    this.bound =
        IntStream.range(0, block.cells()).mapToDouble(g -> value(g, favourite[g])).sum()
            - LIMIT * Arrays.stream(multipliers).sum();
    this.grain = grain(block.costs());
    this.loads = block.loads(block.high());
    this.counts = new int[block.cells()];
    this.best = feasible;
    this.bestCost = block.cost(feasible);
  }

  /** Searches until the work is spent, and says whether the best is then proved. */
  boolean run(long work) {
    if (!couldWin(bound)) {
      return true;
    }
    workLeft = work;
    return block.cells() <= MOST_CELLS && branch(0, bound, block.cost(block.low()));
  }

  int[] best() {
    return best;
  }

  /** The bound of the multipliers, rounded up to a cost that can occur. */
  double lowerBound() {
    return grain > 0 ? grain * Math.ceil((bound - 1e-10 * bestCost) / grain) : bound;
  }

  /**
   * Tries a cell's counts in rising order of φ, and says whether it got to the end.
   *
   * @param floor the bound, given the cells that are set
   * @param cost the cost with the open cells at their lower bounds
   */
  private boolean branch(int depth, double floor, double cost) {
    if (depth == order.length) {
      best = counts.clone();
      bestCost = block.cost(best);
      return true;
    }
    int g = order[depth];
    Sparse column = block.byCell().get(g);
    int fewest = fewestThatFit(g);
    int up = Math.max(fewest, favourite[g]);
    int down = up - 1;
    while (up <= block.high()[g] || down >= fewest) {
      workLeft -= 4 + 3L * column.size();
      if (workLeft < 0) {
        return false;
      }
      boolean rising = down < fewest || (up <= block.high()[g] && value(g, up) <= value(g, down));
      counts[g] = rising ? up++ : down--;
      double raised = floor + value(g, counts[g]) - value(g, favourite[g]);
      double dearer = cost + block.costs()[g] * (counts[g] - block.low()[g]);
      if (!couldWin(raised)) {
        return true;
      }
      if (couldWin(dearer)) {
        double rise = 1.0 / counts[g] - 1.0 / block.high()[g];
        column.addTo(loads, rise);
        boolean ended = branch(depth + 1, raised, dearer);
        column.addTo(loads, -rise);
        if (!ended) {
          return false;
        }
      } else {
        up = block.high()[g] + 1;
      }
    }
    return true;
  }

  /** The least count of an open cell that keeps every load within its limit. */
  private int fewestThatFit(int cell) {
    Sparse column = block.byCell().get(cell);
    double reciprocal = Double.POSITIVE_INFINITY;
    for (int i = 0; i < column.size(); i++) {
      reciprocal = Math.min(reciprocal, (LIMIT - loads[column.indices()[i]]) / column.values()[i]);
    }
    double fewest = Math.ceil(1 / (Math.max(0, reciprocal) + 1.0 / block.high()[cell]));
    return (int) Math.min(block.high()[cell], Math.max(block.low()[cell], fewest));
  }

  private boolean couldWin(double leastCost) {
    double rounding = 1e-10 * bestCost;
    return leastCost <= bestCost - (grain > 2 * rounding ? grain - rounding : rounding);
  }

  private double value(int cell, int count) {
    return block.costs()[cell] * count + prices[cell] / count;
  }

  private int leastValueAt(int cell) {
    double real = Math.sqrt(prices[cell] / block.costs()[cell]);
    int below = (int) Math.min(block.high()[cell], Math.max(block.low()[cell], real));
    return below < block.high()[cell] && value(cell, below + 1) < value(cell, below)
        ? below + 1
        : below;
  }

  /** The greatest common divisor of costs that are whole hundredths, or else 0. */
  private static double grain(double[] costs) {
    long divisor = 0;
    for (double cost : costs) {
      double hundredths = 100 * cost;
      if (hundredths > 1e12 || Math.abs(hundredths - Math.rint(hundredths)) > 1e-13 * hundredths) {
        return 0;
      }
      divisor = ArithmeticUtils.gcd(divisor, Math.round(hundredths));
    }
    return divisor / 100.0;
  }
}
