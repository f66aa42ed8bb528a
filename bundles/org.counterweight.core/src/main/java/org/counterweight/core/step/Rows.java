package org.counterweight.core.step;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/** Fills a result table row by row. */
public final class Rows {
  private final Layout layout;
  private final List<List<Object>> rows = new ArrayList<>();

  Rows(Layout layout) {
    this.layout = layout;
  }

  /** Adds a row of texts and numbers. A list fills several cells; "" and NaN are missing. */
  public void add(Object... cells) {
    List<Object> row = new ArrayList<>(layout.fields().size());
    for (Object cell : cells) {
      if (cell instanceof List<?> several) {
        row.addAll(several);
      } else {
        row.add(cell);
      }
    }
    if (row.size() != layout.fields().size()) {
      throw new IllegalArgumentException(
          "a row of " + layout.name() + " has " + row.size() + " cells");
    }
    rows.add(row);
  }

  /** The finished table. An infinite number becomes missing. */
  public Output output() {
    return new Output(
        layout,
        Table.of(IntStream.range(0, layout.fields().size()).mapToObj(this::column).toList()));
  }

  private Column column(int index) {
    Layout.Field field = layout.fields().get(index);
    if (field.type() == Column.Type.TEXT) {
      return Column.ofText(
          field.name(), rows.stream().map(row -> (String) row.get(index)).toList());
    }
    double[] values =
        rows.stream()
            .mapToDouble(row -> ((Number) row.get(index)).doubleValue())
            .map(value -> Double.isFinite(value) ? value : Double.NaN)
            .toArray();
    return field.type() == Column.Type.COUNT
        ? Column.ofCounts(field.name(), values)
        : Column.ofNumbers(field.name(), values);
  }
}
