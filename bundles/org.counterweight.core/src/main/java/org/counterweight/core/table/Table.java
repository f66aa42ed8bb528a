package org.counterweight.core.table;

import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Columns of equal length. Names are matched without regard to letter case and stray spaces. */
public final class Table {
  private final int rowCount;
  private final List<Column> columns;
  private final List<String> names;
  private final IntFunction<String> rowName;

  private Table(int rowCount, List<Column> columns, IntFunction<String> rowName) {
    this.rowCount = rowCount;
    this.columns = List.copyOf(columns);
    this.names = columns.stream().map(Column::name).toList();
    this.rowName = rowName;
    for (Column column : columns) {
      if (column.size() != rowCount) {
        throw new IllegalArgumentException("column " + column.name() + " has another length");
      }
    }
  }

  /** A table whose rows are named "row 1", "row 2" and so on in messages. */
  public static Table of(List<Column> columns) {
    return of(columns.isEmpty() ? 0 : columns.get(0).size(), columns, row -> "row " + (row + 1));
  }

  /** A table whose source names the rows, given their index: "row 7 (line 8)", say. */
  public static Table of(int rowCount, List<Column> columns, IntFunction<String> rowName) {
    return new Table(rowCount, columns, rowName);
  }

  public int rowCount() {
    return rowCount;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<String> names() {
    return names;
  }

  public String rowName(int row) {
    return rowName.apply(row);
  }

  public boolean has(String name) {
    return Names.indexOf(name, names) >= 0;
  }

  public Column column(String name) {
    int index = Names.indexOf(name, names);
    if (index < 0) {
      throw noSuchColumn(name, names);
    }
    return columns.get(index);
  }

  /** The refusal of a column that is not among those named. */
  public static InputException noSuchColumn(String name, List<String> names) {
    return new InputException(
        "there is no column " + Wording.quote(name) + ". " + Names.suggest(name, names));
  }

  /** This table with more columns. A name that is taken is refused. */
  public Table with(List<Column> added) {
    for (Column column : added) {
      if (names.contains(column.name())) {
        throw new InputException(
            "the data already has a column "
                + Wording.quote(column.name())
                + ", which this step adds. Rename or remove that column.");
      }
    }
    return new Table(rowCount, Stream.concat(columns.stream(), added.stream()).toList(), rowName);
  }

  /** The refusal of one cell. */
  public InputException fault(int row, String column, String problem) {
    return new InputException(rowName(row) + ", column " + Wording.quote(column) + ": " + problem);
  }

  /** A column's finite numbers, NaN where missing. */
  public double[] numbers(String name) {
    double[] values = read(name, Column::numbers);
    for (int k = 0; k < rowCount; k++) {
      if (Math.abs(values[k]) == Double.POSITIVE_INFINITY) {
        throw fault(k, name, "the value is infinite. Correct it, or leave the cell empty.");
      }
    }
    return values;
  }

  /** A column's finite numbers. A missing one is refused where it is needed, and NaN elsewhere. */
  public double[] numbers(String name, IntPredicate needed) {
    double[] values = numbers(name);
    for (int k = 0; k < rowCount; k++) {
      if (Double.isNaN(values[k]) && needed.test(k)) {
        throw missing(k, name);
      }
    }
    return values;
  }

  /** A column's numbers, which must be present and valid where needed; "above 0", say. */
  public double[] numbers(String name, IntPredicate needed, DoublePredicate valid, String rule) {
    double[] values = numbers(name, needed);
    for (int k = 0; k < rowCount; k++) {
      if (!valid.test(values[k]) && needed.test(k)) {
        throw fault(
            k,
            name,
            "the value is %s, but must be %s. Correct it, or choose another column."
                .formatted(Wording.number(values[k]), rule));
      }
    }
    return values;
  }

  public Categories categories(String name) {
    return read(name, Column::categories);
  }

  /** A column's categories. An empty cell is refused where it is needed. */
  public Categories categories(String name, IntPredicate needed) {
    Categories categories = categories(name);
    int[] codes = categories.codes();
    for (int k = 0; k < rowCount; k++) {
      if (codes[k] == Categories.MISSING && needed.test(k)) {
        throw missing(k, name);
      }
    }
    return categories;
  }

  /** A yes/no column: 1/0, true/false or yes/no in any letter case. False where not needed. */
  public boolean[] flags(String name, IntPredicate needed) {
    Categories categories = categories(name, needed);
    double[] meaning = categories.labels().stream().mapToDouble(Table::flagValue).toArray();
    int[] codes = categories.codes();
    boolean[] flags = new boolean[rowCount];
    for (int k = 0; k < rowCount; k++) {
      if (needed.test(k)) {
        double value = meaning[codes[k]];
        if (value != 0 && value != 1) {
          throw fault(
              k,
              name,
              Wording.quote(categories.text(k))
                  + " is neither yes nor no. Recode it as 1/0, true/false or yes/no.");
        }
        flags[k] = value == 1;
      }
    }
    return flags;
  }

  /** 1 for yes, 0 for no, and anything else for other text. */
  public static double flagValue(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> 1;
      case "false", "no" -> 0;
      default -> NumberText.parse(text);
    };
  }

  private InputException missing(int row, String name) {
    return fault(
        row, name, "the value is missing, and this row needs one. Fill it in or impute it.");
  }

  private <T> T read(String name, Function<Column, T> view) {
    try {
      return view.apply(column(name));
    } catch (CellException e) {
      throw fault(e.row(), name, e.getMessage());
    }
  }
}
