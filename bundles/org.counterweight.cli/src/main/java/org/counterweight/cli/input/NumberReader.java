package org.counterweight.cli.input;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.counterweight.cli.input.Spellings.Kind;
import org.counterweight.core.table.NumberText;
import org.jspecify.annotations.Nullable;

/**
 * Reads the cells of one column as numbers, for one thread, and notes how they are spelt. In a
 * doubtful cell such as 1,234 the mark is decimal, unless the other is known to be.
 */
final class NumberReader {
  /** Up to so many digits, the digits and their power of ten are exact doubles. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  /** Thousands in groups, or lakhs and crores; then the decimals. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "([+-]?)([1-9]\\d{0,2}(?:([.,'\u2019 \u00a0\u2009\u202f])\\d{3}(?:\\3\\d{3}){0,9})"
              + "|[1-9]\\d?(?:,\\d\\d){1,9},\\d{3})(?:([.,])(\\d*))?");

  private static final Pattern UNGROUPED =
      Pattern.compile("[+-]?(?:\\d++([.,])?\\d*+|([.,])\\d++)(?:[eE][+-]?\\d++)?");

  private final Spellings spellings = new Spellings();
  private final @Nullable Mark decimal;
  private final boolean sheet;

  /** In a sheet, a bare cell is a stored number, and in no doubt. */
  NumberReader(@Nullable Mark decimal, boolean sheet) {
    this.decimal = decimal;
    this.sheet = sheet;
  }

  Spellings spellings() {
    return spellings;
  }

  /** The cell's value. NaN if it is missing, or is no number, which is noted. */
  double read(Records records, int cell, int row) {
    boolean quoted = records.select(cell);
    if (records.from() == records.to()) {
      return Double.NaN;
    }
    records.trim();
    byte[] bytes = records.bytes();
    int from = records.from();
    int to = records.to();
    if (from == to || (to - from == 2 && bytes[from] == 'N' && bytes[from + 1] == 'A')) {
      return Double.NaN;
    }
    double value =
        sheet && !quoted
            ? JavaDoubleParser.parseDouble(bytes, from, to - from)
            : usual(bytes, from, to, row);
    return Double.isFinite(value) ? value : unusual(records.text(cell), row);
  }

  /** Digits with at most one mark, and perhaps an exponent. NaN for anything else. */
  private double usual(byte[] bytes, int from, int to, int row) {
    boolean negative = bytes[from] == '-';
    int start = negative ? from + 1 : from;
    int markAt = -1;
    long digits = 0;
    int i = start;
    for (; i < to; i++) {
      int digit = bytes[i] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (markAt < 0 && (bytes[i] == '.' || bytes[i] == ',')) {
        markAt = i;
      } else {
        break;
      }
    }
    int count = i - start - (markAt < 0 ? 0 : 1);
    if (count == 0) {
      return Double.NaN;
    }
    if (i < to || count > EXACT_DIGITS) {
      return lengthy(bytes, from, i, to, markAt, row);
    }
    int decimals = 0;
    if (markAt >= 0) {
      Mark mark = bytes[markAt] == '.' ? Mark.POINT : Mark.COMMA;
      decimals = to - markAt - 1;
      boolean doubtful = decimals == 3 && count > 3 && count <= 6 && bytes[start] != '0';
      spellings.note(doubtful ? Kind.doubtful(mark) : Kind.proving(mark), row);
      if (doubtful && decimal == mark.other()) {
        decimals = 0;
        spellings.note(Kind.UNUSUAL, row);
      }
    }
    double value = digits / POWERS[decimals];
    return negative ? -value : value;
  }

  private double lengthy(byte[] bytes, int from, int endOfDigits, int to, int markAt, int row) {
    if ((markAt >= 0 && bytes[markAt] == ',')
        || (endOfDigits < to && !isExponent(bytes, endOfDigits, to))) {
      return Double.NaN;
    }
    if (markAt >= 0) {
      spellings.note(Kind.POINT, row);
    }
    return JavaDoubleParser.parseDouble(bytes, from, to - from);
  }

  private static boolean isExponent(byte[] bytes, int from, int to) {
    int start = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+') ? 2 : 1;
    for (int i = from + start; i < to; i++) {
      if (bytes[i] < '0' || bytes[i] > '9') {
        return false;
      }
    }
    return from + start < to && (bytes[from] == 'e' || bytes[from] == 'E');
  }

  private double unusual(String cell, int row) {
    String text = Labels.trim(cell).replace('\u2212', '-');
    if (NumberText.isMissing(text)) {
      return Double.NaN;
    }
    spellings.note(Kind.UNUSUAL, row);
    Matcher grouped = GROUPED.matcher(text);
    double value = grouped.matches() ? grouped(grouped, row) : ungrouped(text, row);
    if (!Double.isFinite(value)) {
      spellings.note(Kind.NO_NUMBER, row);
      return Double.NaN;
    }
    return value;
  }

  private double grouped(Matcher number, int row) {
    String whole = number.group(2);
    Mark grouping = markOf(number.group(3) == null ? "," : number.group(3));
    Mark mark = markOf(number.group(4));
    if (grouping != null && grouping == mark) {
      return Double.NaN;
    }
    String digits = number.group(1) + digitsOf(whole);
    if (grouping != null && mark == null && whole.length() <= 7) {
      spellings.note(Kind.doubtful(grouping), row);
      return Double.parseDouble(digits) / (decimal == grouping.other() ? 1 : 1000);
    }
    if (mark != null) {
      spellings.note(Kind.proving(mark), row);
    } else if (grouping != null) {
      spellings.note(Kind.proving(grouping.other()), row);
    }
    return JavaDoubleParser.parseDouble(mark == null ? digits : digits + "." + number.group(5));
  }

  private double ungrouped(String text, int row) {
    Matcher number = UNGROUPED.matcher(text);
    if (!number.matches()) {
      return Double.NaN;
    }
    Mark mark = markOf(number.group(1) == null ? number.group(2) : number.group(1));
    if (mark != null) {
      spellings.note(Kind.proving(mark), row);
    }
    return JavaDoubleParser.parseDouble(text.replace(',', '.'));
  }

  private static StringBuilder digitsOf(String text) {
    StringBuilder digits = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (Character.isDigit(text.charAt(i))) {
        digits.append(text.charAt(i));
      }
    }
    return digits;
  }

  private static @Nullable Mark markOf(@Nullable String text) {
    return ".".equals(text) ? Mark.POINT : ",".equals(text) ? Mark.COMMA : null;
  }
}
