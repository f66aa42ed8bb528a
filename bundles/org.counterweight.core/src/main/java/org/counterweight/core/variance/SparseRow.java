package org.counterweight.core.variance;

import java.util.Arrays;

/** A growing list of entries, each a column with a value. */
final class SparseRow {
  int size;
  int[] columns = new int[16];
  double[] values = new double[16];

  void add(int column, double value) {
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, size + size / 2);
      values = Arrays.copyOf(values, size + size / 2);
    }
    columns[size] = column;
    values[size++] = value;
  }
}
