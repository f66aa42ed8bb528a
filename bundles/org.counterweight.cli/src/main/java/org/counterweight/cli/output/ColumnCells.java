package org.counterweight.cli.output;

import java.util.List;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.jspecify.annotations.Nullable;

/** The cells of result columns, row by row. */
final class ColumnCells {
  private record Values(double[] numbers, @Nullable Categories texts) {}

  private final Values[] columns;

  ColumnCells(List<Column> columns) {
    this.columns =
        columns.stream()
            .map(
                column ->
                    column.type() == Column.Type.TEXT
                        ? new Values(new double[0], column.categories())
                        : new Values(column.numbers(), null))
            .toArray(Values[]::new);
  }

  void write(int row, CsvBuffer out) {
    for (Values column : columns) {
      Categories texts = column.texts();
      if (texts == null) {
        out.number(column.numbers()[row]);
      } else {
        out.text(texts.text(row));
      }
    }
  }
}
