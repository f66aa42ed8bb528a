package org.counterweight.core.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Any design, given by the joint inclusion probabilities of pairs of units. A pair that is not
 * listed was drawn independently.
 *
 * @param id the column that names each row's unit
 * @param pairs a table with the columns first, second and probability
 */
public record JointProbabilities(String id, Table pairs) {
  private static final String OPTION = "joint-probabilities";

  static @Nullable JointProbabilities read(Options options) {
    Table pairs = options.table(OPTION, List.of("first", "second"), List.of("probability"));
    if (pairs == null) {
      return null;
    }
    String id = Objects.requireNonNullElse(options.text("id"), "id");
    options.use(id, ColumnUse.As.CATEGORY);
    return new JointProbabilities(id, pairs);
  }

  /** D_kk = 1 - π_k, and D_kl = 1 - π_k π_l / π_kl for the listed pairs of kept units. */
  Kernel kernel(Table data, boolean[] kept, double[] probability, Notes notes) {
    Cells units = Cells.of(data, List.of(id), k -> kept[k]);
    double[] single =
        UnitValues.constant(data, units.groups(), probability, "the probability", units::describe);
    try {
      double[] own = Arrays.stream(single).map(p -> 1 - p).toArray();
      return Kernel.ofGroups(units.groups(), own).plus(betweenUnits(data, units, single, notes));
    } catch (InputException e) {
      throw e.in("table '" + OPTION + "'");
    }
  }

  private Kernel betweenUnits(Table data, Cells units, double[] single, Notes notes) {
    Map<String, Integer> unitOf = new HashMap<>();
    data.categories(id).labels().forEach(label -> unitOf.put(label, Groups.NONE));
    for (int u = 0; u < units.count(); u++) {
      unitOf.put(units.labels(u).get(0), u);
    }
    int[] first = units("first", unitOf);
    int[] second = units("second", unitOf);
    double[] joint = pairs.numbers("probability", k -> true);
    int[] used =
        IntStream.range(0, joint.length).filter(i -> first[i] >= 0 && second[i] >= 0).toArray();
    Set<Long> seen = new HashSet<>();
    for (int i : used) {
      double most = Math.min(single[first[i]], single[second[i]]);
      if (first[i] == second[i]) {
        throw pairs.fault(
            i, "second", "a unit is paired with itself. List only pairs of different units.");
      }
      if (!seen.add(
          (long) Math.min(first[i], second[i]) * units.count() + Math.max(first[i], second[i]))) {
        throw pairs.fault(
            i, "second", "this pair was listed before. List each pair once, in either order.");
      }
      if (!(joint[i] > 0 && joint[i] <= most * (1 + 1e-9))) {
        throw pairs.fault(
            i,
            "probability",
            "it is %s, but must be above 0 and at most %s, the lesser of the units' own probabilities."
                .formatted(Wording.number(joint[i]), Wording.number(most)));
      }
    }
    if (used.length == 0 && units.count() > 1) {
      notes.warn(
          "no pair in '"
              + OPTION
              + "' has both its units in the sample, so all units count as drawn independently.");
    }
    return Kernel.ofPairs(
        units.groups(),
        Arrays.stream(used).map(i -> first[i]).toArray(),
        Arrays.stream(used).map(i -> second[i]).toArray(),
        Arrays.stream(used)
            .mapToDouble(i -> 1 - single[first[i]] * single[second[i]] / joint[i])
            .toArray());
  }

  private int[] units(String column, Map<String, Integer> unitOf) {
    Categories labels = pairs.categories(column, k -> true);
    int[] units = new int[pairs.rowCount()];
    for (int i = 0; i < units.length; i++) {
      Integer unit = unitOf.get(labels.text(i));
      if (unit == null) {
        throw pairs.fault(
            i,
            column,
            "%s is not in the column %s of the data. Correct it, or remove the pair.%s"
                .formatted(
                    Wording.quote(labels.text(i)),
                    Wording.quote(id),
                    Names.nearMatch(labels.text(i), new TreeSet<>(unitOf.keySet()))));
      }
      units[i] = unit;
    }
    return units;
  }
}
