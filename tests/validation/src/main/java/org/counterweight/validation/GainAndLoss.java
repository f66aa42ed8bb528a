package org.counterweight.validation;

import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Where the minimum-MSE estimator of a census stops gaining on Hansen-Hurwitz. */
final class GainAndLoss {
  private GainAndLoss() {}

  static void print(Report report) {
    report.table(
        "β", "MSE ratio at Δ = 0", "gains below Δ", "worst ratio", "ten like strata at Δ = 1");
    for (int beta : new int[] {1, 2, 3}) {
      UnivariateFunction ratio = delta -> MadeToMeasure.census(beta, delta, 1).mse();
      double breakEven = new BrentSolver(1e-6).solve(100, delta -> ratio.value(delta) - 1, 0, 2);
      double worst =
          IntStream.rangeClosed(40, 80).mapToDouble(i -> ratio.value(i / 20.0)).max().orElseThrow();
      report.row(
          Integer.toString(beta),
          Report.fixed(ratio.value(0), 2),
          Report.fixed(breakEven, 3),
          Report.fixed(worst, 2),
          Report.fixed(MadeToMeasure.census(beta, 1, 10).mse(), 2));
    }
  }
}
