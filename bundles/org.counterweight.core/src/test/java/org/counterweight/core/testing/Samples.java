package org.counterweight.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;

/** Small samples, and plans run on them. */
public final class Samples {
  /** A stratified cluster design for {@link #simulated}. */
  public static final String CLUSTERS =
      "design: {strata: stratum, clusters: psu, population-size: pop_psu}";

  /** The same, with unequal weights and the with-replacement variance. */
  public static final String WEIGHTED = "design: {weight: w1, strata: stratum, clusters: psu}";

  /** Totals that {@link #simulated} can be calibrated to. */
  public static final String TOTALS =
      "totals: [{variable: sex, category: 1, total: 196}, {variable: sex, category: 2, total: 204},"
          + " {variable: x, total: 6300}]";

  private Samples() {}

  /** A simulated sample of 115 rows in 18 clusters and 3 strata, with columns for many phases. */
  public static Table simulated() {
    try (InputStream in = Samples.class.getResourceAsStream("multi-phase-sample.csv")) {
      return csv(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A table from comma-separated lines without quotes. */
  public static Table csv(String text) {
    List<String[]> lines = text.lines().map(line -> line.split(",", -1)).toList();
    return Table.of(
        IntStream.range(0, lines.get(0).length)
            .mapToObj(
                j ->
                    Column.ofText(
                        lines.get(0)[j], lines.stream().skip(1).map(cells -> cells[j]).toList()))
            .toList());
  }

  /** The table with a numeric column added, or replaced. */
  public static Table with(Table table, String name, IntToDoubleFunction value) {
    return without(table, name)
        .with(
            List.of(
                Column.ofNumbers(
                    name, IntStream.range(0, table.rowCount()).mapToDouble(value).toArray())));
  }

  public static Table without(Table table, String name) {
    return Table.of(
        table.columns().stream().filter(column -> !column.name().equals(name)).toList());
  }

  /** Some rows of a table, in the given order. */
  public static Table rows(Table table, int[] rows) {
    return Table.of(
        table.columns().stream()
            .map(
                column ->
                    Column.ofCategories(
                        column.name(),
                        Categories.of(rows.length, i -> column.categories().text(rows[i]))))
            .toList());
  }

  public static int[] shuffled(int count, long seed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    return order.stream().mapToInt(k -> k).toArray();
  }

  /** A plan of steps, each written as on its line of a plan file. */
  public static Plan plan(String... steps) {
    return PlanFormat.read("steps:\n  - " + String.join("\n  - ", steps), TableSource.NONE);
  }

  public static Run run(Table data, String... steps) {
    return Run.of(plan(steps), data, Progress.NONE);
  }

  /** A column of the table of estimates. */
  public static double[] estimates(Run run, String column) {
    return run.table("estimates").numbers(column);
  }

  public static List<String> texts(Table table, String column) {
    return IntStream.range(0, table.rowCount()).mapToObj(table.categories(column)::text).toList();
  }

  public static String warnings(Run run) {
    return run.results().stream()
        .flatMap(result -> result.warnings().stream())
        .collect(Collectors.joining("\n"));
  }

  /** Asserts that numbers agree, to a share of the largest expected one. */
  public static void assertClose(double[] actual, double tolerance, double... expected) {
    double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(size).isFinite();
    assertThat(actual).containsExactly(expected, within(tolerance * size));
  }
}
