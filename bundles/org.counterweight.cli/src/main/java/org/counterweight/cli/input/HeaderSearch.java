package org.counterweight.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Finds a table's separator and header among its first rows.
 *
 * <p>The header is the row that holds most of the names which the plan expects. If no row holds
 * any, it is the first that fills more than half the columns.
 */
final class HeaderSearch {
  private static final Pattern DECLARATION = Pattern.compile("\"?sep=([,;\t|])\"?[,;\t|]*[\r\n]");
  private static final int ROWS_BELOW = 30;

  /** A row with text, as one separator splits it. */
  private record Row(long line, int start, int width, int filled, int matches) {}

  /** The best header under one separator, and how many rows below it are as wide as it is. */
  private record Candidate(char separator, List<Row> rows, int index, int agreeing) {
    Row row() {
      return rows.get(index);
    }
  }

  private final Source source;
  private final Set<String> expected;
  private final @Nullable Integer statedLine;
  private final byte[] head;
  private final int declared;

  private HeaderSearch(Source source, Collection<String> expected, @Nullable Integer statedLine)
      throws IOException {
    this.source = source;
    this.expected = expected.stream().map(Names::fold).collect(Collectors.toSet());
    this.statedLine = statedLine;
    this.head = head(source.text(), statedLine == null ? 0 : statedLine);
    Matcher declaration =
        DECLARATION.matcher(new String(head, 0, Math.min(head.length, 200), ISO_8859_1));
    this.declared = declaration.lookingAt() ? declaration.group(1).charAt(0) : 0;
  }

  static Header find(
      Source source, ReadOptions options, Collection<String> expected, Consumer<String> warn)
      throws IOException {
    HeaderSearch search = new HeaderSearch(source, expected, options.headerLine());
    Candidate best = search.best(search.separators(options.separator()));
    if (best.index() > 0 && options.headerLine() == null) {
      warn.accept(
          "%s was taken as the header, and the text above it as a title. If that is wrong, give --header-line."
              .formatted(source.line(best.row().line())));
    }
    try {
      return search.header(best);
    } catch (InputException e) {
      throw e.in(source.line(best.row().line()));
    }
  }

  /** Enough of the text for a title, the header and some rows. */
  private static byte[] head(Bytes text, int linesAbove) throws IOException {
    for (int size = 1 << 14; ; size *= 2) {
      byte[] head = text.read(0, size);
      int lineEnds = 0;
      for (byte b : head) {
        lineEnds += b == '\n' || b == '\r' ? 1 : 0;
      }
      if (head.length < size
          || size > FileLimits.ROW_BYTES
          || lineEnds > 2 * (linesAbove + FileLimits.TITLE_ROWS + ROWS_BELOW)) {
        return head;
      }
    }
  }

  private String separators(@Nullable Character stated) {
    if (source.isSheet()) {
      return ",";
    }
    return stated != null
        ? stated.toString()
        : declared != 0 ? Character.toString(declared) : ",;\t|";
  }

