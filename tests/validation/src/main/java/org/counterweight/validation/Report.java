package org.counterweight.validation;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints Markdown as results arrive, and keeps count of the checks. */
final class Report {
  private final PrintStream out;
  private final List<String> failures = new ArrayList<>();
  private int checks;

  Report(PrintStream out) {
    this.out = out;
  }

  /** Formats alike in every locale. */
  static String fixed(double value, int decimals) {
    String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
    return text.matches("-[0.]+") ? text.substring(1) : text;
  }

  void heading(String text) {
    out.printf("%n## %s%n", text);
  }

  void paragraph(String text) {
    out.printf("%n%s%n", text);
  }

  void table(List<String> columns) {
    out.println();
    row(columns);
    out.println("|---".repeat(columns.size()) + "|");
  }

  void table(String... columns) {
    table(List.of(columns));
  }

  void row(List<String> cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }

  void row(String... cells) {
    row(List.of(cells));
  }

  /** Records a check, and gives its verdict for a table. */
  String check(String what, boolean holds) {
    checks++;
    if (!holds) {
      failures.add(what);
    }
    return holds ? "yes" : "NO";
  }

  /** Checks that two numbers differ by no more than a tolerance. NaN fails. */
  String checkClose(String what, double found, double expected, double tolerance) {
    return check(
        what + ": " + found + ", expected " + expected, Math.abs(found - expected) <= tolerance);
  }

  /** Prints the count of checks and those that failed, and says whether all passed. */
  boolean finish() {
    paragraph((checks - failures.size()) + " checks passed, " + failures.size() + " failed.");
    failures.forEach(failure -> out.println("- " + failure));
    return failures.isEmpty();
  }
}
