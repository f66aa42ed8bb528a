package org.counterweight.core.design;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;

/**
 * Looks for a forgotten or misplaced {@code exempt} in a step that drops rows. Such a plan runs,
 * and gives estimates that look sound and are not.
 */
public record ScopeCheck(Chain before, boolean[] scope, Notes notes) {
  /** So few rows may share their response by chance. */
  private static final int TELLING_ROWS = 10;

  /**
   * Reads the column that says who is kept. A refusal points to rows that may be meant as exempt.
   */
  public <T> T reading(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (InputException e) {
      for (Chain.Link link : before.links()) {
        if (bypassed(link).length > 0) {
          throw new InputException(e.getMessage() + " " + advice(link), e);
        }
      }
      throw e;
    }
  }

  /** Warns if the step does nothing, or treats the rows that bypassed a follow-up all alike. */
  public void warnAbout(boolean[] kept) {
    if (IntStream.range(0, scope.length).noneMatch(k -> scope[k])) {
      notes.warn(
          "every row that is still in the sample is exempt, so this step does nothing. A follow-up"
              + " must come before any step that drops its nonrespondents.");
    } else if (Arrays.equals(scope, kept)) {
      notes.warn(
          "this step drops no row. If some did not respond or were not selected, the data must hold"
              + " those rows too.");
    }
    for (Chain.Link link : before.links()) {
      int[] rows = bypassed(link);
      if (rows.length >= TELLING_ROWS
          && !Arrays.equals(scope, kept)
          && Arrays.stream(rows).allMatch(k -> kept[k] == kept[rows[0]])) {
        notes.warn(
            "the %d rows that bypassed the subsample are all %s here. %s"
                .formatted(
                    rows.length,
                    kept[rows[0]] ? "adjusted as if they had been followed up" : "dropped",
                    advice(link)));
      }
    }
  }

  /** The rows in scope here that an earlier subsample exempted. */
  private int[] bypassed(Chain.Link link) {
    if (link.adjustment() instanceof Selection selection
        && ((Subsample) link.step()).exempt() != null) {
      return Groups.rowsWhere(scope.length, k -> scope[k] && !selection.isInScope(k));
    }
    return new int[0];
  }

  private static String advice(Chain.Link link) {
    return "If this step concerns only the follow-up, set exempt: "
        + ((Subsample) link.step()).exempt()
        + ".";
  }
}