  private Candidate best(String separators) {
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < separators.length(); i++) {
      List<Row> rows = rows(separators.charAt(i));
      if (!rows.isEmpty()) {
        candidates.add(candidate(separators.charAt(i), rows));
      }
    }
    return candidates.stream()
        .max(
            Comparator.<Candidate>comparingInt(c -> c.row().matches())
                .thenComparingInt(c -> c.row().width() > 1 ? 1 + c.agreeing() : 0)
                .thenComparingInt(c -> c.row().filled()))
        .orElseThrow(this::noHeader);
  }

  private InputException noHeader() {
    if (head.length > FileLimits.ROW_BYTES) {
      return Blocks.tooLong().in("the header");
    }
    return new InputException(
        statedLine == null
            ? "the file is empty. It needs a header with the columns' names, and rows below it."
            : "there is no text on %s. Correct 'header-line'.".formatted(source.line(statedLine)));
  }

  private Records open(char separator, int start) {
    Records records = new Records(separator);
    int length = head.length - start;
    System.arraycopy(head, start, records.buffer(length), 0, length);
    records.reset(length);
    return records;
  }

  private List<Row> rows(char separator) {
    Records records = open(separator, 0);
    List<Row> rows = new ArrayList<>();
    long line = 1;
    boolean settled = false;
    while (rows.size() < FileLimits.TITLE_ROWS + ROWS_BELOW && records.next()) {
      if (records.position() == head.length && head.length < source.text().size()) {
        break;
      }
      boolean above = (declared != 0 && line == 1) || (statedLine != null && line < statedLine);
      if (!above && !records.isBlank()) {
        Row row = row(records, line, !settled && rows.size() < FileLimits.TITLE_ROWS);
        settled |= row.matches() == expected.size() && row.filled() > 1;
        rows.add(row);
      }
      line += source.lines(records);
    }
    return statedLine != null && !rows.isEmpty() && rows.get(0).line() != statedLine
        ? List.of()
        : rows;
  }

  private Row row(Records records, long line, boolean match) {
    Set<String> found = new HashSet<>();
    int filled = 0;
    for (int cell = 0; cell < records.width(); cell++) {
      if (!records.isEmpty(cell)) {
        filled++;
        if (match) {
          found.add(Names.fold(Labels.clean(records.text(cell))));
        }
      }
    }
    found.retainAll(expected);
    return new Row(line, records.start(), records.width(), filled, found.size());
  }

  private Candidate candidate(char separator, List<Row> rows) {
    int index = statedLine != null ? 0 : headerAmong(rows);
    int width = rows.get(index).width();
    long agreeing = rows.stream().skip(index + 1L).filter(row -> row.width() == width).count();
    return new Candidate(separator, rows, index, (int) agreeing);
  }

  private static int headerAmong(List<Row> rows) {
    Comparator<Row> order = Comparator.comparingInt(Row::matches).thenComparingInt(Row::filled);
    Row best = rows.stream().max(order).orElseThrow();
    if (best.matches() == 0) {
      int usual = usualWidth(rows);
      int filled = Math.min(best.filled(), usual);
      best = rows.stream().filter(row -> 2 * row.filled() > filled).findFirst().orElse(best);
    }
    return rows.indexOf(best);
  }

  private static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = rows.get(0).width();
    for (Row row : rows) {
      if (counts.merge(row.width(), 1, Integer::sum) > counts.getOrDefault(usual, 0)) {
        usual = row.width();
      }
    }
    return usual;
  }

  private Header header(Candidate chosen) {
    Records records = open(chosen.separator(), chosen.row().start());
    records.next();
    Blocks.checkRecord(records);
    List<String> names = new ArrayList<>();
    boolean padded = records.width() > 1;
    for (int cell = 0; cell < records.width(); cell++) {
      String text = records.text(cell);
      names.add(Labels.clean(text).replace('\n', ' '));
      padded &= cell == 0 || !text.equals(text.strip()) || !records.isStandard();
    }
    int rowWidth = rowWidth(chosen, names);
    while (names.size() > rowWidth) {
      names.remove(names.size() - 1);
    }
    while (source.isSheet() && names.size() < rowWidth) {
      names.add("");
    }
    checkDistinct(names);
    return new Header(
        chosen.separator(),
        List.copyOf(names),
        rowWidth,
        padded,
        (long) chosen.row().start() + records.position(),
        chosen.row().line() + source.lines(records));
  }

  /** The header or all the rows may end in a separator that the other lacks. */
  private int rowWidth(Candidate chosen, List<String> names) {
    if (source.isSheet()) {
      return source.sheetWidth();
    }
    List<Row> below = chosen.rows().subList(chosen.index() + 1, chosen.rows().size());
    int named = names.size();
    while (named > 0 && names.get(named - 1).isEmpty()) {
      named--;
    }
    boolean alike = below.stream().map(Row::width).distinct().count() == 1;
    return alike && below.get(0).width() >= named ? below.get(0).width() : names.size();
  }

  private static void checkDistinct(List<String> names) {
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      Integer first = names.get(i).isEmpty() ? null : seen.put(names.get(i), i + 1);
      if (first != null) {
        throw new InputException(
            "columns %d and %d of the header have the duplicate name %s. Rename or remove one."
                .formatted(first, i + 1, Wording.quote(names.get(i))));
      }
    }
  }
}
