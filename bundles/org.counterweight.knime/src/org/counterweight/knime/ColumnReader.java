package org.counterweight.knime;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.NumberText;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DataValue;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.LongValue;
import org.knime.core.data.StringValue;
import org.knime.core.data.v2.RowRead;

/** Collects the cells of one KNIME column. */
abstract class ColumnReader {
  final String name;
  final int index;

  private ColumnReader(String name, int index) {
    this.name = name;
    this.index = index;
  }

  static ColumnReader of(DataColumnSpec spec, int index, int rows) {
    DataType type = spec.getType();
    if (type.isCompatible(BooleanValue.class)) {
      return new Booleans(spec.getName(), index, rows);
    }
    if (type.isCompatible(LongValue.class)) {
      return new WholeNumbers(spec.getName(), index, rows);
    }
    return type.isCompatible(DoubleValue.class)
        ? new Numbers(spec.getName(), index, rows)
        : new Texts(spec.getName(), index, rows);
  }

  abstract void read(RowRead row, int k);

  abstract Column column();

  private static class Numbers extends ColumnReader {
    final double[] values;

    Numbers(String name, int index, int rows) {
      super(name, index);
      values = new double[rows];
    }

    @Override
    void read(RowRead row, int k) {
      values[k] =
          row.isMissing(index) ? Double.NaN : row.<DoubleValue>getValue(index).getDoubleValue();
    }

    @Override
    Column column() {
      return Column.ofNumbers(name, values);
    }
  }

  /** Keeps the digits of identifiers that are too long for a double to tell apart. */
  private static final class WholeNumbers extends ColumnReader {
    private final double[] values;
    private final Map<Integer, String> digits = new HashMap<>();

    WholeNumbers(String name, int index, int rows) {
      super(name, index);
      values = new double[rows];
    }

    @Override
    void read(RowRead row, int k) {
      if (row.isMissing(index)) {
        values[k] = Double.NaN;
        return;
      }
      long value = row.<LongValue>getValue(index).getLongValue();
      values[k] = (double) value;
      if (Math.abs(values[k]) >= 0x1p53) {
        digits.put(k, Long.toString(value));
      }
    }

    @Override
    Column column() {
      return digits.isEmpty()
          ? Column.ofNumbers(name, values)
          : new Labelled(name, values, Categories.of(values.length, this::label));
    }

    private String label(int k) {
      return Double.isNaN(values[k]) ? "" : digits.getOrDefault(k, NumberText.format(values[k]));
    }
  }

  /** 1 and 0 as numbers, "true" and "false" as codes. */
  private static final class Booleans extends Numbers {
    Booleans(String name, int index, int rows) {
      super(name, index, rows);
    }

    @Override
    Column column() {
      return new Labelled(name, values, Categories.of(values.length, this::label));
    }

    private String label(int k) {
      return Double.isNaN(values[k]) ? "" : Boolean.toString(values[k] != 0);
    }
  }

  private static final class Texts extends ColumnReader {
    private final int[] codes;
    private final Map<String, Integer> dictionary = new LinkedHashMap<>();

    Texts(String name, int index, int rows) {
      super(name, index);
      codes = new int[rows];
    }

    @Override
    void read(RowRead row, int k) {
      String text = row.isMissing(index) ? "" : text(row);
      codes[k] =
          text.isEmpty()
              ? Categories.MISSING
              : dictionary.computeIfAbsent(text, label -> dictionary.size());
    }

    @Override
    Column column() {
      return Column.ofCategories(name, Categories.of(codes, List.copyOf(dictionary.keySet())));
    }

    private String text(RowRead row) {
      DataValue value = row.getValue(index);
      return value instanceof StringValue text
          ? text.getStringValue()
          : row.getAsDataCell(index).toString();
    }
  }

  /** Numbers whose codes are not their digits as doubles. */
  private record Labelled(String name, double[] numbers, Categories categories) implements Column {
    @Override
    public Type type() {
      return Type.TEXT;
    }

    @Override
    public int size() {
      return numbers.length;
    }
  }
}
