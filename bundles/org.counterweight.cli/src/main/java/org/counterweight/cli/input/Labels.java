package org.counterweight.cli.input;

import java.text.Normalizer;

/** Names and codes as the user sees them, without what a screen does not show. */
final class Labels {
  private Labels() {}

  /** Trims spaces, unifies line breaks and accents, and drops the apostrophe before a formula. */
  static String clean(String cell) {
    String text = trim(cell);
    if (text.indexOf('\r') >= 0) {
      text = text.replace("\r\n", "\n").replace('\r', '\n');
    }
    if (text.length() > 1 && text.charAt(0) == '\'') {
      String guarded = trim(text.substring(1));
      text = guarded.length() > 1 && "=+-@".indexOf(guarded.charAt(0)) >= 0 ? guarded : text;
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '\u0300') {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isInvisible(text.charAt(from))) {
      from++;
    }
    while (from < to && isInvisible(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isInvisible(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }
}
