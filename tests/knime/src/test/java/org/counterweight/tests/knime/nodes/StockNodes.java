package org.counterweight.tests.knime.nodes;

import java.nio.file.Path;
import org.counterweight.tests.knime.harness.Port;
import org.counterweight.tests.knime.harness.Workflow;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.ColumnRearranger;
import org.knime.core.data.container.SingleCellFactory;

/** KNIME's own nodes, which users put between ours. */
record StockNodes(Workflow flow) {
  private static final String BASE = "org.knime.base.node.preproc.";

  Port sort(Port table, String column) throws Exception {
    return flow.add(BASE + "sorter.SorterNodeFactory", table)
        .configure(
            model ->
                model
                    .getNodeSettings("sortingCriteria")
                    .getNodeSettings("0")
                    .getNodeSettings("columnV2")
                    .addString("regularChoice", column))
        .out(0);
  }

  /** Joins on the row keys. A column of the right table whose name is taken gets a suffix. */
  Port join(Port left, Port right) throws Exception {
    return flow.add(BASE + "joiner3.Joiner3NodeFactory", left, right).out(0);
  }

  Port concatenate(Port top, Port bottom) throws Exception {
    return flow.add(BASE + "append.row.AppendedRowsNodeFactory", top, bottom).out(0);
  }

  /** Keeps the rows on which a boolean column is true. */
  Port filterRows(Port table, String column) throws Exception {
    return flow.add(BASE + "filter.row3.RowFilterNodeFactory", table)
        .configure(
            model -> {
              var criterion = model.addNodeSettings("predicates").addNodeSettings("0");
              var chosen = criterion.addNodeSettings("columnV2");
              chosen.addString("regularChoice", column);
              chosen.addString("specialChoice_Internals", null);
              criterion.addString("operator", "IS_TRUE");
              var values = criterion.addNodeSettings("predicateValues");
              values.addNodeSettings("values");
              values.addString("inputKind", "SINGLE");
            })
        .out(0);
  }

  Port drop(Port table, String... columns) throws Exception {
    return flow.add(BASE + "filter.column.DataColumnSpecFilterNodeFactory", table)
        .configure(
            model -> {
              model.getNodeSettings("column-filter").addStringArray("included_names");
              model.getNodeSettings("column-filter").addStringArray("excluded_names", columns);
            })
        .out(0);
  }

  Port rename(Port table, String column, String name) throws Exception {
    return flow.add(BASE + "column.renamer.ColumnRenamerNodeFactory", table)
        .configure(
            model -> {
              var renaming = model.getNodeSettings("renamings").getNodeSettings("0");
              renaming.addString("oldName", column);
              renaming.addString("newName", name);
            })
        .out(0);
  }

  /** Writes one cell as it is, with the settings that the description of Weighting Report gives. */
  void writeText(Port table, Path file) throws Exception {
    flow.add("org.knime.base.node.io.filehandling.csv.writer.CSVWriter2NodeFactory", table)
        .configure(
            model -> {
              var settings = model.getNodeSettings("settings");
              var path = settings.getNodeSettings("file_chooser_settings").getNodeSettings("path");
              path.addBoolean("location_present", true);
              path.addString("file_system_type", "LOCAL");
              path.addString("path", file.toString());
              settings.addBoolean("write_column_header", false);
              model.getNodeSettings("advanced_settings").addString("quote_mode", "NEVER");
              model.getNodeSettings("advanced_settings").addString("separator_replacement", ",");
            });
  }

  /** Changes one cell, as a node that replaces a column does: with its properties or without. */
  Port edit(Port table, String column, long row, DataCell value, boolean keepProperties)
      throws Exception {
    DataTableSpec spec = table.node().spec(table.index());
    DataColumnSpec old = spec.getColumnSpec(column);
    ColumnRearranger rearranger = new ColumnRearranger(spec);
    rearranger.replace(
        new SingleCellFactory(
            keepProperties ? old : new DataColumnSpecCreator(column, old.getType()).createSpec()) {
          @Override
          public DataCell getCell(DataRow cells, long index) {
            return index == row ? value : cells.getCell(spec.findColumnIndex(column));
          }
        },
        column);
    return flow.scripted(
            rearranger.createSpec(),
            (inputs, context) -> context.createColumnRearrangeTable(inputs[0], rearranger, context),
            table)
        .out(0);
  }
}
