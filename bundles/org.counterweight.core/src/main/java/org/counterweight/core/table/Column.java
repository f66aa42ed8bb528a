package org.counterweight.core.table;

import java.util.List;

/** A named column that can be read as numbers or as categories. Adapters may bring their own. */
public interface Column {
  /** How a result column is stored. A count is a whole number. */
  enum Type {
    TEXT,
    NUMBER,
    COUNT
  }

  String name();

  Type type();

  int size();

  /** The values, NaN where missing. Throws {@link CellException} at a cell that is no number. */
  double[] numbers();

  /** The values as codes. A whole number's label is its digits. */
  Categories categories();

  static Column ofNumbers(String name, double[] values) {
    return new NumberColumn(name, Type.NUMBER, values);
  }

  static Column ofCounts(String name, double[] values) {
    return new NumberColumn(name, Type.COUNT, values);
  }

  static Column ofCategories(String name, Categories values) {
    return new TextColumn(name, values);
  }

  /** A column of text, in which the empty string is missing. */
  static Column ofText(String name, List<String> values) {
    return new TextColumn(name, Categories.of(values.size(), values::get));
  }
}
