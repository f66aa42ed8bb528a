package org.counterweight.core.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Numbers, lists and users' text as they appear in messages. */
public final class Wording {
  private static final int LISTED = 8;
  private static final int LONGEST = 80;

  private Wording() {}

  /** A number to seven significant digits, or all its whole digits, without trailing zeros. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    double size = Math.abs(value);
    if (size >= 1e7 && size < 1e15) {
      return Long.toString(Math.round(value));
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(7)).stripTrailingZeros();
    return size < 1e-6 || size >= 1e15 ? rounded.toString() : rounded.toPlainString();
  }

  /** A count with its noun: "1 row", "2 rows", "2 classes", "2 strata". */
  public static String count(long count, String noun) {
    if (count == 1) {
      return "1 " + noun;
    }
    if (noun.endsWith("stratum")) {
      return count + " " + noun.substring(0, noun.length() - 2) + "a";
    }
    return count + " " + noun + (noun.endsWith("s") ? "es" : "s");
  }

  /** The first few items, and how many more there are. */
  public static String list(List<String> items) {
    String separator = items.stream().limit(LISTED).anyMatch(i -> i.contains(",")) ? "; " : ", ";
    String first = String.join(separator, items.subList(0, Math.min(LISTED, items.size())));
    return items.size() > LISTED ? first + " and " + (items.size() - LISTED) + " more" : first;
  }

  /** A user's text in quotes, cut if it is long. */
  public static String quote(String text) {
    return "'" + (text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text) + "'";
  }
}
