package org.counterweight.validation;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.counterweight.core.classical.BiasedMean;
import org.counterweight.core.table.Table;

/**
 * The state line of Huddleston's Table 5. The survey's rows were never published, so its 19 printed
 * strata go straight into the routine with which the step minimum-mse adds up strata.
 */
final class HuddlestonStateLine {
  private HuddlestonStateLine() {}

  static void check(Report report) {
    Table strata = Resources.table("huddleston-5.csv");
    double population = DoubleStream.of(strata.numbers("N")).sum();
    double[] shares = DoubleStream.of(strata.numbers("N")).map(n -> n / population).toArray();
    BiasedMean classical =
        BiasedMean.overall(shares, lines(strata, "hh_mean", "hh_variance", "hh_variance"));
    List<BiasedMean> shrunk = lines(strata, "mean", "variance", "mse");
    BiasedMean overall = BiasedMean.overall(shares, shrunk);
    report.table("Table 5: state line", "printed", "ours", "agrees");
    row(report, "Hansen-Hurwitz mean", "23.9", classical.mean());
    row(report, "Hansen-Hurwitz variance", "1.27", classical.variance());
    row(report, "minimum-MSE mean", "24.2", overall.mean());
    row(report, "its variance", "1.08", overall.variance());
    row(report, "its MSE, as `mse_summed`", "1.13", BiasedMean.summedMse(shares, shrunk));
  }

  /** The table gives no sign for a bias, and none of the printed figures needs one. */
  private static List<BiasedMean> lines(Table strata, String mean, String variance, String mse) {
    double[] variances = strata.numbers(variance);
    return IntStream.range(0, strata.rowCount())
        .mapToObj(
            h ->
                new BiasedMean(
                    strata.numbers(mean)[h],
                    Math.sqrt(strata.numbers(mse)[h] - variances[h]),
                    variances[h]))
        .toList();
  }

  private static void row(Report report, String figure, String printed, double ours) {
    String rounded = Report.fixed(ours, printed.length() - printed.indexOf('.') - 1);
    report.row(
        figure,
        printed,
        Report.fixed(ours, 4),
        report.check("Table 5, " + figure + ": " + ours, rounded.equals(printed)));
  }
}
