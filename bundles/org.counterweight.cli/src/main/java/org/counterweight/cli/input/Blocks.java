package org.counterweight.cli.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;

/**
 * The rows of a file, cut into blocks that threads can read apart. Cutting them checks the shape of
 * every row, and counts the rows, before any memory is given to a column.
 */
public final class Blocks {
  /** Small enough to stay in a core's cache. */
  private static final int BLOCK_BYTES = 1 << 18;

  /** Whole records: where they lie, and which rows they hold. */
  public record Block(long start, int length, long checksum, long line, int firstRow, int rows) {}

  private final String name;
  private final Source source;
  private final Header header;
  private final List<Block> blocks = new ArrayList<>();
  private int rowCount;
  private long line;
  private long firstGap;
  private boolean gapAboveRow;

  Blocks(String name, Source source, Header header, Progress progress) throws IOException {
    this.name = name;
    this.source = source;
    this.header = header;
    this.line = header.dataLine();
    Records records = cursor();
    long size = source.text().size();
    long start = header.dataStart();
    int wanted = BLOCK_BYTES;
    while (start < size) {
      int length = (int) Math.min(wanted, size - start);
      read(start, length, records);
      int taken = cut(records, start, length, start + length == size);
      if (taken == 0 && length > FileLimits.ROW_BYTES) {
        throw tooLong().in(source.line(line));
      }
      wanted = taken == 0 ? 2 * wanted : BLOCK_BYTES;
      start += taken;
      progress.report((double) start / size);
    }
  }

  /** Makes a block of the records that are surely whole, and returns its length. */
  private int cut(Records records, long start, int length, boolean last) {
    long firstLine = line;
    int firstRow = rowCount;
    int taken = 0;
    while (records.next() && (last || records.position() < length)) {
      take(records);
      taken = records.position();
    }
    if (taken > 0) {
      long checksum = checksum(records, taken);
      blocks.add(new Block(start, taken, checksum, firstLine, firstRow, rowCount - firstRow));
    }
    return taken;
  }

  private void take(Records records) {
    if (!records.isBlank()) {
      try {
        checkRecord(records);
        checkWidth(records);
        if (++rowCount > FileLimits.ROWS) {
          throw new InputException(
              "the file has more rows than the limit of %d. Weight it in parts, by stratum say."
                  .formatted(FileLimits.ROWS));
        }
      } catch (InputException e) {
        throw e.in(source.line(line));
      }
      gapAboveRow = firstGap > 0;
    } else if (firstGap == 0) {
      firstGap = line;
    }
    line += source.lines(records);
  }

  static void checkRecord(Records records) {
    if (records.flaw() == Records.Flaw.OPEN_QUOTE) {
      throw new InputException(
          "a quote opens a cell and is never closed. Close it, or remove it. If the file was cut"
              + " short, copy it again.");
    }
    if (records.flaw() == Records.Flaw.TEXT_AFTER_QUOTE) {
      throw new InputException(
          "text follows the quote that closes a cell. Put the whole cell in quotes, and double the"
              + " quotes inside it: \"a \"\"quoted\"\" word\".");
    }
    if (records.flaw() == Records.Flaw.TOO_WIDE || records.width() > FileLimits.COLUMNS) {
      throw new InputException(
          "there are more columns than the limit of %d. Keep those that you need."
              .formatted(FileLimits.COLUMNS));
    }
    if (records.end() - records.start() > FileLimits.CELL_BYTES) {
      checkLengths(records);
    }
  }

  private static void checkLengths(Records records) {
    for (int cell = 0; cell < records.width(); cell++) {
      records.select(cell);
      if (records.to() - records.from() > FileLimits.CELL_BYTES) {
        throw new InputException(
            "the cell in column %d is longer than the limit of %d bytes. Shorten it, or look for a stray quote."
                .formatted(cell + 1, FileLimits.CELL_BYTES));
      }
    }
    if (records.end() - records.start() > FileLimits.ROW_BYTES) {
      throw tooLong();
    }
  }

  static InputException tooLong() {
    return new InputException(
        "the row is longer than the limit of %d bytes (%d for a cell). Shorten it, or look for a quote that is never closed."
            .formatted(FileLimits.ROW_BYTES, FileLimits.CELL_BYTES));
  }

  private void checkWidth(Records records) {
    int columns = header.names().size();
    boolean ragged = records.width() != header.rowWidth() && !source.isSheet();
    for (int cell = columns; cell < records.width(); cell++) {
      ragged |= !records.isEmpty(cell);
    }
    if (ragged) {
      String others =
          records.width() == columns
              ? "the rows above have " + header.rowWidth()
              : "the header has " + columns;
      String remedy =
          records.width() > columns
              ? "Put quotes around a cell that holds the separator, or name every column."
              : "Give every row all its cells, even empty ones, and remove notes below the table.";
      throw new InputException(
          "the row has %s, but %s. %s"
              .formatted(Wording.count(records.width(), "cell"), others, remedy));
    }
  }

  public List<Block> all() {
    return blocks;
  }

  /** A cursor for one thread, to {@link #load} blocks into. */
  public Records cursor() {
    return new Records(header.separator());
  }

  public void load(Block block, Records records) {
    try {
      read(block.start(), block.length(), records);
      if (checksum(records, block.length()) != block.checksum()) {
        throw changed();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(name + " could not be read", e);
    } catch (InputException e) {
      throw e.in(name);
    }
  }

  int rowCount() {
    return rowCount;
  }

  /** The first empty line that has rows below it, or 0. */
  long firstGap() {
    return gapAboveRow ? firstGap : 0;
  }

  /** Moves the cursor to a row, and returns its line. */
  long seek(int row, Records records) {
    Block block =
        blocks.stream().filter(b -> row < b.firstRow() + b.rows()).findFirst().orElseThrow();
    load(block, records);
    long at = block.line();
    int k = block.firstRow();
    while (records.next() && (records.isBlank() || k++ < row)) {
      at += source.lines(records);
    }
    return at;
  }

  private void read(long start, int length, Records records) throws IOException {
    if (source.text().read(start, records.buffer(length), 0, length) < length) {
      throw changed();
    }
    records.reset(length);
  }

  private static InputException changed() {
    return new InputException(
        "the file changed while it was in use. Run again when nothing else writes to it.");
  }

  private static long checksum(Records records, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(records.bytes(), 0, length);
    return checksum.getValue();
  }
}
