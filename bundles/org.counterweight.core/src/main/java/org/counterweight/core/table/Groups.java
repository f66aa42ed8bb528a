package org.counterweight.core.table;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Rows sorted into groups.
 *
 * @param ids each row's group from 0, or {@link #NONE}
 * @param count how many groups there are
 */
public record Groups(int[] ids, int count) {
  /** The id of a row that is in no group. */
  public static final int NONE = -1;

  /** One group that holds the chosen rows. */
  public static Groups single(int rows, IntPredicate chosen) {
    int[] ids = new int[rows];
    int count = 0;
    for (int k = 0; k < rows; k++) {
      if (chosen.test(k)) {
        count = 1;
      } else {
        ids[k] = NONE;
      }
    }
    return new Groups(ids, count);
  }

  /** The rows for which a condition holds, in order. */
  public static int[] rowsWhere(int rows, IntPredicate chosen) {
    int[] found = new int[rows];
    int count = 0;
    for (int k = 0; k < rows; k++) {
      found[count] = k;
      count += chosen.test(k) ? 1 : 0;
    }
    return Arrays.copyOf(found, count);
  }

  /** The groups of a categorical column. */
  public static Groups of(Categories categories) {
    return new Groups(categories.codes(), categories.labels().size());
  }

  /** The same groups and ids, without the rows that are not chosen. */
  public Groups only(IntPredicate chosen) {
    int[] kept = new int[ids.length];
    for (int k = 0; k < kept.length; k++) {
      kept[k] = chosen.test(k) ? ids[k] : NONE;
    }
    return new Groups(kept, count);
  }

  /** The non-empty intersections with other groups, ordered by this id and then the other. */
  public Groups cross(Groups other) {
    int[] crossed = new int[ids.length];
    long combinations = (long) count * other.count;
    if (combinations > Math.max(1024, 2L * ids.length)) {
      return crossSparsely(other, crossed);
    }
    int[] rank = new int[(int) combinations];
    for (int k = 0; k < ids.length; k++) {
      crossed[k] = (ids[k] | other.ids[k]) < 0 ? NONE : ids[k] * other.count + other.ids[k];
      if (crossed[k] >= 0) {
        rank[crossed[k]] = 1;
      }
    }
    int found = 0;
    for (int i = 0; i < rank.length; i++) {
      rank[i] = rank[i] == 1 ? found++ : NONE;
    }
    for (int k = 0; k < ids.length; k++) {
      crossed[k] = crossed[k] < 0 ? NONE : rank[crossed[k]];
    }
    return new Groups(crossed, found);
  }

  /** A radix sort by the two ids, for when most combinations are empty. */
  private Groups crossSparsely(Groups other, int[] crossed) {
    Arrays.fill(crossed, NONE);
    int found = 0;
    int previous = NONE;
    for (int k : sorted(other.members().rows()).rows()) {
      if (previous == NONE || ids[k] != ids[previous] || other.ids[k] != other.ids[previous]) {
        found++;
      }
      crossed[k] = found - 1;
      previous = k;
    }
    return new Groups(crossed, found);
  }

  /** The number of rows in each group. */
  public int[] sizes() {
    int[] sizes = new int[count];
    for (int id : ids) {
      if (id >= 0) {
        sizes[id]++;
      }
    }
    return sizes;
  }

  /** Each group's first row, or {@link #NONE} if it has none. */
  public int[] firstRows() {
    int[] first = new int[count];
    Arrays.fill(first, NONE);
    for (int k = ids.length - 1; k >= 0; k--) {
      if (ids[k] >= 0) {
        first[ids[k]] = k;
      }
    }
    return first;
  }

  /** Each group's sum of a value. */
  public double[] sums(IntToDoubleFunction value) {
    double[] sums = new double[count];
    for (int k = 0; k < ids.length; k++) {
      if (ids[k] >= 0) {
        sums[ids[k]] += value.applyAsDouble(k);
      }
    }
    return sums;
  }

  /** The rows listed group by group. */
  public Members members() {
    int[] all = new int[ids.length];
    Arrays.setAll(all, k -> k);
    return sorted(all);
  }

  private Members sorted(int[] rows) {
    int[] starts = new int[count + 1];
    for (int k : rows) {
      if (ids[k] >= 0) {
        starts[ids[k] + 1]++;
      }
    }
    for (int g = 0; g < count; g++) {
      starts[g + 1] += starts[g];
    }
    int[] next = starts.clone();
    int[] sorted = new int[starts[count]];
    for (int k : rows) {
      if (ids[k] >= 0) {
        sorted[next[ids[k]]++] = k;
      }
    }
    return new Members(sorted, starts);
  }

  /** Group g has the rows from index {@code starts[g]} up to {@code starts[g + 1]}, in order. */
  public record Members(int[] rows, int[] starts) {
    public int[] of(int group) {
      return Arrays.copyOfRange(rows, starts[group], starts[group + 1]);
    }
  }
}
