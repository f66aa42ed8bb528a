package org.counterweight.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** What becomes of text that a spreadsheet would run as a formula. */
public enum Formulas {
  /** It gets an apostrophe in front, and so stays text. */
  GUARDED,
  VERBATIM;

  /** A signed number in any notation, or a sign alone. Neither can call anything. */
  private static final Pattern HARMLESS =
      Pattern.compile("[+-](?:[\\d.,][\\d.,' \u00a0\u202f]*+(?:[eE][+-]?\\d++)?%?)? *+");

  /** Whether this cell gets the apostrophe. */
  boolean guards(byte[] bytes, int from, int to) {
    if (from == to || bytes[from] > '@' || this == VERBATIM) {
      return false;
    }
    int i = from;
    while (i < to - 1 && bytes[i] >= 0 && bytes[i] <= ' ') {
      i++;
    }
    return switch (bytes[i]) {
      case '=', '@' -> i < to - 1;
      case '+', '-' ->
          !isDigits(bytes, i + 1, to)
              && !HARMLESS.matcher(new String(bytes, i, to - i, UTF_8)).matches();
      default -> false;
    };
  }

  /** The common case of a negative number, told without a string. */
  private static boolean isDigits(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      if ((bytes[i] < '0' || bytes[i] > '9') && bytes[i] != '.') {
        return false;
      }
    }
    return true;
  }
}
