package org.counterweight.knime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.filter.TableFilter;
import org.knime.core.data.v2.RowCursor;
import org.knime.core.data.v2.RowRead;
import org.knime.core.node.BufferedDataTable;

/** Reads KNIME tables into the core's columns. */
public final class InputTables {
  private static final int ROWS_BETWEEN_REPORTS = 4096;

  private InputTables() {}

  /** The columns that are used, read in one pass. */
  static Table read(BufferedDataTable table, List<ColumnUse> uses, Progress progress) {
    if (table.size() > Integer.MAX_VALUE - 8) {
      throw new InputException(
          "the table has %d rows, more than can be held in memory. Weight it in parts."
              .formatted(table.size()));
    }
    int rows = (int) table.size();
    List<DataColumnSpec> specs = table.getDataTableSpec().stream().toList();
    List<String> names = specs.stream().map(DataColumnSpec::getName).toList();
    Map<Integer, ColumnReader> byIndex = new TreeMap<>();
    for (ColumnUse use : uses) {
      int index = Names.indexOf(use.name(), names);
      if (index >= 0) {
        byIndex.computeIfAbsent(index, i -> ColumnReader.of(specs.get(i), i, rows));
      } else if (!use.optional()) {
        throw Table.noSuchColumn(use.name(), names);
      }
    }
    ColumnReader[] readers = byIndex.values().toArray(ColumnReader[]::new);
    if (readers.length > 0) {
      int[] indices = byIndex.keySet().stream().mapToInt(Integer::intValue).toArray();
      try (RowCursor cursor = table.cursor(TableFilter.materializeCols(indices))) {
        for (int k = 0; cursor.canForward(); k++) {
          if (k % ROWS_BETWEEN_REPORTS == 0) {
            progress.report((double) k / rows);
          }
          RowRead row = cursor.forward();
          for (ColumnReader reader : readers) {
            reader.read(row, k);
          }
        }
      }
    }
    return Table.of(
        rows, Arrays.stream(readers).map(ColumnReader::column).toList(), k -> rowName(table, k));
  }

  /** Every column: for the table of an option, such as the totals. */
  public static Table readAll(BufferedDataTable table, Progress progress) {
    return read(
        table,
        table.getDataTableSpec().stream()
            .map(column -> new ColumnUse(column.getName(), ColumnUse.As.CATEGORY))
            .toList(),
        progress);
  }

  /** The columns of a spec, without rows. */
  static Table empty(DataTableSpec spec) {
    return Table.of(spec.stream().map(c -> Column.ofText(c.getName(), List.of())).toList());
  }

  /** Looks the key up when a message needs it, so that a million keys are never held. */
  private static String rowName(BufferedDataTable table, int row) {
    try (RowCursor cursor = table.cursor(TableFilter.filterRangeOfRows(row, row))) {
      String key = cursor.forward().getRowKey().getString();
      return "row " + (row + 1) + " (RowID " + Wording.quote(key) + ")";
    }
  }
}
