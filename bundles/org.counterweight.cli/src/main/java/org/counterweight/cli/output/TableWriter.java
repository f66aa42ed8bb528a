package org.counterweight.cli.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.counterweight.core.table.Table;

/** Writes a result table that has rows of its own. */
public final class TableWriter {
  private static final int BUFFER_BYTES = 1 << 18;

  private TableWriter() {}

  public static void write(Table table, Path target, Formulas formulas) throws IOException {
    try (FileChannel file = create(target)) {
      if (table.columns().isEmpty()) {
        return;
      }
      ColumnCells cells = new ColumnCells(table.columns());
      CsvBuffer out = new CsvBuffer(formulas);
      out.row(table.names());
      long position = 0;
      for (int row = 0; row < table.rowCount(); row++) {
        cells.write(row, out);
        out.endRow();
        if (out.size() > BUFFER_BYTES) {
          position = out.drain(file, position);
        }
      }
      out.drain(file, position);
    }
  }

  static FileChannel create(Path target) throws IOException {
    return FileChannel.open(
        target,
        StandardOpenOption.WRITE,
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING);
  }
}
