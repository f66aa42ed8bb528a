package org.counterweight.core.table;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The combinations of some categorical columns that occur among chosen rows: classes, strata or
 * domains. They are in natural order, with the last column running fastest. No columns give one
 * cell.
 */
public final class Cells {
  private final List<String> names;
  private final List<Categories> columns;
  private final Groups groups;
  private final int[] firstRows;

  private Cells(List<String> names, List<Categories> columns, Groups groups) {
    this.names = names;
    this.columns = columns;
    this.groups = groups;
    this.firstRows = groups.firstRows();
  }

  /** The cells of the chosen rows, which must all have a value in each column. */
  public static Cells of(Table table, List<String> names, IntPredicate chosen) {
    List<Categories> columns = names.stream().map(name -> table.categories(name, chosen)).toList();
    Groups groups = Groups.single(table.rowCount(), chosen);
    for (Categories column : columns) {
      groups = groups.cross(Groups.of(column));
    }
    return new Cells(names, columns, groups);
  }

  /** Refuses more cells than the limit, which is what a continuous column gives. */
  public Cells atMost(int limit, String noun) {
    if (count() > limit) {
      List<String> sizes =
          IntStream.range(0, names.size())
              .mapToObj(
                  i ->
                      Wording.quote(names.get(i))
                          + " has "
                          + Wording.count(columns.get(i).labels().size(), "value"))
              .toList();
      throw new InputException(
          "there would be %s, and the limit is %d: %s. If a column is continuous or an identifier, group its values or choose another."
              .formatted(Wording.count(count(), noun), limit, Wording.list(sizes)));
    }
    return this;
  }

  /** The same, and refuses a column in which most of many rows have a value of their own. */
  public Cells coarse(int limit, String noun) {
    for (int i = 0; i < columns.size(); i++) {
      int values = columns.get(i).labels().size();
      if (values > Limits.DISTINCT_VALUES && values > ids().length / 2) {
        throw new InputException(
            "the column %s has %d values in %d rows, so it is continuous or an identifier, and cannot form a %s. Group its values, or choose another column."
                .formatted(Wording.quote(names.get(i)), values, ids().length, noun));
      }
    }
    return atMost(limit, noun);
  }

  public List<String> names() {
    return names;
  }

  public Groups groups() {
    return groups;
  }

  /** Each row's cell, or {@link Groups#NONE} for a row that was not chosen. */
  public int[] ids() {
    return groups.ids();
  }

  public int count() {
    return groups.count();
  }

  public int firstRow(int cell) {
    return firstRows[cell];
  }

  /** A cell's label in each column. */
  public List<String> labels(int cell) {
    return columns.stream().map(column -> column.text(firstRows[cell])).toList();
  }

  /** A cell as messages name it: "region=hills, sex=2". */
  public String describe(int cell) {
    return describe(names, labels(cell));
  }

  /** Labels as messages name them. */
  public static String describe(List<String> names, List<String> labels) {
    return names.isEmpty()
        ? "(the whole sample)"
        : IntStream.range(0, names.size())
            .mapToObj(i -> names.get(i) + "=" + labels.get(i))
            .collect(Collectors.joining(", "));
  }
}
