package org.counterweight.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/** Raking to 1 000 totals against raking to 80, on the same rows in memory. */
final class TotalsBenchmark {
  /** 50 + 20 + 6 + 3 + 1 totals. */
  static final List<String> FEW = List.of("region", "agesex", "education", "tenure", "tax");

  /** 500 + 300 + 120 + 60 + 20 totals. They overlap, so that their equations are not diagonal. */
  static final List<String> MANY =
      List.of("district", "region*education", "agesex*education", "agesex*tenure", "agesex*tax");

  private final Table sample;
  private final double[] trueWeights;
  private final double[] tax;

  TotalsBenchmark(int rows) {
    List<String> names = List.of("district", "region", "agesex", "education", "tenure");
    int[][] codes = new int[names.size()][rows];
    double[] weights = new double[rows];
    trueWeights = new double[rows];
    tax = new double[rows];
    SampleRow row = new SampleRow();
    for (int k = 0; k < rows; k++) {
      row.next();
      int[] categories = {row.cluster / 4, row.region(), row.ageSex, row.education, row.tenure};
      for (int j = 0; j < categories.length; j++) {
        codes[j][k] = categories[j];
      }
      weights[k] = row.weight();
      trueWeights[k] = row.trueWeight;
      tax[k] = (double) row.tax;
    }
    List<Column> columns = new ArrayList<>();
    for (int j = 0; j < codes.length; j++) {
      int[] of = codes[j];
      char prefix = names.get(j).charAt(0);
      columns.add(
          Column.ofCategories(
              names.get(j), Categories.of(rows, k -> SampleRow.label(prefix, of[k]))));
    }
    columns.add(Column.ofNumbers("tax", tax));
    columns.add(Column.ofNumbers("w", weights));
    sample = Table.of(columns);
  }

  static Comparison run(Bench bench) throws IOException, InterruptedException {
    int rows = bench.size(200_000, 20_000);
    TotalsBenchmark problem = new TotalsBenchmark(rows);
    Run design = problem.design();
    PlanStep many = problem.raking(MANY);
    PlanStep few = problem.raking(FEW);
    Bench.Pair times =
        bench.inProcess(
            () -> design.then(many, Progress.NONE), () -> design.then(few, Progress.NONE));
    return new Comparison(
        "raking to 1 000 totals, " + Comparison.count(rows) + " rows", "80 totals", times, 5);
  }

  Run design() {
    return Run.start(sample).then(PlanStep.of("design", Map.of("weight", "w")), Progress.NONE);
  }

  PlanStep raking(List<String> variables) {
    List<Map<String, Object>> totals = new ArrayList<>();
    for (String variable : variables) {
      List<String> parts = List.of(variable.split("\\*", -1));
      List<Categories> cells =
          parts.stream().filter(part -> !part.equals("tax")).map(sample::categories).toList();
      Map<String, Double> sums = new TreeMap<>();
      for (int k = 0; k < tax.length; k++) {
        int row = k;
        sums.merge(
            cells.stream().map(labels -> labels.text(row)).collect(Collectors.joining("*")),
            trueWeights[k] * (parts.contains("tax") ? tax[k] : 1),
            Double::sum);
      }
      sums.forEach(
          (category, total) ->
              totals.add(Map.of("variable", variable, "category", category, "total", total)));
    }
    return PlanStep.of("calibrate", Map.of("totals", totals, "method", "raking"));
  }
}
