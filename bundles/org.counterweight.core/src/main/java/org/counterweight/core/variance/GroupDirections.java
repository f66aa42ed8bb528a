package org.counterweight.core.variance;

import java.util.Arrays;
import org.counterweight.core.linear.Batch;

/**
 * The rows of Φ_j summed over the groups of one term: a sparse matrix with a row for each group.
 */
final class GroupDirections {
  /**
   * The most entries of a dense table of sums. Filling one reads the rows in order, which is
   * faster.
   */
  private static final long DENSE = 1_000_000;

  /** Group g has the entries from {@code starts[g]} up to {@code starts[g + 1]}. */
  final int[] starts;

  final SparseRow entries = new SparseRow();

  /** The group that entries are being added to. */
  private int open;

  GroupDirections(Basis basis, int phase, Term.Grouped term) {
    starts = new int[term.groups().count() + 1];
    int[] ids = term.groups().ids();
    Batch batch = new Batch(ids.length);
    if ((long) term.groups().count() * basis.size() <= DENSE) {
      double[][] sums = new double[term.groups().count()][basis.size()];
      for (int from = 0; from < ids.length; from += Batch.SIZE) {
        batch.start(from, ids.length);
        basis.directions(phase, batch, batch.gather(term.scale()));
        for (int lane = 0; lane < batch.lanes(); lane++) {
          addLane(ids, from, batch.columns(lane), batch.values(lane), batch.count(), sums);
        }
      }
      compress(sums);
      return;
    }
    int[] members = term.groups().members().rows();
    int[] place = new int[basis.size()];
    Arrays.fill(place, -1);
    for (int from = 0; from < members.length; from += Batch.SIZE) {
      batch.start(members, from);
      basis.directions(phase, batch, batch.gather(term.scale()));
      addInOrder(batch, batch.gather(ids), place);
    }
    Arrays.fill(starts, open + 1, starts.length, entries.size);
  }

  private static void addLane(
      int[] ids, int from, int[] columns, double[] values, int count, double[][] sums) {
    for (int i = 0; i < count; i++) {
      if (ids[from + i] >= 0) {
        sums[ids[from + i]][columns[i]] += values[i];
      }
    }
  }

  private void compress(double[][] sums) {
    for (int g = 0; g < sums.length; g++) {
      for (int j = 0; j < sums[g].length; j++) {
        if (sums[g][j] != 0) {
          entries.add(j, sums[g][j]);
        }
      }
      starts[g + 1] = entries.size;
    }
  }

  /** Takes rows that come group by group, and where each column's latest entry is. */
  private void addInOrder(Batch batch, int[] groups, int[] place) {
    int[][] columns = new int[batch.lanes()][];
    double[][] values = new double[batch.lanes()][];
    for (int lane = 0; lane < columns.length; lane++) {
      columns[lane] = batch.columns(lane);
      values[lane] = batch.values(lane);
    }
    for (int i = 0; i < groups.length; i++) {
      while (open < groups[i]) {
        starts[++open] = entries.size;
      }
      for (int lane = 0; lane < columns.length; lane++) {
        int column = columns[lane][i];
        if (place[column] >= starts[open]) {
          entries.values[place[column]] += values[lane][i];
        } else if (values[lane][i] != 0) {
          place[column] = entries.size;
          entries.add(column, values[lane][i]);
        }
      }
    }
  }
}
