package org.counterweight.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;

/** CSV in the making: UTF-8, commas, decimal points and line feeds. Each cell adds its comma. */
final class CsvBuffer {
  private static final int LONGEST_NUMBER = 32;

  private final Formulas formulas;
  private byte[] bytes = new byte[1 << 12];
  private int size;
  private double lastNumber = Double.NaN;
  private int lastFrom;
  private int lastLength;

  CsvBuffer(Formulas formulas) {
    this.formulas = formulas;
  }

  int size() {
    return size;
  }

  void row(List<String> cells) {
    cells.forEach(this::text);
    endRow();
  }

  /** Ends a row of at least one cell. */
  void endRow() {
    bytes[size - 1] = '\n';
  }

  /** Cells that are CSV already. */
  void copy(byte[] source, int from, int to) {
    reserve(to - from + 1);
    System.arraycopy(source, from, bytes, size, to - from);
    size += to - from;
    bytes[size++] = ',';
  }

  void text(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    text(encoded, 0, encoded.length, false);
  }

  /** A cell of UTF-8 text, whose quotes may be doubled already. */
  void text(byte[] source, int from, int to, boolean doubled) {
    boolean quoted = false;
    for (int i = from; i < to; i++) {
      byte b = source[i];
      // A spreadsheet may split at a semicolon or a tab, and so start a formula inside a cell.
      quoted |= b == ',' || b == '"' || b == '\n' || b == '\r' || b == ';' || b == '\t';
    }
    reserve(2 * (to - from) + 4);
    if (quoted) {
      bytes[size++] = '"';
    }
    if (formulas.guards(source, from, to)) {
      bytes[size++] = '\'';
    }
    for (int i = from; i < to; i++) {
      bytes[size++] = source[i];
      if (source[i] == '"' && !doubled) {
        bytes[size++] = '"';
      }
    }
    if (quoted) {
      bytes[size++] = '"';
    }
    bytes[size++] = ',';
  }

  /** The shortest digits that read back to the same double. NaN is an empty cell. */
  void number(double value) {
    reserve(LONGEST_NUMBER);
    if (value == lastNumber) {
      System.arraycopy(bytes, lastFrom, bytes, size, lastLength);
      size += lastLength;
    } else if (value == (double) (long) value && Math.abs(value) <= 0x1p53) {
      size = NumberOutput.outputLong((long) value, bytes, size);
    } else if (!Double.isNaN(value)) {
      lastNumber = value;
      lastFrom = size;
      fraction(value);
      lastLength = size - lastFrom;
    }
    bytes[size++] = ',';
  }

  private void fraction(double value) {
    String digits = NumberOutput.toString(value, true);
    double magnitude = Math.abs(value);
    if ((magnitude >= 1e7 && magnitude < 0x1p53) || (magnitude >= 1e-6 && magnitude < 1e-3)) {
      digits = new BigDecimal(digits).stripTrailingZeros().toPlainString();
    }
    for (int i = 0; i < digits.length(); i++) {
      bytes[size + i] = (byte) digits.charAt(i);
    }
    size += digits.length();
  }

  /** Writes what it holds at a place in a file, and is empty again. Returns where that ends. */
  long drain(FileChannel file, long position) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, size);
    while (buffer.hasRemaining()) {
      file.write(buffer, position + buffer.position());
    }
    size = 0;
    lastNumber = Double.NaN;
    return position + buffer.limit();
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + more));
    }
  }
}
