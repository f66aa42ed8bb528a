package org.counterweight.core.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for the eye: rounded, with thin spaces between thousands, in every locale the same. */
final class Figures {
  private static final String NONE = "–";
  private static final char THIN_SPACE = '\u202f';
  private static final int MOST_DECIMALS = 8;

  private Figures() {}

  static String count(double value) {
    return fixed(value, 0);
  }

  /** Four significant digits, or all the whole ones. */
  static String number(double value) {
    return fixed(value, decimals(value, 4));
  }

  /** The same without zeros at the end, for an axis. */
  static String brief(double value) {
    return brief(value, decimals(value, 4));
  }

  static String brief(double value, int decimals) {
    String text = fixed(value, decimals);
    int end = text.length();
    if (text.contains(".") && !text.contains("e")) {
      while (text.charAt(end - 1) == '0') {
        end--;
      }
    }
    return text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
  }

  /** To a tenth of a point, or to two digits where that would show too little. */
  static String percent(double share) {
    double points = 100 * share;
    int decimals = Math.abs(points) < 5e-4 ? 1 : Math.max(1, Math.min(3, decimals(points, 2)));
    return percent(share, decimals);
  }

  static String percent(double share, int decimals) {
    return Double.isFinite(share) ? fixed(100 * share, decimals) + THIN_SPACE + "%" : NONE;
  }

  /** How many decimals show so many significant digits of a value. */
  static int decimals(double value, int digits) {
    return value == 0 || !Double.isFinite(value)
        ? 0
        : Math.max(0, digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)) + 1e-9));
  }

  static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NONE : value > 0 ? "∞" : "−∞";
    }
    BigDecimal size = BigDecimal.valueOf(Math.abs(value));
    if (Math.abs(value) >= 1e15
        || (decimals > MOST_DECIMALS && value != 0 && Math.abs(value) < 1e-4)) {
      String text = size.round(new MathContext(4)).stripTrailingZeros().toString();
      return (value < 0 ? "−" : "") + text.replace("E+", "e").replace("E-", "e−");
    }
    BigDecimal rounded = size.setScale(Math.min(decimals, MOST_DECIMALS), RoundingMode.HALF_UP);
    StringBuilder text = new StringBuilder(rounded.toPlainString());
    int point = text.indexOf(".");
    for (int i = (point < 0 ? text.length() : point) - 3; i > 0; i -= 3) {
      text.insert(i, THIN_SPACE);
    }
    return (value < 0 && rounded.signum() != 0 ? "−" : "") + text;
  }
}
