package org.counterweight.core.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.counterweight.core.step.Output;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Table;

/** The tables of the weighting steps. A long one is cut to the rows that most need a look. */
final class Diagnostics {
  /** Strata are a given, not a choice to defend, so few are shown. */
  private static final int MOST_STRATA = 12;

  private final Html html;
  private final Output output;
  private final Table table;

  Diagnostics(Html html, Output output) {
    this.html = html;
    this.output = output;
    this.table = output.table();
  }

  void strata() {
    Excerpt shown =
        Excerpt.highest(
            all(),
            Math.min(html.detail().rows, MOST_STRATA),
            column("max_weight"),
            "those with the greatest weights");
    PlainTable.write(html, "Strata", output, shown, "strata");
  }

  void classes() {
    Excerpt shown = highest(column("factor"), "those with the greatest factors");
    Categories round = table.categories("adjustment");
    IntToDoubleFunction weighted = column("weighted_response_rate");
    double[] overall = overallRates(round, weighted);
    html.element("h3", "Response by class");
    Grid grid = new Grid(html, shown).keys(output);
    if (round.labels().size() > 1) {
      grid.groupedBy(
          row ->
              round.text(row).equals("eligibility")
                  ? "First round: rows whose eligibility is known count as respondents"
                  : "Second round: response among the eligible");
    }
    grid.count("Rows", column("rows"))
        .count("Responded", column("respondents"))
        .percent("Rate", column("response_rate"))
        .percent("Weighted rate", weighted)
        .plot(
            "", row -> Marks.share(html, weighted.applyAsDouble(row), overall[round.codes()[row]]))
        .number("Factor", column("factor"));
    mergedInto(grid, row -> round.codes()[row]);
    grid.write();
    html.note("Bars show the weighted rate, and the line that of all classes together.");
    shown.sayCut(html, "classes", output.name());
  }

  private double[] overallRates(Categories round, IntToDoubleFunction weighted) {
    double[] before = table.numbers("weight_before");
    double[] responding = new double[round.labels().size()];
    double[] asked = new double[responding.length];
    for (int row = 0; row < before.length; row++) {
      if (before[row] != 0) {
        responding[round.codes()[row]] += before[row] * weighted.applyAsDouble(row);
        asked[round.codes()[row]] += before[row];
      }
    }
    Arrays.setAll(responding, r -> responding[r] / asked[r]);
    return responding;
  }

  /** Adds the number of the merged class to its members, which are neighbours in the table. */
  private void mergedInto(Grid grid, IntToDoubleFunction round) {
    double[] merged = table.numbers("merged_class");
    boolean[] shares = new boolean[merged.length];
    boolean any = false;
    for (int row = 1; row < merged.length; row++) {
      if (merged[row] == merged[row - 1]
          && round.applyAsDouble(row) == round.applyAsDouble(row - 1)) {
        shares[row - 1] = true;
        shares[row] = true;
        any = true;
      }
    }
    if (any) {
      grid.figure("Merged as", row -> shares[row] ? "class " + Figures.count(merged[row]) : "");
    }
  }

  void merges() {
    Excerpt shown = Excerpt.first(table.rowCount(), html.detail().rows);
    html.element("h3", "Merges");
    Grid grid = new Grid(html, shown);
    if (table.has("adjustment")
        && table.categories("adjustment").labels().contains("eligibility")) {
      grid.text("Round", labels("adjustment"));
    }
    IntFunction<String> reason = labels("reason");
    grid.text("Class", labels("class"))
        .text("Merged with", labels("merged_with"))
        .field("Because it", "reason", row -> html.text(reason.apply(row)))
        .write();
    shown.sayCut(html, "merges", output.name());
  }

  void postStrata() {
    Excerpt shown = furthest("weight_before");
    html.element("h3", "Totals before and after");
    Grid grid = new Grid(html, shown).keys(output);
    approach(grid, shown, "weight_before", "weight_after", row -> Double.NaN);
    grid.number("Factor", column("factor"));
    mergedInto(grid, row -> 0);
    grid.write();
    approachLegend(false);
    shown.sayCut(html, "cells", output.name());
  }

