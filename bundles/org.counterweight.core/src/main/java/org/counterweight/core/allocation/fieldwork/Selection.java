package org.counterweight.core.allocation.fieldwork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.Wording;

/**
 * The outcome of a draw.
 *
 * @param cells the cells of the rows that took part
 * @param fractions for each cell, the chance of being in waves 1 to t
 * @param waves each row's wave from 1, or 0 if it was not drawn
 */
record Selection(Cells cells, List<double[]> fractions, int[] waves) {
  /** A simple random sample in each cell: the units with the least random numbers. */
  static Selection ofAllocation(DrawSource source, Cells cells, double[] random, Notes notes) {
    OptionTable table = source.table();
    double[] wanted =
        table.required(
            "follow_up", m -> m >= 0 && m == Math.rint(m), "a whole number of 0 or more");
    double[] planned = table.optional("nonrespondents", Double.NaN, m -> m >= 0, "0 or more");
    Groups.Members members = cells.groups().members();
    List<double[]> fractions = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    int[] waves = new int[random.length];
    for (List<Integer> rows : source.rowsOf(cells)) {
      String cell = cells.describe(fractions.size());
      int[] units = members.of(fractions.size());
      int row = rows.get(0);
      if (rows.size() > 1) {
        throw table.fault(rows.get(1), "follow_up", cell + " was listed before. Keep one row.");
      }
      if (wanted[row] == 0) {
        throw table.fault(
            row,
            "follow_up",
            "it is 0, but %s has %s, and leaving them out would bias the estimates. Make it 2 or more."
                .formatted(cell, Wording.count(units.length, "nonrespondent")));
      }
      int count = (int) Math.min(wanted[row], units.length);
      if (count < wanted[row] || Math.abs(planned[row] - units.length) >= 1) {
        changed.add("%s (%d drawn of %d)".formatted(cell, count, units.length));
      }
      Arrays.stream(units)
          .boxed()
          .sorted(Comparator.comparingDouble(k -> random[k]))
          .limit(count)
          .forEach(k -> waves[k] = 1);
      fractions.add(new double[] {(double) count / units.length});
    }
    if (!changed.isEmpty()) {
      notes.warn(
          "the allocation was made for another number of nonrespondents in %s: %s. The draw is valid, but the anticipated CVs may not hold."
              .formatted(Wording.count(changed.size(), "cell"), Wording.list(changed)));
    }
    return new Selection(cells, fractions, waves);
  }

  /** A unit's wave is the first whose cumulative fraction reaches its random number. */
  static Selection ofWaves(DrawSource source, Cells cells, double[] random) {
    List<double[]> fractions = source.fractions(cells, "follow_up_fraction");
    int[] waves = new int[random.length];
    for (int k = 0; k < waves.length; k++) {
      if (cells.ids()[k] != Groups.NONE) {
        double[] limits = fractions.get(cells.ids()[k]);
        int t = 0;
        while (t < limits.length && random[k] > limits[t]) {
          t++;
        }
        waves[k] = t < limits.length ? t + 1 : 0;
      }
    }
    return new Selection(cells, fractions, waves);
  }

  int waveCount() {
    return fractions.isEmpty() ? 1 : fractions.get(0).length;
  }

  /** Whether a row was drawn in waves 1 to t. */
  boolean isWithin(int row, int lastWave) {
    return waves[row] > 0 && waves[row] <= lastWave;
  }

  /** How many of each cell's rows meet a condition. */
  double[] count(IntPredicate condition) {
    return cells.groups().sums(k -> condition.test(k) ? 1 : 0);
  }

  /** The cells in which some rows meet a condition and none of those is in waves 1 to t. */
  List<String> cellsWithoutAny(IntPredicate condition, int lastWave) {
    double[] all = count(condition);
    double[] drawn = count(condition.and(k -> isWithin(k, lastWave)));
    return IntStream.range(0, all.length)
        .filter(g -> all[g] > 0 && drawn[g] == 0)
        .mapToObj(cells::describe)
        .toList();
  }
}
