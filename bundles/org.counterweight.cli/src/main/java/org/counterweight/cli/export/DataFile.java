package org.counterweight.cli.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Table;

/**
 * A table as a CSV file in the workflow, with a type for each column. KNIME would guess the types,
 * and so turn the codes 01 and 1 into one.
 */
record DataFile(String name, int rowCount, List<Field> fields) {
  /** A leading zero, or more digits than a double keeps. */
  private static final Pattern CODE = Pattern.compile("0\\d.*|\\d{16,}");

  /** The types that KNIME's CSV Reader is given. */
  enum Type {
    WHOLE,
    NUMBER,
    TEXT
  }

  /** A column, whose cell is empty where the value is missing. */
  record Field(String name, Type type, IntFunction<String> cell) {}

  /** The sample. A column that a step reads arrives as the step reads it on the command line. */
  static DataFile ofSample(Table sample, List<ColumnUse> named, Runnable beforeOtherColumns) {
    List<ColumnUse> uses =
        named.stream().filter(use -> !use.optional() || sample.has(use.name())).toList();
    Map<String, Field> used = new HashMap<>();
    for (ColumnUse use : uses) {
      String name = sample.column(use.name()).name();
      boolean asNumber = reads(sample, uses, name, ColumnUse.As.NUMBER);
      boolean asCode = reads(sample, uses, name, ColumnUse.As.CATEGORY);
      used.computeIfAbsent(
          name,
          key ->
              !asCode
                  ? numbers(name, sample.numbers(name))
                  : asNumber ? both(sample, name) : codes(name, sample.categories(name)));
    }
    beforeOtherColumns.run();
    List<Field> fields = new ArrayList<>();
    for (String name : sample.names()) {
      Field field = used.get(name);
      fields.add(field == null ? guessed(sample, name) : field);
    }
    return new DataFile("sample.csv", sample.rowCount(), fields);
  }

  /** The table of an option, whose columns the step has already typed. */
  static DataFile ofOption(String name, Table table) {
    return new DataFile(
        name,
        table.rowCount(),
        table.columns().stream()
            .map(
                column ->
                    column.type() == Column.Type.TEXT
                        ? text(column.name(), column.categories())
                        : numbers(column.name(), column.numbers()))
            .toList());
  }

  void write(Writer out) throws IOException {
    for (int row = -1; row < rowCount; row++) {
      for (int i = 0; i < fields.size(); i++) {
        Field field = fields.get(i);
        String cell = row < 0 ? field.name() : field.cell().apply(row);
        // An empty line would be no row.
        boolean quoted = cell.isEmpty() ? fields.size() == 1 : row < 0 || field.type() == Type.TEXT;
        out.write(i == 0 ? "" : ",");
        out.write(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
      }
      out.write('\n');
    }
  }

  private static boolean reads(Table sample, List<ColumnUse> uses, String name, ColumnUse.As as) {
    return uses.stream()
        .anyMatch(use -> use.as() == as && sample.column(use.name()).name().equals(name));
  }

  private static Field numbers(String name, double[] values) {
    boolean whole = Arrays.stream(values).allMatch(v -> Double.isNaN(v) || v == (int) v);
    return new Field(name, whole ? Type.WHOLE : Type.NUMBER, k -> spelling(values[k]));
  }

  private static Field text(String name, Categories codes) {
    return new Field(name, Type.TEXT, codes::text);
  }

  /** Codes are stored as numbers only if each number spells its code again. */
  private static Field codes(String name, Categories codes) {
    boolean numeric =
        codes.labels().stream().allMatch(label -> spelling(NumberText.parse(label)).equals(label));
    if (!numeric) {
      return text(name, codes);
    }
    double[] ofLabel = codes.labels().stream().mapToDouble(NumberText::parse).toArray();
    return numbers(
        name,
        IntStream.of(codes.codes())
            .mapToDouble(code -> code == Categories.MISSING ? Double.NaN : ofLabel[code])
            .toArray());
  }

  /** A column read in both ways stays text if its codes need that. A node reads numbers from it. */
  private static Field both(Table sample, String name) {
    double[] values = sample.numbers(name);
    Categories codes = sample.categories(name);
    for (int k = 0; k < values.length; k++) {
      if (!isSame(codes.text(k), values[k])) {
        throw sample.fault(
            k,
            name,
            "the plan reads this column both as numbers and as codes, and KNIME cannot hold this"
                + " cell as both. Copy the column, and use one copy for each purpose.");
      }
    }
    return codes(name, codes);
  }

  /** A column that no step reads is numeric if it looks so, ready for the next analysis. */
  private static Field guessed(Table sample, String name) {
    Categories codes = sample.categories(name);
    if (codes.labels().stream().anyMatch(label -> CODE.matcher(label).matches())) {
      return text(name, codes);
    }
    try {
      double[] values = sample.numbers(name);
      // Only the decimal mark may change: 1,200 might be two codes, and nobody has said otherwise.
      boolean plain =
          IntStream.range(0, values.length)
              .allMatch(k -> isSame(codes.text(k).replace(',', '.'), values[k]));
      return plain ? numbers(name, values) : text(name, codes);
    } catch (InputException notNumbers) {
      return text(name, codes);
    }
  }

  private static boolean isSame(String text, double value) {
    return Double.compare(NumberText.parse(text) + 0.0, value + 0.0) == 0;
  }

  private static String spelling(double value) {
    return Double.isNaN(value) ? "" : NumberText.format(value);
  }
}
