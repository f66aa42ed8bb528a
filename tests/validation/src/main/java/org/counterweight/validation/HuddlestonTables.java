package org.counterweight.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.table.Table;
import org.counterweight.validation.MadeToMeasure.Ratios;

/**
 * Huddleston's Tables 1 to 4. Each cell has two checks: the product gives the exact integral, and
 * {@link HuddlestonGrid} gives the printed figure.
 */
final class HuddlestonTables {
  private static final int DELTAS = 8;
  private static final double EXACT = 1e-6;
  private static final double PRINTED = 0.0005;

  /** The cells that no approximation explains. */
  private static final Set<String> MISPRINTS =
      Set.of(
          "Table 1, β = 1, Δ = 0",
          "Table 2, β = 1, Δ = 0",
          "Table 1, β = 2, Δ = 1.5",
          "Table 1, β = 3, Δ = 0.5",
          "Table 3, P = 0.1, f = 0.1, Δ = 1.5",
          "Table 4, P = 0.1, f = 0.5, Δ = 1.5");

  private record Cell(
      String line, String delta, double ours, double exact, double grid, double printed) {}

  private final Report report;
  private final List<List<String>> misprints = new ArrayList<>();

  private HuddlestonTables(Report report) {
    this.report = report;
  }

  static void check(Report report) {
    report.heading("Huddleston's tables: ours, and the printed figure in brackets");
    HuddlestonTables tables = new HuddlestonTables(report);
    Table census = Resources.table("huddleston-1-2.csv");
    double[] beta = census.numbers("beta");
    double[] delta = census.numbers("delta");
    tables.pair(
        1,
        "census",
        census,
        k -> "β = " + census.categories("beta").text(k),
        k -> MadeToMeasure.census(beta[k], delta[k], 1),
        // The paper sets the line β = 0 to 1.
        k -> beta[k] == 0 ? new Ratios(1, 1) : HuddlestonGrid.census(beta[k], delta[k]));
    Table sample = Resources.table("huddleston-3-4.csv");
    double[] p = sample.numbers("P");
    double[] f = sample.numbers("f");
    double[] sampleDelta = sample.numbers("delta");
    tables.pair(
        3,
        "sample",
        sample,
        k -> "P = " + p[k] + ", f = " + f[k],
        k -> MadeToMeasure.sample(p[k], f[k], sampleDelta[k]),
        k -> HuddlestonGrid.sample(p[k], f[k], sampleDelta[k]));
    report.table("misprinted cell", "printed", "on the grid", "ours");
    tables.misprints.forEach(report::row);
    HuddlestonStateLine.check(report);
    GainAndLoss.print(report);
  }

  private void pair(
      int number,
      String kind,
      Table file,
      IntFunction<String> line,
      IntFunction<Ratios> product,
      IntFunction<Ratios> approximation) {
    List<Cell> variances = new ArrayList<>();
    List<Cell> errors = new ArrayList<>();
    for (int k = 0; k < file.rowCount(); k++) {
      Ratios ours = product.apply(k);
      Ratios grid = approximation.apply(k);
      variances.add(cell(file, k, line.apply(k), "V", ours.variance(), grid.variance()));
      errors.add(cell(file, k, line.apply(k), "M", ours.mse(), grid.mse()));
    }
    print("Table " + number, "variance in a " + kind, variances);
    print("Table " + (number + 1), "MSE in a " + kind, errors);
  }

  private static Cell cell(Table file, int k, String line, String ratio, double ours, double grid) {
    return new Cell(
        line,
        file.categories("delta").text(k),
        ours,
        file.numbers("exact_" + ratio)[k],
        grid,
        file.numbers("printed_" + ratio)[k]);
  }

  private void print(String table, String title, List<Cell> cells) {
    report.table(
        Stream.concat(
                Stream.of(table + ": " + title),
                cells.stream().limit(DELTAS).map(cell -> "Δ = " + cell.delta()))
            .toList());
    IntStream.range(0, cells.size() / DELTAS)
        .mapToObj(i -> cells.subList(i * DELTAS, (i + 1) * DELTAS))
        .forEach(
            line ->
                report.row(
                    Stream.concat(
                            Stream.of(line.get(0).line()),
                            line.stream().map(cell -> checked(table, cell)))
                        .toList()));
  }

  private String checked(String table, Cell cell) {
    String name = table + ", " + cell.line() + ", Δ = " + cell.delta();
    String ours = Report.fixed(cell.ours(), 4);
    String printed = Report.fixed(cell.printed(), 4);
    report.checkClose(name + " against the integral", cell.ours(), cell.exact(), EXACT);
    if (MISPRINTS.contains(name)) {
      misprints.add(List.of(name, printed, Report.fixed(cell.grid(), 4), ours));
    } else {
      report.checkClose(name + " on the grid", cell.grid(), cell.printed(), PRINTED);
    }
    return ours + " (" + printed + ")";
  }
}