  void totals() {
    Excerpt shown = furthest("before");
    IntFunction<String> variable = labels("variable");
    IntFunction<String> category = labels("category");
    IntToDoubleFunction tolerance = column("tolerance");
    boolean ridge = all().anyMatch(row -> tolerance.applyAsDouble(row) > 0);
    html.element("h3", "Totals before and after");
    Grid grid =
        new Grid(html, shown)
            .groupedBy(
                row -> variable.apply(row).equals("*") ? "Population count" : variable.apply(row))
            .text("Category", row -> category.apply(row).isEmpty() ? "(all)" : category.apply(row));
    if (!table.categories("source").labels().stream().allMatch("known"::equals)) {
      grid.text("Source", labels("source"));
    }
    approach(grid, shown, "before", "after", tolerance);
    if (ridge) {
      grid.percent("Tolerance", tolerance);
    }
    grid.write();
    approachLegend(ridge);
    shown.sayCut(html, "totals", output.name());
  }

  private Excerpt furthest(String before) {
    IntToDoubleFunction miss = miss(before);
    return highest(row -> Math.abs(miss.applyAsDouble(row)), "those that were furthest off");
  }

  private IntToDoubleFunction miss(String name) {
    double[] total = table.numbers("total");
    double[] sum = table.numbers(name);
    return row -> total[row] == 0 ? Double.NaN : (sum[row] - total[row]) / Math.abs(total[row]);
  }

  private void approach(
      Grid grid, Excerpt shown, String before, String after, IntToDoubleFunction tolerance) {
    IntToDoubleFunction from = miss(before);
    IntToDoubleFunction to = miss(after);
    double reach =
        Arrays.stream(shown.rows())
            .boxed()
            .flatMapToDouble(
                row ->
                    DoubleStream.of(
                        from.applyAsDouble(row),
                        to.applyAsDouble(row),
                        tolerance.applyAsDouble(row)))
            .filter(Double::isFinite)
            .map(Math::abs)
            .reduce(1e-4, Math::max);
    Axis axis = Axis.covering(-reach, reach);
    grid.count("Rows", column("rows"))
        .number("Total", column("total"))
        .number("Before", column(before))
        .number("After", column(after))
        .percent("Off before", from)
        .percent("Off after", to)
        .plot(
            "",
            row ->
                Marks.approach(
                    html,
                    axis,
                    from.applyAsDouble(row),
                    to.applyAsDouble(row),
                    tolerance.applyAsDouble(row)));
  }

  private void approachLegend(boolean ridge) {
    html.open("p", "class", "note").text("The line is the total.");
    Marks.key(html, "old-point", "before");
    Marks.key(html, "point", "after");
    if (ridge) {
      Marks.key(html, "band", "tolerance");
    }
    html.close();
  }

  void trimmed() {
    IntFunction<String> group = labels("group");
    double[] rows = table.numbers("rows");
    html.element("h3", "Trimmed rows");
    new Grid(html, Excerpt.highest(all().filter(row -> rows[row] > 0), rows.length, row -> 0, ""))
        .text(
            "Weights",
            row ->
                switch (group.apply(row)) {
                  case "at-min" -> "At the lower bound";
                  case "at-max" -> "At the upper bound";
                  default -> "Within the bounds";
                })
        .count("Rows", column("rows"))
        .number("Bound", column("bound"))
        .number("Sum before", column("weight_before"))
        .number("Sum after", column("weight_after"))
        .number("Factor", column("factor"))
        .write();
  }

  void scales() {
    DoubleSummaryStatistics scales = Arrays.stream(table.numbers("scale")).summaryStatistics();
    html.open("p")
        .text("A variance is the sum over the replicates of scale × (replicate's estimate − full")
        .text(" sample's estimate)², with " + Figures.count(table.numbers("df")[0]))
        .text(" degrees of freedom. The scale ")
        .text(
            Axis.alike(scales.getMin(), scales.getMax())
                ? "is " + Figures.brief(scales.getMin())
                : "runs from "
                    + Figures.brief(scales.getMin())
                    + " to "
                    + Figures.brief(scales.getMax()))
        .text(", and is listed in the table ")
        .element("code", output.name())
        .text(".")
        .close();
  }

  private Excerpt highest(IntToDoubleFunction score, String rule) {
    return Excerpt.highest(all(), html.detail().rows, score, rule);
  }

  private IntStream all() {
    return IntStream.range(0, table.rowCount());
  }

  private IntToDoubleFunction column(String name) {
    double[] values = table.column(name).numbers();
    return row -> values[row];
  }

  private IntFunction<String> labels(String name) {
    return table.categories(name)::text;
  }
}
