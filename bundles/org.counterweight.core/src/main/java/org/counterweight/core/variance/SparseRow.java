package org.counterweight.core.variance;

import java.util.Arrays;
import java.util.List;
import org.counterweight.core.linear.ModelMatrix;

/** A row of few entries, refilled for each row of the sample. A column may occur twice. */
final class SparseRow {
  int size;
  int[] columns = new int[16];
  double[] values = new double[16];

  void clear() {
    size = 0;
  }

  void add(int column, double value) {
    if (value == 0) {
      return;
    }
    if (size == columns.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    columns[size] = column;
    values[size++] = value;
  }

  /** Appends a multiple of a matrix's row, with its columns moved by an offset. */
  void add(double multiple, ModelMatrix x, int row, int offset) {
    if (multiple != 0) {
      List<ModelMatrix.Slot> slots = x.slots();
      for (int s = 0; s < slots.size(); s++) {
        ModelMatrix.Slot slot = slots.get(s);
        add(offset + slot.column(row), multiple * slot.value(row));
      }
    }
  }
}
