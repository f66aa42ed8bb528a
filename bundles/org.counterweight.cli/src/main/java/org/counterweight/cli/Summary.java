package org.counterweight.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** What a run prints: what each step did to the weights, and the head of its main table. */
final class Summary {
  private static final int ROWS = 20;
  private static final int CELL_WIDTH = 28;
  private static final int LINE_WIDTH = 110;

  /** Up to an estimate's interval. Later columns are shown if the line has room. */
  private static final int NUMBERS_ALWAYS_SHOWN = 5;

  private static final Set<String> DETAILS = Set.of("df", "deff");

  private Summary() {}

  static void printSteps(Run run, boolean tables, PrintWriter out) {
    for (StepResult result : run.results()) {
      String name = result.step().name();
      out.println(result.place() + (name.isEmpty() ? "" : ": " + name));
      result.summary().forEach(sentence -> out.println("  " + Messages.printable(sentence)));
      result.weights().ifPresent(column -> out.println("  " + describe(column.numbers())));
      if (tables) {
        mainTable(result).ifPresent(output -> printTable(output, out));
      }
    }
    out.println();
  }

  static void printFiles(Path folder, List<String> names, PrintWriter out) {
    StringBuilder line = new StringBuilder("Wrote to " + folder + ":");
    for (String name : names) {
      if (line.length() + name.length() >= LINE_WIDTH) {
        out.println(line);
        line = new StringBuilder(" ");
      }
      line.append(' ').append(name);
    }
    out.println(line);
  }

  /** A step's first table, unless it is diagnostics or has a row for each sampled unit. */
  private static Optional<Output> mainTable(StepResult result) {
    StepKind.Role role = result.step().kind().role();
    return role == StepKind.Role.WEIGHTS || role == StepKind.Role.REPLICATES
        ? Optional.empty()
        : result.tables().stream()
            .filter(
                output ->
                    output.layout().placement() == Layout.Placement.OWN_ROWS
                        || (result.tables().size() == 1 && output.table().rowCount() <= ROWS))
            .findFirst();
  }

  private static String describe(double[] weights) {
    int count = 0;
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double weight : weights) {
      if (weight != 0) {
        count++;
        sum += weight;
        least = weight < least ? weight : least;
        most = weight > most ? weight : most;
      }
    }
    return count == 0
        ? "No row has weight."
        : "Weights: %s, from %s to %s, sum %s."
            .formatted(Wording.count(count, "row"), number(least), number(most), number(sum));
  }

  private static void printTable(Output output, PrintWriter out) {
    Table table = output.table();
    int[] rows = shownRows(output);
    List<StringBuilder> lines = new ArrayList<>();
    IntStream.rangeClosed(0, rows.length).forEach(i -> lines.add(new StringBuilder()));
    int numbers = 0;
    for (Column column : table.columns()) {
      List<String> cells = new ArrayList<>(List.of(shorten(column.name())));
      IntStream.of(rows).forEach(row -> cells.add(cell(column, row)));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      if (DETAILS.contains(column.name()) || cells.stream().skip(1).allMatch(String::isEmpty)) {
        continue;
      }
      numbers += column.type() == Column.Type.TEXT ? 0 : 1;
      if (numbers > NUMBERS_ALWAYS_SHOWN && lines.get(0).length() + 2 + width > LINE_WIDTH) {
        break;
      }
      for (int i = 0; i < cells.size(); i++) {
        String gap = " ".repeat(width - cells.get(i).length());
        boolean left = column.type() == Column.Type.TEXT;
        lines.get(i).append("  ").append(left ? cells.get(i) + gap : gap + cells.get(i));
      }
    }
    out.println();
    lines.forEach(line -> out.println(line.toString().stripTrailing()));
    if (rows.length < table.rowCount()) {
      out.println(
          "  ... and %s in %s.csv"
              .formatted(Wording.count(table.rowCount() - rows.length, "more row"), output.name()));
    }
  }

  /** All rows of a short table. Of a long one, those for the whole population, or the first. */
  private static int[] shownRows(Output output) {
    Table table = output.table();
    List<Column> keys =
        output.layout().fields().stream()
            .filter(Layout.Field::key)
            .map(field -> table.column(field.name()))
            .toList();
    int[] overall =
        IntStream.range(0, table.rowCount())
            .filter(row -> keys.stream().allMatch(key -> key.categories().text(row).isEmpty()))
            .limit(ROWS)
            .toArray();
    return table.rowCount() > ROWS && overall.length > 0
        ? overall
        : IntStream.range(0, Math.min(ROWS, table.rowCount())).toArray();
  }

  private static String cell(Column column, int row) {
    return column.type() == Column.Type.TEXT
        ? shorten(column.categories().text(row))
        : number(column.numbers()[row]);
  }

  private static String shorten(String text) {
    return Messages.printable(
        text.length() > CELL_WIDTH ? text.substring(0, CELL_WIDTH - 3) + "..." : text);
  }

  /** Five significant digits, or all the whole ones. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : Double.toString(value);
    }
    return Wording.number(
        Math.abs(value) >= 1e4
            ? Math.rint(value)
            : BigDecimal.valueOf(value).round(new MathContext(5)).doubleValue());
  }
}
