package org.counterweight.core.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * How a weight column was made: the steps with their options and totals, the row count, and a
 * digest of the columns that they read. Its text is a plan.
 */
public final class History {
  /** Redone weights differ from stored ones by rounding, and by where an iteration stopped. */
  private static final double TOLERANCE = 1e-7;

  private static final String AGAIN =
      " Undo the change, or move it before the survey design and weight again.";

  private final Plan plan;
  private final int rowCount;
  private final Digest digest;

  private History(Plan plan, int rowCount, Digest digest) {
    this.plan = plan;
    this.rowCount = rowCount;
    this.digest = digest;
  }

  static History of(Run run) {
    Plan plan =
        new Plan(
            null,
            Map.of(),
            run.steps().stream().filter(s -> s.kind().role() != StepKind.Role.TABLES).toList());
    return new History(plan, run.data().rowCount(), Digest.of(run.data(), columnsOf(plan)));
  }

  public static History parse(String text) {
    Map<?, ?> document = PlanFormat.document(text);
    Plan plan = PlanFormat.plan(document, input -> TableSource.NONE);
    if (document.get("checks") instanceof Map<?, ?> checks
        && checks.get("rows") instanceof String rows
        && rows.matches("\\d{1,9}")
        && checks.get("digest") instanceof String joint
        && checks.get("columns") instanceof List<?> columns
        && columns.size() == columnsOf(plan).size()) {
      return new History(
          plan,
          Integer.parseInt(rows),
          new Digest(columns.stream().map(String::valueOf).toList(), joint));
    }
    throw new InputException(
        "the history of the weights is damaged: its checks are incomplete. Run the weighting steps"
            + " again.");
  }

  /** The history as it is stored. */
  public String text() {
    return PlanFormat.write(plan)
        + "checks:\n  rows: "
        + rowCount
        + "\n  digest: "
        + digest.rows()
        + "\n  columns: "
        + YamlLine.of(digest.columns())
        + "\n";
  }

  public List<PlanStep> steps() {
    return plan.steps();
  }

  /** The columns of the sample that redoing it reads. */
  public List<ColumnUse> columns() {
    return columnsOf(plan);
  }

  /** The fingerprint of the rows, in the columns that the steps read. */
  public String digest() {
    return digest.rows();
  }

  /** Refuses a table, given the names of its columns, that has lost one that the steps read. */
  public void checkColumns(List<String> names) {
    for (ColumnUse use : columns()) {
      if (Names.indexOf(use.name(), names) < 0) {
        throw new InputException(
            "the column %s, which the weighting used, was renamed or dropped. The standard errors need it: keep it under that name."
                .formatted(Wording.quote(use.name())));
      }
    }
  }

  /**
   * Redoes the steps, after checking that the table is the one they were run on, in any order of
   * rows, and that they give the weights which it holds.
   */
  public Run redo(Table data, String weightColumn, Progress progress) {
    checkColumns(data.names());
    checkRows(data);
    Run run = Run.of(plan, data, progress);
    double[] redone = run.weights().get(run.weights().size() - 1).numbers();
    double[] stored = data.numbers(weightColumn);
    double floor = 1e-3 * Sum.of(rowCount, k -> Math.abs(redone[k])) / rowCount;
    for (int k = 0; k < rowCount; k++) {
      if (!(Math.abs(stored[k] - redone[k]) <= TOLERANCE * Math.max(Math.abs(redone[k]), floor))) {
        throw data.fault(
            k,
            weightColumn,
            "the weight was changed after it was made: it is %s, and its history gives %s. Change weights only with weighting steps, so that the standard errors can follow."
                .formatted(
                    Double.isNaN(stored[k]) ? "missing" : Wording.number(stored[k]),
                    Wording.number(redone[k])));
      }
    }
    return run;
  }

  private void checkRows(Table data) {
    if (data.rowCount() != rowCount) {
      String cause =
          data.rowCount() < rowCount
              ? "Rows were filtered out. Keep every row, those with weight 0 too, and use 'by'"
                  + " (domains) to estimate for a subgroup."
              : "Rows were added, by a Concatenate or a Joiner say. Combine the tables before the"
                  + " survey design.";
      throw new InputException(
          "the table has %s, but the weights were made for %d. %s"
              .formatted(Wording.count(data.rowCount(), "row"), rowCount, cause));
    }
    List<ColumnUse> uses = columns();
    Digest found = Digest.of(data, uses);
    List<String> changed =
        IntStream.range(0, uses.size())
            .filter(i -> !found.columns().get(i).equals(digest.columns().get(i)))
            .mapToObj(i -> Wording.quote(uses.get(i).name()))
            .distinct()
            .toList();
    if (!changed.isEmpty()) {
      throw new InputException(
          "values changed after the weighting in the "
              + (changed.size() == 1 ? "column " : "columns ")
              + Wording.list(changed)
              + "."
              + AGAIN);
    }
    if (!found.rows().equals(digest.rows())) {
      throw new InputException(
          "values were moved between rows after the weighting, in one of the columns "
              + Wording.list(
                  uses.stream().map(use -> Wording.quote(use.name())).distinct().toList())
              + "."
              + AGAIN);
    }
  }

  /** In an order that depends on nothing but their names, since the digests are listed in it. */
  private static List<ColumnUse> columnsOf(Plan plan) {
    return plan.columns().stream()
        .sorted(Comparator.comparing(ColumnUse::name).thenComparing(use -> use.as().name()))
        .toList();
  }
}
