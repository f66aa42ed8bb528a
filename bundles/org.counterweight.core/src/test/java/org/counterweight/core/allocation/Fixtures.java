package org.counterweight.core.allocation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/** Small tables and plans for the tests of the follow-up steps. */
final class Fixtures {
  private Fixtures() {}

  /** A table from lines of comma-separated cells, the first being the header. */
  static Table csv(String text) {
    List<String[]> lines = text.lines().map(line -> line.split(",", -1)).toList();
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < lines.get(0).length; j++) {
      int at = j;
      columns.add(
          Column.ofText(lines.get(0)[j], lines.stream().skip(1).map(line -> line[at]).toList()));
    }
    return Table.of(columns);
  }

  static Table resource(String name) {
    try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
      return csv(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Run run(Table data, String... steps) {
    return run(data, Map.of(), steps);
  }

  /** Runs steps written as in a plan. A path is looked up among the given tables. */
  static Run run(Table data, Map<String, Table> files, String... steps) {
    return run(data, plan(files, steps));
  }

  static Run run(Table data, Plan plan) {
    return Run.of(plan, data, Progress.NONE);
  }

  static Plan plan(Map<String, Table> files, String... steps) {
    return PlanFormat.read("steps:\n  - " + String.join("\n  - ", steps), files::get);
  }

  static Table noData() {
    return Table.of(List.of());
  }

  static String warnings(Run run) {
    return String.join("\n", run.last().warnings());
  }

  /** The rows of a table, each as its texts by column. */
  static List<Map<String, String>> rows(Table table) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (int k = 0; k < table.rowCount(); k++) {
      Map<String, String> row = new LinkedHashMap<>();
      for (Column column : table.columns()) {
        row.put(column.name(), column.categories().text(k));
      }
      rows.add(row);
    }
    return rows;
  }

  /** The one row that has the given values: column, value, column, value and so on. */
  static int find(Table table, String... where) {
    int[] found = IntStream.range(0, table.rowCount()).filter(matches(table, where)).toArray();
    if (found.length != 1) {
      throw new AssertionError(found.length + " rows match " + List.of(where));
    }
    return found[0];
  }

  static double number(Table table, String column, String... where) {
    return table.numbers(column)[find(table, where)];
  }

  static String text(Table table, String column, String... where) {
    return table.categories(column).text(find(table, where));
  }

  static Table filter(Table table, String... where) {
    return select(
        table, IntStream.range(0, table.rowCount()).filter(matches(table, where)).toArray());
  }

  /** Some rows of a table, in the given order. */
  static Table select(Table table, int[] rows) {
    return Table.of(
        table.columns().stream()
            .map(
                column ->
                    Column.ofText(
                        column.name(),
                        IntStream.of(rows).mapToObj(column.categories()::text).toList()))
            .toList());
  }

  /** Some columns of a table: old name, new name, old name, new name and so on. */
  static Table project(Table table, String... names) {
    return Table.of(
        IntStream.range(0, names.length / 2)
            .mapToObj(i -> Column.ofCategories(names[2 * i + 1], table.categories(names[2 * i])))
            .toList());
  }

  /** A table with one column added or replaced. */
  static Table with(Table table, String name, IntFunction<Object> value) {
    List<Column> columns = new ArrayList<>(table.columns());
    columns.removeIf(column -> column.name().equals(name));
    columns.add(
        Column.ofText(
            name,
            IntStream.range(0, table.rowCount()).mapToObj(value).map(String::valueOf).toList()));
    return Table.of(columns);
  }

  private static IntPredicate matches(Table table, String... where) {
    return k ->
        IntStream.range(0, where.length / 2)
            .allMatch(i -> table.categories(where[2 * i]).text(k).equals(where[2 * i + 1]));
  }
}
