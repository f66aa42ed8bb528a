package org.counterweight.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/**
 * Allocating 2 000 cells against allocating 200, both for 500 targets, from the sample's rows to
 * whole numbers. A cell has 60 rows in both, and the cost curve is left out.
 */
final class AllocationBenchmark {
  private static final int ROWS_PER_CELL = 60;
  private static final int DOMAINS = 100;
  private static final List<String> VARIABLES = List.of("y1", "y2", "y3", "y4", "y5");

  private final Run design;
  private final PlanStep allocate;

  /** Neighbouring domains share cells, so that the problem does not fall apart. */
  AllocationBenchmark(int cells) {
    Random random = new Random(1);
    int rows = cells * ROWS_PER_CELL;
    double[] weights = random.doubles(cells, 5, 30).toArray();
    List<Column> columns = new ArrayList<>();
    columns.add(column("cell", rows, k -> Math.floorDiv(k, ROWS_PER_CELL)));
    columns.add(column("w", rows, k -> weights[k / ROWS_PER_CELL]));
    columns.add(column("responded", rows, k -> random.nextBoolean() ? 1 : 0));
    columns.add(
        column(
            "domain",
            rows,
            k ->
                Math.floorMod(
                    Math.round((double) DOMAINS * k / rows + 3 * random.nextGaussian()), DOMAINS)));
    for (String variable : VARIABLES) {
      columns.add(column(variable, rows, k -> Math.exp(3 + 0.6 * random.nextGaussian())));
    }
    design =
        Run.start(Table.of(columns))
            .then(PlanStep.of("design", Map.of("weight", "w", "strata", "cell")), Progress.NONE);
    Table costs =
        Table.of(
            List.of(
                column("cell", cells, g -> g),
                column("cost", cells, g -> 10 + random.nextInt(50))));

    // Each target lies 20 to 60 % above the best that its domain can attain.
    Table best = design.then(step(costs, "cv", "1"), Progress.NONE).table("precision");
    List<Map<String, Object>> targets = new ArrayList<>();
    for (int row = 0; row < best.rowCount(); row++) {
      String domain = best.categories("domain").text(row);
      if (!domain.isEmpty()) {
        double cv = best.numbers("best_cv")[row] * (1.2 + 0.4 * random.nextDouble());
        String variable = best.categories("variable").text(row);
        targets.add(Map.of("domain", domain, "variable", variable, "cv", cv));
      }
    }
    allocate = step(costs, "targets", targets);
  }

  static Comparison run(Bench bench) throws IOException, InterruptedException {
    int cells = bench.size(2000, 1000);
    AllocationBenchmark large = new AllocationBenchmark(cells);
    AllocationBenchmark small = new AllocationBenchmark(cells / 10);
    double gap = large.checkedGap();
    return new Comparison(
        String.format(
            Locale.ROOT,
            "allocating %s cells for 500 targets, %.2f %% above the lower bound",
            Comparison.count(cells),
            100 * gap),
        Comparison.count(cells / 10) + " cells",
        bench.inProcess(large::solve, small::solve),
        10);
  }

  /** The gap to the lower bound. Refuses to time an allocation that misses a target, or 1 %. */
  double checkedGap() throws IOException {
    Run run = solve();
    Table precision = run.table("precision");
    double[] cv = precision.numbers("cv");
    double[] target = precision.numbers("target_cv");
    long met = IntStream.range(0, cv.length).filter(d -> cv[d] <= target[d] * (1 + 1e-8)).count();
    double gap = run.table("cost").numbers("gap")[0];
    if (met != (long) DOMAINS * VARIABLES.size() || !(gap <= 0.01)) {
      throw new IOException("the allocation meets " + met + " targets, with the gap " + gap + ".");
    }
    return gap;
  }

  private Run solve() {
    return design.then(allocate, Progress.NONE);
  }

  private static PlanStep step(Table costs, String targetOption, Object targets) {
    Map<String, Object> options = new HashMap<>(Map.of(targetOption, targets, "costs", costs));
    options.putAll(
        Map.of("response", "responded", "variables", VARIABLES, "domains", "domain", "curve", "1"));
    return PlanStep.of("allocate", options);
  }

  private static Column column(String name, int rows, IntToDoubleFunction value) {
    return Column.ofNumbers(name, IntStream.range(0, rows).mapToDouble(value).toArray());
  }
}
