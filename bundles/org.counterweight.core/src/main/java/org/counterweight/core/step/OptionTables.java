package org.counterweight.core.step;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;

/** Reads the tables that options hold: from a path, from rows in place, or as they are. */
final class OptionTables {
  private OptionTables() {}

  /** The table with the given columns as numbers, and all others as text. */
  static Table read(Object value, TableSource source, List<String> texts, List<String> numbers) {
    Table given;
    if (value instanceof Table table) {
      given = table;
    } else if (value instanceof String path) {
      given = source.read(path);
    } else if (value instanceof Map<?, ?> map
        && map.size() == 1
        && map.get("columns") instanceof List<?> header) {
      // A table without rows, which only its columns describe.
      given =
          Table.of(
              header.stream().map(name -> Column.ofText(String.valueOf(name), List.of())).toList());
    } else {
      given = fromRows(value instanceof List<?> rows ? rows : List.of(value));
    }
    List<String> names = new ArrayList<>(given.names());
    for (String known : Stream.concat(texts.stream(), numbers.stream()).toList()) {
      int index = Names.indexOf(known, names);
      if (index >= 0) {
        names.set(index, known);
      }
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      String original = given.names().get(i);
      columns.add(
          numbers.contains(name)
              ? Column.ofNumbers(name, given.numbers(original))
              : Column.ofCategories(name, given.categories(original)));
    }
    return Table.of(given.rowCount(), columns, given::rowName);
  }

  private static Table fromRows(List<?> rows) {
    Map<String, String[]> columns = new LinkedHashMap<>();
    for (int k = 0; k < rows.size(); k++) {
      if (!(rows.get(k) instanceof Map<?, ?> row)) {
        throw new InputException(
            "row "
                + (k + 1)
                + " is not a row. Give a path, or rows such as [{region: north, total: 1200}].");
      }
      for (Map.Entry<?, ?> cell : row.entrySet()) {
        Object value = cell.getValue();
        if (value instanceof List<?> || value instanceof Map<?, ?>) {
          throw new InputException(
              "row %d, column '%s' holds several values. Give one."
                  .formatted(k + 1, cell.getKey()));
        }
        columns.computeIfAbsent(String.valueOf(cell.getKey()), name -> new String[rows.size()])[k] =
            value == null ? "" : Options.textOf(value);
      }
    }
    List<Column> list = new ArrayList<>();
    columns.forEach(
        (name, cells) ->
            list.add(
                Column.ofCategories(
                    name,
                    Categories.of(cells.length, k -> Objects.requireNonNullElse(cells[k], "")))));
    return Table.of(list);
  }
}
