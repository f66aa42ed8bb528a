package org.counterweight.core.allocation.input;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The table that an option holds. Its refusals name the option.
 *
 * @param known the columns that the step reads, apart from the keys that the user names
 */
public record OptionTable(String option, Table table, List<String> known) {
  /** The row of a cell that the table does not list. */
  public static final int ABSENT = -1;

  /** The option's table, if it has one. */
  public static @Nullable OptionTable read(
      Options options, String option, List<String> texts, List<String> numbers) {
    Table table = options.table(option, texts, numbers);
    return table == null
        ? null
        : new OptionTable(option, table, Stream.concat(texts.stream(), numbers.stream()).toList());
  }

  public int rowCount() {
    return table.rowCount();
  }

  /** Whether it has one of the known columns. These may differ by letter case alone. */
  public boolean has(String column) {
    return table.names().contains(column);
  }

  public InputException fault(String problem) {
    return new InputException(problem).in("table '" + option + "'");
  }

  public InputException fault(int row, String column, String problem) {
    return fault(table.fault(row, column, problem).getMessage());
  }

  /** A column that must be present, and valid in every row. */
  public double[] required(String column, DoublePredicate valid, String rule) {
    if (!has(column)) {
      throw fault(
          "there is no column %s. Add it; the table has only %s."
              .formatted(Wording.quote(column), Wording.list(table.names())));
    }
    return named(() -> table.numbers(column, row -> true, valid, rule));
  }

  /** A column that may be absent or have empty cells, which take the fallback. */
  public double[] optional(String column, double fallback, DoublePredicate valid, String rule) {
    double[] values = new double[rowCount()];
    Arrays.fill(values, fallback);
    if (has(column)) {
      double[] given = table.numbers(column);
      named(() -> table.numbers(column, row -> !Double.isNaN(given[row]), valid, rule));
      Arrays.setAll(values, row -> Double.isNaN(given[row]) ? fallback : given[row]);
    }
    return values;
  }

  /** A cell's text. Empty if the column is absent. */
  public String text(int row, String column) {
    return has(column) ? table.categories(column).text(row) : "";
  }

  /** Each row's labels in key columns, which must be present. An empty cell gives empty text. */
  public List<List<String>> labels(List<String> keys) {
    var columns = named(() -> keys.stream().map(table::categories).toList());
    return IntStream.range(0, rowCount())
        .mapToObj(row -> columns.stream().map(column -> column.text(row)).toList())
        .toList();
  }

  /** Warns of columns that nothing reads, since a misspelt optional one would go unnoticed. */
  public void warnOfUnread(List<String> keys, Notes notes) {
    for (String column : table.names()) {
      if (!known.contains(column) && Names.indexOf(column, keys) < 0) {
        notes.warn(
            "the column %s of the table '%s' is not used. %s"
                .formatted(
                    Wording.quote(column),
                    option,
                    Names.suggest(column, Stream.concat(keys.stream(), known.stream()).toList())));
      }
    }
  }

  /**
   * Each cell's row, or {@link #ABSENT}. A table that has only some of the key columns gives one
   * row to all cells that agree on those.
   *
   * @param noun what a cell is called in messages
   * @param needed the cells that must have a row
   */
  public int[] rowsOf(Cells cells, String noun, IntPredicate needed, Notes notes) {
    List<String> keys = cells.names().stream().filter(table::has).toList();
    Map<List<String>, Integer> rowOf = index(keys, cells.names());
    Set<Integer> used = new HashSet<>();
    int[] rows = new int[cells.count()];
    for (int cell = 0; cell < rows.length; cell++) {
      List<String> all = cells.labels(cell);
      List<String> labels = keys.stream().map(key -> all.get(cells.names().indexOf(key))).toList();
      rows[cell] = rowOf.getOrDefault(labels, ABSENT);
      used.add(rows[cell]);
      if (rows[cell] == ABSENT && needed.test(cell)) {
        throw fault(
            "there is no row for the %s %s. Add one.%s"
                .formatted(noun, cells.describe(cell), nearMatch(labels, rowOf.keySet())));
      }
    }
    List<String> idle =
        rowOf.entrySet().stream()
            .filter(entry -> !used.contains(entry.getValue()))
            .sorted(Map.Entry.comparingByValue())
            .map(entry -> Cells.describe(keys, entry.getKey()))
            .toList();
    if (!idle.isEmpty()) {
      notes.warn(
          "the table '%s' has %s for which the data has no %s: %s."
              .formatted(option, Wording.count(idle.size(), "row"), noun, Wording.list(idle)));
    }
    return rows;
  }

  private Map<List<String>, Integer> index(List<String> keys, List<String> allKeys) {
    Map<List<String>, Integer> rowOf = new HashMap<>();
    List<List<String>> labels = labels(keys);
    for (int row = 0; row < labels.size(); row++) {
      Integer earlier = rowOf.put(labels.get(row), row);
      if (earlier != null) {
        List<String> lacking = allKeys.stream().filter(key -> !keys.contains(key)).toList();
        throw fault(
            "%s and %s are both for %s. %s"
                .formatted(
                    table.rowName(earlier),
                    table.rowName(row),
                    Cells.describe(keys, labels.get(row)),
                    lacking.isEmpty()
                        ? "Keep one."
                        : "Keep one, or add the column " + Wording.list(lacking) + "."));
      }
    }
    return rowOf;
  }

  private static String nearMatch(List<String> labels, Set<List<String>> listed) {
    for (int i = 0; i < labels.size(); i++) {
      Set<String> others = new TreeSet<>();
      for (List<String> row : listed) {
        others.add(row.get(i));
      }
      String hint = Names.nearMatch(labels.get(i), others);
      if (!hint.isEmpty()) {
        return hint;
      }
    }
    return "";
  }

  /** Reads from the table, and puts its name in front of a refusal. */
  public <T> T named(Supplier<T> reading) {
    try {
      return Objects.requireNonNull(reading.get());
    } catch (InputException e) {
      throw e.in("table '" + option + "'");
    }
  }
}
