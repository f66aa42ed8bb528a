package org.counterweight.core.plan;

import java.util.Arrays;
import java.util.Comparator;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.design.Subsample;
import org.counterweight.core.step.Notes;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.Wording;

/** Warns of weights whose size points to a slip in the input. */
final class WeightCheck {
  /** An adjustment beyond this factor is more often a mistyped total than a real one. */
  private static final double LARGE_FACTOR = 10;

  private WeightCheck() {}

  static void afterLatestStep(Chain chain, Notes notes) {
    double mean = meanWeight(chain);
    boolean first = chain.links().size() == 1;
    Chain before = chain.upTo(chain.links().size() - 1);
    double meanBefore = first ? Double.NaN : meanWeight(before);
    // A sample cannot stand for fewer units than it has.
    if (mean < 0.9 && (first || meanBefore >= 0.9)) {
      notes.warn(
          "the mean weight is well below 1, so totals will be too small. Check that "
              + (first
                  ? "the column holds weights, not probabilities."
                  : "the totals are counts, not shares or thousands."));
    }
    if (first || chain.last().step() instanceof Subsample) {
      return;
    }
    // Weights of about 1 are only relative, so a factor common to all rows says nothing.
    double limit = LARGE_FACTOR * (meanBefore < 1.5 ? Math.max(1, mean / meanBefore) : 1);
    double[] in = before.weights();
    double[] out = chain.weights();
    int[] rows = Groups.rowsWhere(in.length, k -> in[k] > 0 && out[k] > limit * in[k]);
    if (rows.length > 0) {
      int worst =
          Arrays.stream(rows)
              .boxed()
              .max(Comparator.comparingDouble(k -> out[k] / in[k]))
              .orElseThrow();
      notes.warn(
          "the factor is very large in %s, up to %s in %s. Check the totals and the classes in the diagnostics."
              .formatted(
                  Wording.count(rows.length, "row"),
                  Wording.number(out[worst] / in[worst]),
                  chain.data().rowName(worst)));
    }
  }

  private static double meanWeight(Chain chain) {
    boolean[] alive = chain.alive();
    double[] weights = chain.weights();
    double sum = 0;
    int count = 0;
    for (int k = 0; k < alive.length; k++) {
      sum += weights[k];
      count += alive[k] ? 1 : 0;
    }
    return sum / count;
  }
}
