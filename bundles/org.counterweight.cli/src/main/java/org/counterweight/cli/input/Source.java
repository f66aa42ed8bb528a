package org.counterweight.cli.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.function.Consumer;
import org.counterweight.core.table.InputException;

/**
 * A table's file as delimited UTF-8 text, whatever it came as.
 *
 * @param sheetWidth for a workbook, the cells of its longest row; 0 for a text file
 */
record Source(Bytes text, int sheetWidth) {
  /**
   * Opens a text file, or a sheet of a workbook. If none is named, the expected names choose it.
   */
  static Source open(
      Path file,
      String sheet,
      ReadOptions options,
      Collection<String> expected,
      Consumer<String> warn)
      throws IOException {
    if (Packing.isZip(file)) {
      return Workbook.read(file, sheet, expected, warn);
    }
    if (!sheet.isEmpty()) {
      throw new InputException(
          "only an .xlsx workbook has sheets. Leave out '#" + sheet + "' after its name.");
    }
    String remedy =
        "Save it as UTF-8, or name its encoding with "
            + ReadOptions.advice(String.valueOf(file.getFileName()), "encoding", "NAME")
            + ".";
    return new Source(Encoding.toUtf8(Packing.open(file), options.encoding(), remedy, warn), 0);
  }

  /** In a sheet's text every text cell is quoted, and rows end with their last cell. */
  boolean isSheet() {
    return sheetWidth > 0;
  }

  /** How many lines, as the user's program numbers them, the current record takes. */
  int lines(Records records) {
    return isSheet() ? 1 : 1 + records.quotedLineEnds();
  }

  String line(long number) {
    return (isSheet() ? "sheet row " : "line ") + number;
  }
}
