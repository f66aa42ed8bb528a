package org.counterweight.core.allocation.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.counterweight.core.step.Progress;

/**
 * Makes a feasible whole-number allocation cheaper. It first takes away every unit that can be
 * spared, the least useful for its cost first. Then it tries, cell by cell, to add or remove one
 * unit and settle the consequences elsewhere, and keeps each exchange that saves money.
 */
final class Exchanges {
  private static final double LIMIT = 1 + CountProblem.TOLERANCE;
  private static final int NONE = -1;
  private static final int MOST_REPAIRS = 12;
  private static final int OVERTIME = 4;

  private final Block block;
  private final double[] prices;
  private final int[] counts;
  private double[] loads;

  /** For each cell, the position of the target that last kept it from losing a unit. */
  private final int[] obstacle;

  private final List<Move> moves = new ArrayList<>();
  private double cost;
  private long spent;

  private record Move(int cell, int change) {}

  Exchanges(Block block, double[] prices, int[] feasible) {
    this.block = block;
    this.prices = prices;
    this.counts = feasible;
    this.loads = block.loads(counts);
    this.cost = block.cost(counts);
    this.obstacle = new int[counts.length];
  }

  /** Goes on until no exchange saves, or the work is spent: several times over if need be. */
  int[] run(long work, double goodEnough, Progress progress) {
    trim(NONE);
    int[] dearestFirst =
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(Comparator.comparingDouble(g -> -block.costs()[g]))
            .mapToInt(Integer::intValue)
            .toArray();
    boolean saved = true;
    while (saved) {
      saved = false;
      loads = block.loads(counts);
      for (int i = 0; i < counts.length && spent < work * (cost > goodEnough ? OVERTIME : 1); i++) {
        progress.report((double) spent / work / OVERTIME);
        int cell = dearestFirst[i];
        saved |= counts[cell] > block.low()[cell] && exchange(cell, -1);
        saved |= counts[cell] < block.high()[cell] && exchange(cell, 1);
      }
    }
    return counts;
  }

  /** Changes one cell, restores feasibility, trims, and undoes it all unless that saved money. */
  private boolean exchange(int cell, int change) {
    moves.clear();
    move(cell, change);
    if (change > 0 || repair(cell)) {
      trim(cell);
      double extra = moves.stream().mapToDouble(m -> m.change() * block.costs()[m.cell()]).sum();
      if (extra < -1e-9 * block.costs()[cell]) {
        return true;
      }
    }
    // In reverse, or a count could pass through 0.
    for (int i = moves.size() - 1; i >= 0; i--) {
      move(moves.get(i).cell(), -moves.get(i).change());
    }
    return false;
  }

  /** Adds units to other cells until the targets of this one are met again. */
  private boolean repair(int lowered) {
    double[] relief = new double[counts.length];
    for (int added = 0; added <= MOST_REPAIRS; added++) {
      Arrays.fill(relief, 0);
      boolean missed = false;
      for (int d : block.byCell().get(lowered).indices()) {
        if (loads[d] > LIMIT) {
          missed = true;
          addRelief(block.byTarget().get(d), loads[d] - 1, relief);
        }
      }
      if (!missed) {
        return true;
      }
      int best = NONE;
      double most = 0;
      for (int g = 0; g < counts.length; g++) {
        if (g != lowered && counts[g] < block.high()[g] && relief[g] > most * block.costs()[g]) {
          best = g;
          most = relief[g] / block.costs()[g];
        }
      }
      spent += counts.length;
      if (best == NONE) {
        return false;
      }
      move(best, 1);
    }
    return false;
  }

  /** Adds the share of a target's excess that one more unit in each cell would remove. */
  private void addRelief(Sparse target, double excess, double[] relief) {
    for (int i = 0; i < target.size(); i++) {
      int g = target.indices()[i];
      relief[g] += Math.min(1, target.values()[i] / (excess * counts[g] * (counts[g] + 1.0)));
    }
    spent += target.size();
  }

  /**
   * Takes away units while the targets allow. Loads only rise, so a cell that is stuck stays so.
   */
  private void trim(int spared) {
    PriorityQueue<Integer> queue =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(
                    g -> prices[g] / (block.costs()[g] * counts[g] * (counts[g] - 1.0)))
                .thenComparing(Comparator.naturalOrder()));
    for (int g = 0; g < counts.length; g++) {
      if (g != spared && canLose(g)) {
        queue.add(g);
      }
    }
    spent += 4L * counts.length;
    while (!queue.isEmpty()) {
      int g = queue.remove();
      if (canLose(g)) {
        move(g, -1);
        if (counts[g] > block.low()[g]) {
          queue.add(g);
        }
      }
    }
  }

  private boolean canLose(int cell) {
    if (counts[cell] == block.low()[cell]) {
      return false;
    }
    Sparse column = block.byCell().get(cell);
    double rise = 1 / (counts[cell] * (counts[cell] - 1.0));
    if (loads[column.indices()[obstacle[cell]]] + column.values()[obstacle[cell]] * rise > LIMIT) {
      return false;
    }
    for (int i = 0; i < column.size(); i++) {
      spent++;
      if (loads[column.indices()[i]] + column.values()[i] * rise > LIMIT) {
        obstacle[cell] = i;
        return false;
      }
    }
    return true;
  }

  private void move(int cell, int change) {
    Sparse column = block.byCell().get(cell);
    column.addTo(loads, 1.0 / (counts[cell] + change) - 1.0 / counts[cell]);
    counts[cell] += change;
    cost += change * block.costs()[cell];
    moves.add(new Move(cell, change));
    spent += column.size();
  }
}
