package org.counterweight.core.report;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rows of a table that the page shows, in the table's order.
 *
 * @param of how many there were to choose from
 * @param rule which were chosen, in words
 */
record Excerpt(int[] rows, int of, String rule) {
  static Excerpt first(int count, int limit) {
    return new Excerpt(IntStream.range(0, Math.min(count, limit)).toArray(), count, "the first");
  }

  /** The rows with the highest scores. A missing score marks trouble, and counts as the highest. */
  static Excerpt highest(IntStream among, int limit, IntToDoubleFunction score, String rule) {
    int[] candidates = among.toArray();
    if (candidates.length <= limit) {
      return new Excerpt(candidates, candidates.length, rule);
    }
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(score::applyAsDouble)
            .thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> kept = new PriorityQueue<>(order);
    for (int row : candidates) {
      if (kept.size() < limit) {
        kept.add(row);
      } else if (limit > 0 && order.compare(row, kept.element()) > 0) {
        kept.remove();
        kept.add(row);
      }
    }
    return new Excerpt(
        kept.stream().mapToInt(Integer::intValue).sorted().toArray(), candidates.length, rule);
  }

  /** Says what was left out, if anything was, and names the result table that has it, if any. */
  void sayCut(Html html, String plural, String table) {
    if (rows.length < of) {
      html.open("p", "class", "note cut")
          .text("Shown are " + Figures.count(rows.length) + " of " + Figures.count(of))
          .text(" " + plural + ": " + rule + ".");
      if (!table.isEmpty()) {
        html.text(" The table ").element("code", table).text(" has them all.");
      }
      html.close();
    }
  }
}
