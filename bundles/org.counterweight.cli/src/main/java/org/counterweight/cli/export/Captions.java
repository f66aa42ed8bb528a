package org.counterweight.cli.export;

import java.util.List;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.step.ColumnUse;

/** The words on the canvas. */
final class Captions {
  private static final int LINE_LENGTH = 24;
  private static final int MOST_LINES = 3;

  private Captions() {}

  /** The HTML of the note above the workflow. */
  static String introduction(String title) {
    return "<h4>"
        + title.replace("&", "&amp;").replace("<", "&lt;")
        + "</h4><p>Choose <strong>Execute all</strong>, then select a node to see its tables. The"
        + " weights are made along the upper line, and each weighting node shows its diagnostics at"
        + " its second port.</p><p>To use other data, choose another file in a CSV Reader, and keep"
        + " codes such as 01 as strings. You may sort rows and add columns between the nodes. Do"
        + " not filter rows: estimate by domain instead.</p>";
  }

  /** The step's number and name, then the columns that it reads, as far as they fit. */
  static String of(PlanStep step, int position) {
    StringBuilder caption =
        new StringBuilder(
            cut("Step " + position + (step.name().isEmpty() ? "" : ": " + step.name())));
    List<String> columns =
        step.columns().stream()
            .filter(use -> !use.optional())
            .map(ColumnUse::name)
            .distinct()
            .toList();
    int lines = 0;
    int length = LINE_LENGTH;
    for (int i = 0; i < columns.size(); i++) {
      String word = cut(columns.get(i)) + (i + 1 < columns.size() ? "," : "");
      if (length + 1 + word.length() <= LINE_LENGTH) {
        caption.append(' ').append(word);
        length += 1 + word.length();
      } else if (lines++ < MOST_LINES) {
        caption.append('\n').append(word);
        length = word.length();
      } else {
        return caption + " …";
      }
    }
    return caption.toString();
  }

  private static String cut(String text) {
    return text.codePointCount(0, text.length()) < LINE_LENGTH
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LINE_LENGTH - 2)) + "…";
  }
}
