package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * A cursor over the records of delimited UTF-8 text in a buffer (RFC 4180, with any line ends).
 *
 * <p>It finds where cells lie and makes no objects, so that numbers are parsed and rows are copied
 * straight from the bytes. A quote opens a quoted cell only at the cell's start, spaces aside.
 */
public final class Records {
  /** What is wrong with a record. */
  enum Flaw {
    NONE,
    OPEN_QUOTE,
    TEXT_AFTER_QUOTE,
    TOO_WIDE
  }

  private static final byte SEPARATOR = 1;
  private static final byte QUOTE = 2;
  private static final byte LINE_END = 3;

  private final byte separator;
  private final byte[] kinds = new byte[256];
  private byte[] bytes = new byte[0];
  private int position;
  private int limit;

  /** Cell i lies between bounds[i] and bounds[i + 1], both excluded. */
  private int[] bounds = new int[1024];

  private int width;
  private int quotedLineEnds;
  private boolean standard;
  private Flaw flaw = Flaw.NONE;
  private int from;
  private int to;

  Records(char separator) {
    this.separator = (byte) separator;
    kinds[separator] = SEPARATOR;
    kinds['"'] = QUOTE;
    kinds['\n'] = LINE_END;
    kinds['\r'] = LINE_END;
  }

  /** A buffer of at least the given size, to fill before {@link #reset}. */
  byte[] buffer(int size) {
    if (bytes.length < size) {
      bytes = new byte[size];
    }
    return bytes;
  }

  void reset(int length) {
    position = 0;
    limit = length;
  }

  /** Moves to the next record that has any text. */
  public boolean nextRow() {
    while (next()) {
      if (!isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next record, if there is one. */
  boolean next() {
    if (position >= limit) {
      return false;
    }
    quotedLineEnds = 0;
    standard = true;
    flaw = Flaw.NONE;
    bounds[0] = position - 1;
    width = 1;
    int i = scan(position);
    while (i < limit && kinds[bytes[i] & 0xff] != LINE_END) {
      if (bytes[i] == '"') {
        i = quote(i);
      } else {
        makeRoom();
      }
      i = scan(i);
    }
    bounds[width] = i;
    boolean pair = i + 1 < limit && bytes[i] == '\r' && bytes[i + 1] == '\n';
    position = Math.min(limit, i + (pair ? 2 : 1));
    return true;
  }

  /** Notes separators up to a quote or a line end, with no branch that depends on cell lengths. */
  private int scan(int start) {
    byte[] text = bytes;
    byte[] kindOf = kinds;
    int[] ends = bounds;
    int count = width;
    int stop = Math.min(limit, start + ends.length - count - 1);
    int i = start;
    for (; i < stop; i++) {
      int kind = kindOf[text[i] & 0xff];
      if (kind > SEPARATOR) {
        break;
      }
      ends[count] = i;
      count += kind;
    }
    width = count;
    return i;
  }

  private void makeRoom() {
    if (width > FileLimits.COLUMNS) {
      flaw = Flaw.TOO_WIDE;
      width = FileLimits.COLUMNS;
    }
    if (2 * width > bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * bounds.length);
    }
  }

  /** Passes a quote and, if it opens a cell, the cell. */
  private int quote(int at) {
    int cell = bounds[width - 1] + 1;
    int before = at;
    while (before > cell && isSpace(bytes[before - 1])) {
      before--;
    }
    standard &= at == cell;
    if (before > cell) {
      return at + 1;
    }
    for (int i = at + 1; i < limit; i++) {
      byte b = bytes[i];
      if (b == '"') {
        if (++i == limit || bytes[i] != '"') {
          return afterQuote(i);
        }
      } else if (b == '\r' || (b == '\n' && bytes[i - 1] != '\r')) {
        quotedLineEnds++;
      }
    }
    flaw = Flaw.OPEN_QUOTE;
    return limit;
  }

  private int afterQuote(int start) {
    int i = start;
    while (i < limit && isSpace(bytes[i])) {
      i++;
      standard = false;
    }
    if (i < limit && bytes[i] != separator && kinds[bytes[i] & 0xff] != LINE_END) {
      flaw = Flaw.TEXT_AFTER_QUOTE;
    }
    return i;
  }

  private boolean isSpace(byte b) {
    return (b == ' ' || b == '\t') && b != separator;
  }

  boolean isBlank() {
    for (int cell = 0; cell < width; cell++) {
      if (!isEmpty(cell)) {
        return false;
      }
    }
    return flaw == Flaw.NONE;
  }

  boolean isEmpty(int cell) {
    select(cell);
    trim();
    return from == to;
  }

  /**
   * Sets {@link #from} and {@link #to} around a cell's content, and tells whether it is quoted, in
   * which case its own quotes are still doubled. A cell past the record's end is empty.
   */
  public boolean select(int cell) {
    if (cell >= width) {
      from = to = end();
      return false;
    }
    from = bounds[cell] + 1;
    to = bounds[cell + 1];
    return from < to && bytes[from] <= '"' && unquote();
  }

  private boolean unquote() {
    int start = from;
    int end = to;
    trim();
    boolean quoted = to - from >= 2 && bytes[from] == '"' && bytes[to - 1] == '"';
    from = quoted ? from + 1 : start;
    to = quoted ? to - 1 : end;
    return quoted;
  }

  /** Narrows the selection to leave out spaces and tabs. */
  public void trim() {
    while (from < to && (bytes[from] == ' ' || bytes[from] == '\t')) {
      from++;
    }
    while (from < to && (bytes[to - 1] == ' ' || bytes[to - 1] == '\t')) {
      to--;
    }
  }

  /** A cell's text, with its spaces. */
  public String text(int cell) {
    boolean quoted = select(cell);
    String text = new String(bytes, from, to - from, UTF_8);
    return quoted ? text.replace("\"\"", "\"") : text;
  }

  public byte[] bytes() {
    return bytes;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public int start() {
    return bounds[0] + 1;
  }

  /** Where the record ends, before its line end. */
  public int end() {
    return bounds[width];
  }

  /** Whether its quotes are as RFC 4180 has them, so that any program reads it alike. */
  public boolean isStandard() {
    return standard;
  }

  int width() {
    return width;
  }

  /** Where the next record starts. */
  int position() {
    return position;
  }

  int quotedLineEnds() {
    return quotedLineEnds;
  }

  Flaw flaw() {
    return flaw;
  }
}
