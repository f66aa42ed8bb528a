package org.counterweight.core.design;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** Reads values that belong to a stratum or a cluster, and are repeated on each of its rows. */
public final class UnitValues {
  private UnitValues() {}

  /** Each group's value. Refuses a group whose rows disagree. */
  public static double[] constant(
      Table data, Groups groups, double[] values, String what, IntFunction<String> describe) {
    int[] first = groups.firstRows();
    int[] ids = groups.ids();
    for (int k = 0; k < ids.length; k++) {
      if (ids[k] >= 0) {
        double expected = values[first[ids[k]]];
        if (!(Math.abs(values[k] - expected) <= 1e-9 * Math.abs(expected))) {
          throw new InputException(
              "%s must be the same throughout %s, but is %s in %s and %s in %s. Correct it, or check the strata and clusters."
                  .formatted(
                      what,
                      describe.apply(ids[k]),
                      Wording.number(expected),
                      data.rowName(first[ids[k]]),
                      Wording.number(values[k]),
                      data.rowName(k)));
        }
      }
    }
    return Arrays.stream(first).mapToDouble(k -> k < 0 ? Double.NaN : values[k]).toArray();
  }

  /** Refuses strata or classes, as the plural names them, that cut through a cluster. */
  public static void refuseSplit(Cells clusters, Cells cells, String plural) {
    int[] ids = cells.ids();
    for (int k = 0; k < ids.length; k++) {
      int first = ids[k] < 0 ? k : clusters.firstRow(clusters.ids()[k]);
      if (ids[k] != ids[first]) {
        throw new InputException(
            "cluster %s is taken as a whole, but has rows in the %s %s and %s. Form the %s from columns that describe the whole cluster."
                .formatted(
                    clusters.describe(clusters.ids()[k]),
                    plural,
                    Wording.quote(cells.describe(ids[first])),
                    Wording.quote(cells.describe(ids[k])),
                    plural));
      }
    }
  }

  /** A column of probabilities. */
  static double[] probabilities(Table data, String column, IntPredicate needed) {
    return data.numbers(
        column, needed, p -> p > 0 && p <= 1, "a probability above 0 and at most 1");
  }
}
