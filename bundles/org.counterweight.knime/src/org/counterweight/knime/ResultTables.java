package org.counterweight.knime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.counterweight.core.step.Layout;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.RowKey;
import org.knime.core.data.container.AbstractCellFactory;
import org.knime.core.data.container.ColumnRearranger;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.data.def.LongCell;
import org.knime.core.data.def.StringCell;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;

/** Writes the core's columns as KNIME tables. Empty text and NaN become missing cells. */
public final class ResultTables {
  private ResultTables() {}

  public static DataTableSpec spec(List<Layout.Field> fields) {
    return new DataTableSpec(columnSpecs(fields, List.of()));
  }

  /** A table with rows of its own. */
  public static BufferedDataTable write(Table table, ExecutionContext exec)
      throws CanceledExecutionException {
    List<IntFunction<DataCell>> cells = cells(table.columns());
    BufferedDataContainer container = exec.createDataContainer(spec(fields(table.columns())));
    try {
      for (int k = 0; k < table.rowCount(); k++) {
        exec.checkCanceled();
        container.addRowToTable(new DefaultRow(RowKey.createRowKey((long) k), row(cells, k)));
      }
    } finally {
      container.close();
    }
    return container.getTable();
  }

  /** The sample's spec with more columns. One whose name is taken gets the ending " (#1)". */
  static DataTableSpec beside(DataTableSpec sample, List<Layout.Field> fields) {
    return new DataTableSpec(
        sample.getName(),
        Stream.concat(sample.stream(), Arrays.stream(columnSpecs(fields, sample.stream().toList())))
            .toArray(DataColumnSpec[]::new));
  }

  /** The sample with more columns, and with its own row keys and order. */
  static BufferedDataTable beside(
      BufferedDataTable sample, List<Column> columns, ExecutionContext exec, ExecutionMonitor part)
      throws CanceledExecutionException {
    if (columns.isEmpty()) {
      return sample;
    }
    DataTableSpec spec = sample.getDataTableSpec();
    List<IntFunction<DataCell>> cells = cells(columns);
    ColumnRearranger rearranger = new ColumnRearranger(spec);
    rearranger.append(
        new AbstractCellFactory(columnSpecs(fields(columns), spec.stream().toList())) {
          @Override
          public DataCell[] getCells(DataRow row, long index) {
            return row(cells, (int) index);
          }
        });
    return exec.createColumnRearrangeTable(sample, rearranger, part);
  }

  private static List<Layout.Field> fields(List<Column> columns) {
    return columns.stream().map(c -> new Layout.Field(c.name(), c.type(), false)).toList();
  }

  private static DataColumnSpec[] columnSpecs(
      List<Layout.Field> fields, List<DataColumnSpec> present) {
    Set<String> taken = new HashSet<>();
    present.forEach(column -> taken.add(column.getName()));
    List<DataColumnSpec> specs = new ArrayList<>();
    for (Layout.Field field : fields) {
      String name = field.name();
      for (int i = 1; !taken.add(name); i++) {
        name = field.name() + " (#" + i + ")";
      }
      DataType type =
          switch (field.type()) {
            case TEXT -> StringCell.TYPE;
            case NUMBER -> DoubleCell.TYPE;
            case COUNT -> LongCell.TYPE;
          };
      specs.add(new DataColumnSpecCreator(name, type).createSpec());
    }
    return specs.toArray(DataColumnSpec[]::new);
  }

  private static DataCell[] row(List<IntFunction<DataCell>> cells, int k) {
    DataCell[] row = new DataCell[cells.size()];
    for (int i = 0; i < row.length; i++) {
      row[i] = cells.get(i).apply(k);
    }
    return row;
  }

  private static List<IntFunction<DataCell>> cells(List<Column> columns) {
    return columns.stream().map(ResultTables::cellsOf).toList();
  }

  private static IntFunction<DataCell> cellsOf(Column column) {
    DataCell missing = DataType.getMissingCell();
    if (column.type() == Column.Type.TEXT) {
      Categories texts = column.categories();
      return k -> texts.text(k).isEmpty() ? missing : new StringCell(texts.text(k));
    }
    double[] values = column.numbers();
    return column.type() == Column.Type.COUNT
        ? k -> Double.isFinite(values[k]) ? new LongCell(Math.round(values[k])) : missing
        : k -> Double.isNaN(values[k]) ? missing : new DoubleCell(values[k]);
  }
}
