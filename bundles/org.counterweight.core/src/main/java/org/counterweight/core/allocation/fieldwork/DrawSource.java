package org.counterweight.core.allocation.fieldwork;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.counterweight.core.allocation.input.Handover;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.step.Layout;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * An allocation or a wave plan, as a step gave it or a user edited it.
 *
 * @param named the cell columns; if there are none, every column that is not a result
 */
record DrawSource(OptionTable table, List<String> named) {
  static final List<String> TEXTS = List.of("response_column");
  static final List<String> NUMBERS =
      List.of("nonrespondents", "follow_up", "wave", "main_fraction", "follow_up_fraction");

  private static final String RENAMED = "by_";

  /** Refuses a table that is neither. */
  DrawSource {
    if (!table.has("follow_up") && !table.has("follow_up_fraction")) {
      throw table.fault(
          "it has neither the column 'follow_up' of an allocation nor the column"
              + " 'follow_up_fraction' of a wave plan. Give the table 'allocation' or"
              + " 'fractions'.");
    }
  }

  boolean isWavePlan() {
    return table.has("follow_up_fraction");
  }

  /** The cell columns, as the sample names them. */
  List<String> cells() {
    if (!named.isEmpty()) {
      return named;
    }
    Set<String> results = results();
    return table.table().names().stream()
        .filter(name -> !results.contains(Names.fold(name)))
        .map(
            name ->
                name.startsWith(RENAMED) && results.contains(name.substring(RENAMED.length()))
                    ? name.substring(RENAMED.length())
                    : name)
        .toList();
  }

  /** The column of first-phase respondents that an allocation was made for, if it says. */
  @Nullable String response() {
    String column = table.rowCount() == 0 ? "" : table.text(0, "response_column");
    return column.isEmpty() ? null : column;
  }

  /** The table's rows for each cell of the sample. Refuses a cell that has none. */
  List<List<Integer>> rowsOf(Cells cells) {
    Set<String> results = results();
    List<List<String>> labels =
        table.labels(cells().stream().map(c -> results.contains(c) ? RENAMED + c : c).toList());
    Map<List<String>, List<Integer>> rowsOfLabels = new LinkedHashMap<>();
    for (int row = 0; row < labels.size(); row++) {
      rowsOfLabels.computeIfAbsent(labels.get(row), key -> new ArrayList<>()).add(row);
    }
    List<List<Integer>> rows = new ArrayList<>();
    for (int cell = 0; cell < cells.count(); cell++) {
      List<Integer> found = rowsOfLabels.get(cells.labels(cell));
      if (found == null) {
        throw table.fault(
            "there is no row for %s, whose nonrespondents would have no chance of a follow-up. Add one, or plan again on this sample.%s"
                .formatted(
                    cells.describe(cell),
                    Names.nearMatch(
                        String.join(", ", cells.labels(cell)),
                        rowsOfLabels.keySet().stream().map(l -> String.join(", ", l)).toList())));
      }
      rows.add(found);
    }
    return rows;
  }

  /** For each cell, its cumulative fraction in each wave. */
  List<double[]> fractions(Cells cells, String column) {
    double[] fraction = table.required(column, f -> f > 0 && f <= 1, "above 0 and at most 1");
    double[] wave =
        table.optional(
            "wave",
            1,
            t -> t >= 1 && t <= table.rowCount() && t == Math.rint(t),
            "one of the numbers 1, 2 and so on");
    int waves = (int) Arrays.stream(wave).max().orElse(1);
    List<double[]> fractions = new ArrayList<>();
    for (List<Integer> rows : rowsOf(cells)) {
      double[] ofWave = new double[waves];
      rows.forEach(row -> ofWave[(int) wave[row] - 1] = fraction[row]);
      String cell = cells.describe(fractions.size());
      if (rows.size() != waves || Arrays.stream(ofWave).anyMatch(f -> f == 0)) {
        throw table.fault(
            "%s has %s for %s. Give it one row for each wave."
                .formatted(cell, Wording.count(rows.size(), "row"), Wording.count(waves, "wave")));
      }
      for (int t = 1; t < waves; t++) {
        if (ofWave[t] < ofWave[t - 1]) {
          throw table.fault(
              "the %s of %s falls in wave %d. Each wave holds the earlier ones, so give cumulative fractions."
                  .formatted(column, cell, t + 1));
        }
      }
      fractions.add(ofWave);
    }
    return fractions;
  }

  private Set<String> results() {
    Layout layout = isWavePlan() ? Handover.fractions(List.of()) : Handover.allocation(List.of());
    return layout.fields().stream().map(Layout.Field::name).collect(Collectors.toSet());
  }

  static List<String> known() {
    return Stream.concat(TEXTS.stream(), NUMBERS.stream()).toList();
  }
}
