package org.counterweight.core.allocation.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Groups;

/**
 * The cheapest whole numbers m_g of units to take from each cell:
 *
 * <pre>
 *   minimise    Σ_g c_g m_g
 *   subject to  load_d = Σ_g a_dg / m_g ≤ 1    for every target d,      low_g ≤ m_g ≤ high_g
 * </pre>
 *
 * <p>Cells that no chain of targets links are solved apart. All limits count work and never time,
 * so a result can be repeated.
 *
 * @param costs c, above 0
 * @param low at least 1 in a cell that any target lists
 * @param targets a by cell, for each target. Each must be met at {@code high}
 */
public record CountProblem(double[] costs, int[] low, int[] high, List<Sparse> targets) {
  /** A load this far above 1 still counts as met. */
  public static final double TOLERANCE = 1e-9;

  /** How hard to work for the last fraction of a per cent. */
  public enum Effort {
    /** For the allocation that will be used. */
    FULL(1e-9, 1),
    /** For one of many trial solutions. Small problems are still solved exactly. */
    QUICK(1e-5, 0.1);

    final double gap;
    final double work;

    Effort(double gap, double work) {
      this.gap = gap;
      this.work = work;
    }
  }

  /**
   * An allocation that meets every target.
   *
   * @param real the optimum if fractions of units could be taken
   * @param multipliers the real optimum's saving per unit of extra load; 0 for a target with slack,
   *     and NaN for one that holds all its cells at their upper bounds
   * @param lowerBound no whole numbers that meet the targets cost less
   * @param proved whether the cost is known to be the least
   */
  public record Solution(
      int[] counts, double[] real, double[] multipliers, double lowerBound, boolean proved) {}

  public double cost(int[] counts) {
    return IntStream.range(0, costs.length).mapToDouble(g -> costs[g] * counts[g]).sum();
  }

  public Solution solve(Effort effort, Progress progress) {
    double[] multipliers = new double[targets.size()];
    int[] least = low.clone();
    for (int d = 0; d < targets.size(); d++) {
      Sparse target = targets.get(d);
      if (load(target, high) >= 1 - TOLERANCE && load(target, low) > 1 + TOLERANCE) {
        Arrays.stream(target.indices()).forEach(g -> least[g] = high[g]);
        multipliers[d] = Double.NaN;
      }
    }
    Groups[] parts = parts(least);
    Groups.Members cellsOf = parts[0].members();
    Groups.Members targetsOf = parts[1].members();
    int free = Math.max(1, cellsOf.rows().length);

    int[] counts = least.clone();
    double[] real = Arrays.stream(least).asDoubleStream().toArray();
    double gap = 0;
    for (int p = 0; p < parts[0].count(); p++) {
      int[] cells = cellsOf.of(p);
      int[] linked = targetsOf.of(p);
      double[] room = Arrays.stream(linked).mapToDouble(d -> room(d, least)).toArray();
      Block block = block(cells, linked, room);
      double done = (double) cellsOf.starts()[p] / free;
      double share = (double) cells.length / free;
      Solution part = block.solve(effort, share, progress.part(done, done + share));
      for (int i = 0; i < cells.length; i++) {
        counts[cells[i]] = part.counts()[i];
        real[cells[i]] = part.real()[i];
      }
      for (int i = 0; i < linked.length; i++) {
        multipliers[linked[i]] = part.multipliers()[i] / room[i];
      }
      gap += part.proved() ? 0 : block.cost(part.counts()) - part.lowerBound();
    }
    return new Solution(counts, real, multipliers, cost(counts) - gap, gap == 0);
  }

  private static double load(Sparse target, int[] counts) {
    return target.dot(g -> 1.0 / counts[g]);
  }

  /** What a target's fixed cells leave for its free ones. */
  private double room(int target, int[] least) {
    return 1 - targets.get(target).dot(g -> least[g] == high[g] ? 1.0 / high[g] : 0);
  }

  /** The connected parts of the free cells, and of the targets that the lower bounds miss. */
  private Groups[] parts(int[] least) {
    int[] partOfCell = new int[costs.length];
    int[] partOfTarget = new int[targets.size()];
    Arrays.fill(partOfCell, Groups.NONE);
    Arrays.fill(partOfTarget, Groups.NONE);
    boolean[] open = new boolean[targets.size()];
    for (int d = 0; d < open.length; d++) {
      open[d] =
          load(targets.get(d), least) > 1 + TOLERANCE && load(targets.get(d), high) < 1 - TOLERANCE;
    }
    List<Sparse> byCell = Sparse.transpose(targets, costs.length);
    int count = 0;
    for (int first = 0; first < open.length; first++) {
      if (!open[first] || partOfTarget[first] != Groups.NONE) {
        continue;
      }
      List<Integer> reached = new ArrayList<>(List.of(first));
      partOfTarget[first] = count;
      for (int next = 0; next < reached.size(); next++) {
        for (int g : targets.get(reached.get(next)).indices()) {
          if (least[g] < high[g] && partOfCell[g] == Groups.NONE) {
            partOfCell[g] = count;
            for (int d : byCell.get(g).indices()) {
              if (open[d] && partOfTarget[d] == Groups.NONE) {
                partOfTarget[d] = count;
                reached.add(d);
              }
            }
          }
        }
      }
      count++;
    }
    return new Groups[] {new Groups(partOfCell, count), new Groups(partOfTarget, count)};
  }

  private Block block(int[] cells, int[] linked, double[] room) {
    List<Sparse> rows = new ArrayList<>();
    for (int i = 0; i < linked.length; i++) {
      Sparse target = targets.get(linked[i]);
      int[] indices = new int[target.size()];
      double[] values = new double[target.size()];
      int size = 0;
      for (int j = 0; j < target.size(); j++) {
        int position = Arrays.binarySearch(cells, target.indices()[j]);
        if (position >= 0) {
          indices[size] = position;
          values[size++] = target.values()[j] / room[i];
        }
      }
      rows.add(new Sparse(Arrays.copyOf(indices, size), Arrays.copyOf(values, size)));
    }
    return new Block(
        Arrays.stream(cells).mapToDouble(g -> costs[g]).toArray(),
        Arrays.stream(cells).map(g -> low[g]).toArray(),
        Arrays.stream(cells).map(g -> high[g]).toArray(),
        rows,
        Sparse.transpose(rows, cells.length));
  }
}
