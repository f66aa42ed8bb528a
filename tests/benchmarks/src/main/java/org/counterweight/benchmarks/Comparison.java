package org.counterweight.benchmarks;

import java.util.Locale;

/**
 * One row of the table.
 *
 * @param times of the work, and of what it is held against
 * @param most the target: the greatest ratio of the first time to the second. One below 1 is told
 *     as a speed-up
 */
record Comparison(String work, String against, Bench.Pair times, double most) {
  static final String HEADING =
      "| work | time | memory | against | time | memory | ratio | target |\n"
          + "|---|--:|--:|---|--:|--:|---|---|";

  /** The row in Markdown. The verdict is left out unless the sizes are those of the target. */
  String row(boolean judged) {
    double ratio = times.first().seconds() / times.second().seconds();
    return String.format(
        Locale.ROOT,
        "| %s | %s | %s | %s | %.2f times as %s | at %s %d%s |",
        work,
        times.first().cells(),
        against,
        times.second().cells(),
        most < 1 ? 1 / ratio : ratio,
        most < 1 ? "fast" : "long",
        most < 1 ? "least" : "most",
        Math.round(most < 1 ? 1 / most : most),
        judged ? (ratio <= most ? ": met" : ": **missed**") : " at full size");
  }

  /** A count with spaces between its thousands. */
  static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count).replace(',', ' ');
  }
}
