package org.counterweight.core.estimation;

import java.util.Arrays;
import java.util.List;
import org.counterweight.core.chain.Replicates;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;

/** Variances from replicates: Σ scale · (replicate estimate - full-sample estimate)². */
final class ReplicateEstimator {
  private static final long MOST_DEVIATIONS = 100_000_000;

  private ReplicateEstimator() {}

  /** The results by domain and then by statistic, each with a single component. */
  static Estimator.Result[][] estimate(
      List<Statistic> statistics, List<int[]> domains, Replicates replicates, StepContext context) {
    int width = statistics.size();
    int count = width * domains.size();
    if ((long) count * replicates.count() > MOST_DEVIATIONS) {
      throw new InputException(
          "%d estimates in %d replicates are more than the limit of %d. Split the step, or use fewer replicates."
              .formatted(count, replicates.count(), MOST_DEVIATIONS));
    }
    double[] weights = context.chain().weights();
    Statistic.Fit[] fits = new Statistic.Fit[count];
    for (int d = 0; d < domains.size(); d++) {
      WeightedRows domain = new WeightedRows(domains.get(d), weights);
      for (int s = 0; s < width; s++) {
        fits[d * width + s] = statistics.get(s).fit(domain);
      }
    }
    double[] full = values(fits, domains, weights);
    double[][] values = new double[replicates.count()][];
    replicates.forEach(
        context.notes(),
        context.progress(),
        (r, replicate) -> values[r] = values(fits, domains, replicate));
    Estimator.Result[][] results = new Estimator.Result[domains.size()][width];
    int emptied = 0;
    for (int i = 0; i < count; i++) {
      double variance = 0;
      boolean undefined = false;
      for (int r = 0; r < values.length; r++) {
        double deviation = values[r][i] - full[i];
        undefined |= Double.isNaN(deviation);
        variance += Double.isNaN(deviation) ? 0 : replicates.scale(r) * deviation * deviation;
      }
      emptied += undefined && !Double.isNaN(full[i]) ? 1 : 0;
      results[i / width][i % width] = new Estimator.Result(fits[i], new double[] {variance});
    }
    if (emptied > 0) {
      context
          .notes()
          .warn(
              "some replicates leave no row for "
                  + Wording.count(emptied, "estimate")
                  + ". Those replicates add 0 to the variance, which is then too low; use larger"
                  + " domains, or Fay's factor.");
    }
    return results;
  }

  private static double[] values(Statistic.Fit[] fits, List<int[]> domains, double[] weights) {
    double[] values = new double[fits.length];
    int width = fits.length / domains.size();
    for (int d = 0; d < domains.size(); d++) {
      int[] rows = domains.get(d);
      // Rows that a replicate leaves out would only add zeros.
      int[] present = Groups.rowsWhere(rows.length, i -> weights[rows[i]] != 0);
      Arrays.setAll(present, i -> rows[present[i]]);
      WeightedRows domain = new WeightedRows(present, weights);
      for (int i = d * width; i < (d + 1) * width; i++) {
        values[i] = fits[i].linearised().value(domain);
      }
    }
    return values;
  }
}
