package org.counterweight.core.chain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.Wording;

/**
 * The rule that merges small classes, or classes with large factors, with their neighbours.
 *
 * <p>Classes stand in the natural order of their labels. A class that breaks the rule joins the
 * neighbour in the last column that has fewer respondents, the earlier one in a tie. If all classes
 * of a value of the column before are merged and still break it, they join all the classes of a
 * neighbouring value of that column, and so on. The order of the rows plays no part.
 *
 * @param minRespondents 0 if not set
 * @param maxFactor infinite if not set
 */
public record Collapsing(int minRespondents, double maxFactor) {
  /** The classes after merging: each original class's new number, and the merges in order. */
  public record Result(Groups merged, List<Merge> merges) {}

  /** One merge, in words. */
  public record Merge(String classes, String mergedWith, String reason) {}

  public static Collapsing read(Options options) {
    return new Collapsing(
        options.whole("min-respondents", 0, 1, Integer.MAX_VALUE),
        options.number("max-factor", Double.POSITIVE_INFINITY, f -> f > 1, "above 1"));
  }

  public boolean isOn() {
    return minRespondents > 0 || Double.isFinite(maxFactor);
  }

  /** Merges classes whose factor is, for each, {@code wanted / present}. */
  public Result apply(
      Cells cells, double[] respondents, double[] wanted, double[] present, Notes notes) {
    List<Span> spans = new ArrayList<>();
    for (int c = 0; c < cells.count(); c++) {
      spans.add(new Span(c, c, respondents[c], wanted[c], present[c]));
    }
    List<Merge> merges = new ArrayList<>();
    for (int shared = cells.names().size() - 1; shared >= 0 && isOn(); shared--) {
      for (int i = 0; i < spans.size(); ) {
        i = mergeOrAdvance(cells, spans, i, shared, merges);
      }
    }
    if (isOn() && spans.size() == 1 && !breach(spans.get(0)).isEmpty()) {
      notes.warn("even as one class, the sample " + breach(spans.get(0)) + ". Relax the rule.");
    }
    int[] ids = new int[cells.count()];
    for (int i = 0; i < spans.size(); i++) {
      Arrays.fill(ids, spans.get(i).first, spans.get(i).last + 1, i);
    }
    return new Result(new Groups(ids, spans.size()), List.copyOf(merges));
  }

  /**
   * Merges a span within the classes that share its first labels. Gives the span to look at next.
   */
  private int mergeOrAdvance(
      Cells cells, List<Span> spans, int index, int shared, List<Merge> merges) {
    Span span = spans.get(index);
    String reason = breach(span);
    int from = reason.isEmpty() ? index : neighbour(cells, spans, index, -1, shared);
    int to = reason.isEmpty() ? index : neighbour(cells, spans, index, 1, shared);
    if (from == to) {
      return index + 1;
    }
    boolean earlier =
        to == index
            || (from < index
                && union(spans.subList(from, index)).respondents
                    <= union(spans.subList(index + 1, to + 1)).respondents);
    Span other = union(earlier ? spans.subList(from, index) : spans.subList(index + 1, to + 1));
    merges.add(new Merge(span.describe(cells), other.describe(cells), reason));
    List<Span> joined = earlier ? spans.subList(from, index + 1) : spans.subList(index, to + 1);
    Span whole = union(joined);
    joined.clear();
    joined.add(whole);
    return earlier ? from : index;
  }

  /** The far end of the neighbouring value's spans in one direction, or the span itself if none. */
  private static int neighbour(
      Cells cells, List<Span> spans, int index, int direction, int shared) {
    int end = index;
    while (end + direction >= 0 && end + direction < spans.size()) {
      int left = spans.get(Math.min(end, end + direction)).last;
      int labels = end == index ? shared : shared + 1;
      if (!cells
          .labels(left)
          .subList(0, labels)
          .equals(cells.labels(left + 1).subList(0, labels))) {
        break;
      }
      end += direction;
    }
    return end;
  }

  /** Why a span must be merged, or empty. */
  private String breach(Span span) {
    if (span.respondents == 0) {
      return span.wanted == 0 ? "" : "has no respondent";
    }
    if (span.respondents < minRespondents) {
      return "has %s, fewer than %d"
          .formatted(Wording.count((long) span.respondents, "respondent"), minRespondents);
    }
    double factor = span.wanted / span.present;
    // The slack keeps a factor that equals the limit from depending on the order of summation.
    return factor > maxFactor * (1 + 1e-9)
        ? "has the factor %s, above %s".formatted(Wording.number(factor), Wording.number(maxFactor))
        : "";
  }

  private static Span union(List<Span> spans) {
    return spans.stream()
        .reduce(
            (a, b) ->
                new Span(
                    a.first,
                    b.last,
                    a.respondents + b.respondents,
                    a.wanted + b.wanted,
                    a.present + b.present))
        .orElseThrow();
  }

  /** Neighbouring classes that are merged. */
  private record Span(int first, int last, double respondents, double wanted, double present) {
    String describe(Cells cells) {
      return first == last
          ? cells.describe(first)
          : cells.describe(first) + " to " + cells.describe(last);
    }
  }
}
