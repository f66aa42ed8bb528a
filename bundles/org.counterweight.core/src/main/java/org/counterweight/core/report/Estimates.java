package org.counterweight.core.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Table;

/**
 * The three tables of an estimate step, read together. Each estimate has as many consecutive rows
 * in {@code variance} as there are phases, and each whole-population one a row in {@code movement}
 * for each weighting step.
 */
final class Estimates {
  final double[] value;
  final double[] se;
  final double[] low;
  final double[] high;

  private final Table table;
  private final Table variance;
  private final double[] shares;
  private final double[] movement;
  private final List<Weights.Stage> stages;
  private final int[] whole;
  private final int phases;
  private final double confidence;

  Estimates(StepResult result, Weights weights) {
    Output output = named(result, "estimates");
    table = output.table();
    variance = named(result, "variance").table();
    shares = variance.column("share").numbers();
    movement = named(result, "movement").table().column("estimate").numbers();
    stages =
        weights.stages().stream().filter(s -> s.result().position() < result.position()).toList();
    value = numbers("estimate");
    se = numbers("se");
    low = numbers("ci_low");
    high = numbers("ci_high");
    phases = variance.rowCount() / table.rowCount();
    List<int[]> keys =
        output.layout().fields().stream()
            .filter(Layout.Field::key)
            .map(field -> table.categories(field.name()).codes())
            .toList();
    whole =
        IntStream.range(0, table.rowCount())
            .filter(row -> keys.isEmpty() || keys.get(0)[row] == Categories.MISSING)
            .toArray();
    confidence = NumberText.parse(String.valueOf(result.step().options().get("confidence")));
  }

  private static Output named(StepResult result, String name) {
    return result.tables().stream()
        .filter(output -> Titles.ownName(result, output).equals(name))
        .findFirst()
        .orElseThrow();
  }

  double[] numbers(String column) {
    return table.column(column).numbers();
  }

  /** The rows for the whole population. Each is followed by the rows for its domains. */
  int[] whole() {
    return whole;
  }

  /** The whole population's row for the same statistic. */
  int wholeOf(int row) {
    int found = Arrays.binarySearch(whole, row);
    return whole[found >= 0 ? found : -found - 2];
  }

  String statistic(int row) {
    return table.categories("statistic").text(row);
  }

  /** Such as "Mean of income". */
  String name(int row) {
    String variable = table.categories("variable").text(row);
    String category = table.categories("category").text(row);
    return switch (statistic(row)) {
      case "proportion" -> "Proportion with " + variable + " = " + category;
      case "quantile" -> "Quantile " + category + " of " + variable;
      case "ratio", "difference" -> Titles.spelt(statistic(row)) + " " + variable;
      default -> Titles.spelt(statistic(row)) + " of " + variable;
    };
  }

  /** A number on the scale of an estimate, rounded to the second digit of its standard error. */
  String figure(int row, double number) {
    boolean informative = se[row] > 0 && !isExact(row);
    return Figures.fixed(
        number, informative ? Figures.decimals(se[row], 2) : Figures.decimals(value[row], 4));
  }

  /** Whether the standard error is no more than rounding, as for a total that was calibrated to. */
  boolean isExact(int row) {
    return se[row] <= 1e-7 * Math.abs(value[row]);
  }

  String interval(int row) {
    return Double.isNaN(low[row]) && Double.isNaN(high[row])
        ? "–"
        : figure(row, low[row]) + " to " + figure(row, high[row]);
  }

  String intervalName() {
    return Figures.brief(100 * confidence, 4) + "\u202f% interval";
  }

  /** The weighting steps before the estimates. */
  List<Weights.Stage> stages() {
    return stages;
  }

  /** A whole-population estimate under the weights of each of those steps. */
  double[] movement(int row) {
    int first = Arrays.binarySearch(whole, row) * stages.size();
    return Arrays.copyOfRange(movement, first, first + stages.size());
  }

  int phases() {
    return phases;
  }

  /** Such as "2 response": the step that the phase belongs to, and its source. */
  String phaseName(int phase) {
    double step = variance.column("step").numbers()[phase];
    String source = Titles.spelt(variance.categories("source").text(phase));
    return Double.isNaN(step)
        ? source
        : stages.get((int) step - 1).result().position() + " " + source;
  }

  /** Each phase's part of an estimate's variance. */
  double[] components(int row) {
    return Arrays.copyOfRange(
        variance.column("variance").numbers(), row * phases, (row + 1) * phases);
  }

  /** Each phase's share of an estimate's variance; NaN if there are none. */
  double[] shares(int row) {
    return Arrays.copyOfRange(shares, row * phases, (row + 1) * phases);
  }
}
