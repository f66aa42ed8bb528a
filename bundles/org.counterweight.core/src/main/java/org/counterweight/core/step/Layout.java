package org.counterweight.core.step;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.counterweight.core.table.Column;

/** The name and the columns of a result table. Each method gives a layout with more columns. */
public record Layout(String name, Placement placement, List<Field> fields) {
  /** The name of a weighting step's main table, which is written as {@code step-N-KIND}. */
  public static final String DIAGNOSTICS = "diagnostics";

  /** How the rows of a result relate to the sample's. */
  public enum Placement {
    /** A table of its own. */
    OWN_ROWS,
    /** Columns that are written beside the sample's. With no fields, the data decide them. */
    BESIDE_SAMPLE,
    /** The same, and later steps can read them as part of the sample. */
    JOINS_SAMPLE
  }

  /** A result column. A key is a column that the user named, such as a domain. */
  public record Field(String name, Column.Type type, boolean key) {}

  /** Gives a key whose name is taken by another column the prefix {@code by_}. */
  public Layout {
    Set<String> taken = new HashSet<>();
    fields.stream().filter(field -> !field.key()).forEach(field -> taken.add(field.name()));
    List<Field> distinct = new ArrayList<>();
    for (Field field : fields) {
      String free = field.name();
      while (field.key() && !taken.add(free)) {
        free = "by_" + free;
      }
      distinct.add(new Field(free, field.type(), field.key()));
    }
    fields = List.copyOf(distinct);
  }

  public static Layout named(String name) {
    return new Layout(name, Placement.OWN_ROWS, List.of());
  }

  public Layout placed(Placement where) {
    return new Layout(name, where, fields);
  }

  public Layout renamed(String newName) {
    return new Layout(newName, placement, fields);
  }

  public Layout keys(List<String> names) {
    return plus(names, Column.Type.TEXT, true);
  }

  public Layout text(String... names) {
    return plus(List.of(names), Column.Type.TEXT, false);
  }

  public Layout numbers(String... names) {
    return plus(List.of(names), Column.Type.NUMBER, false);
  }

  public Layout counts(String... names) {
    return plus(List.of(names), Column.Type.COUNT, false);
  }

  /** An empty table of this layout, to be filled row by row. */
  public Rows rows() {
    return new Rows(this);
  }

  private Layout plus(List<String> names, Column.Type type, boolean key) {
    return new Layout(
        name,
        placement,
        Stream.concat(fields.stream(), names.stream().map(n -> new Field(n, type, key))).toList());
  }
}
