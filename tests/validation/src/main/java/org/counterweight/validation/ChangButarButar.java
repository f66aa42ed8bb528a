package org.counterweight.validation;

import org.counterweight.core.plan.Run;
import org.counterweight.core.table.Table;

/** The worked example of Chang and Butar Butar: 26 respondents in a sample of 40 from 120. */
final class ChangButarButar {
  private ChangButarButar() {}

  static void check(Report report) {
    Run run =
        Steps.of(
                "design: {population-size: population}",
                "compare-adjustments: {classes: class, variables: y, class-size: class_size}")
            .run(Resources.table("chang-butar-butar.csv"));
    report.heading("Chang and Butar Butar's example");
    report.table("figure", "source", "there", "ours", "agrees");
    double[] means = run.table("comparison-classes").numbers("mean");
    row(report, "mean of class 1", "published", 2000, means[0]);
    row(report, "mean of class 2", "published", 3000, means[1]);
    Table comparison = run.table("comparison");
    row(report, comparison, "weighting-class", "total", "published", 270000);
    row(report, comparison, "post-stratified", "total", "published", 270000);
    row(report, comparison, "weighting-class", "variance", "R survey, twophase", 1090915551.84);
    row(report, comparison, "post-stratified", "variance", "R survey, svydesign", 1092880434.78);
    // The variance given the counts, plus (N - n)/(N - 1) N²/n Σ w_c (ȳ_c - ȳ)².
    double mse = 1092880434.78 + 80.0 / 119 * 360 * (0.75 * 250 * 250 + 0.25 * 750 * 750);
    row(report, comparison, "weighting-class", "mse", "Oh and Scheuren's formula", mse);
  }

  private static void row(
      Report report, Table table, String estimator, String column, String source, double there) {
    double ours = Steps.cell(table, "estimator", estimator, column);
    row(report, estimator + " " + column, source, there, ours);
  }

  private static void row(Report report, String figure, String source, double there, double ours) {
    report.row(
        figure,
        source,
        Report.fixed(there, 2),
        Report.fixed(ours, 2),
        report.checkClose("Chang and Butar Butar, " + figure, ours, there, 1e-10 * there));
  }
}
