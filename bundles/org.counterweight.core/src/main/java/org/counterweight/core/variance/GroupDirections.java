package org.counterweight.core.variance;

import java.util.Arrays;
import org.counterweight.core.table.Groups;

/**
 * The rows of Φ_j summed over the groups of one term: a sparse matrix with a row for each group.
 */
final class GroupDirections {
  /**
   * The most entries of a dense table of sums. Filling one reads the rows in order, which is
   * faster.
   */
  private static final long DENSE = 6_000_000;

  /** Group g has the entries from {@code starts[g]} up to {@code starts[g + 1]}. */
  final int[] starts;

  final SparseRow entries = new SparseRow();

  GroupDirections(Basis basis, int phase, Term.Grouped term) {
    starts = new int[term.groups().count() + 1];
    if ((long) term.groups().count() * basis.size() <= DENSE) {
      sumDensely(basis, phase, term);
    } else {
      sumByGroup(basis, phase, term);
    }
  }

  private void sumDensely(Basis basis, int phase, Term.Grouped term) {
    int width = basis.size();
    int[] ids = term.groups().ids();
    double[] sums = new double[term.groups().count() * width];
    SparseRow row = new SparseRow();
    for (int k = 0; k < ids.length; k++) {
      if (ids[k] >= 0) {
        basis.directions(phase, k, row);
        for (int e = 0; e < row.size; e++) {
          sums[ids[k] * width + row.columns[e]] += term.scaleOf(k) * row.values[e];
        }
      }
    }
    for (int g = 0; g < term.groups().count(); g++) {
      for (int j = 0; j < width; j++) {
        entries.add(j, sums[g * width + j]);
      }
      starts[g + 1] = entries.size;
    }
  }

  private void sumByGroup(Basis basis, int phase, Term.Grouped term) {
    Groups.Members members = term.groups().members();
    int[] place = new int[basis.size()];
    Arrays.fill(place, -1);
    SparseRow row = new SparseRow();
    for (int g = 0; g < term.groups().count(); g++) {
      for (int i = members.starts()[g]; i < members.starts()[g + 1]; i++) {
        int k = members.rows()[i];
        basis.directions(phase, k, row);
        for (int e = 0; e < row.size; e++) {
          double value = term.scaleOf(k) * row.values[e];
          if (place[row.columns[e]] >= starts[g]) {
            entries.values[place[row.columns[e]]] += value;
          } else if (value != 0) {
            place[row.columns[e]] = entries.size;
            entries.add(row.columns[e], value);
          }
        }
      }
      starts[g + 1] = entries.size;
    }
  }
}
