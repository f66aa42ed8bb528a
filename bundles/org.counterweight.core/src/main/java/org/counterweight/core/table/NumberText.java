package org.counterweight.core.table;

import java.util.regex.Pattern;

/** Numbers as plans and codes spell them: a decimal point, and no grouping. */
public final class NumberText {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

  private NumberText() {}

  /** Whether a cell in a column of numbers is missing: empty, {@code NA} or a full stop. */
  public static boolean isMissing(String text) {
    String cell = text.strip();
    return cell.isEmpty() || cell.equals("NA") || cell.equals(".");
  }

  /** The finite number that the text spells, else NaN. */
  public static double parse(String text) {
    String cell = text.strip();
    double value = DECIMAL.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Text that reads back to the same double. A whole number is just its digits. */
  public static String format(double value) {
    return value == Math.rint(value) && Math.abs(value) <= 0x1p53
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
