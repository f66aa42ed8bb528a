package org.counterweight.core.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.counterweight.core.chain.Level;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.NormalEquations;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.variance.BackwardRule;
import org.jspecify.annotations.Nullable;

/**
 * What a calibration's totals must come to, and how they depend on earlier weights.
 *
 * <p>If the population count N is known, estimated categories are held to their estimated shares s,
 * since their counts would contradict it: the target is s (N - E), where E is the weight of the
 * exempt rows. Backwards, that adds one coefficient, s'B. Exempt rows have it in their h, and the
 * rows that estimated the shares get (x'B - s'B)(N - E)/N̂.
 *
 * @param summed the rows over which totals are estimated
 * @param exempt the rows that are still in the sample and keep their weight; null if none can be
 * @param step the number of the step whose weights estimate totals
 */
record Targets(CalibrationModel model, boolean[] summed, boolean @Nullable [] exempt, int step) {
  /** The totals, known or estimated. */
  double[] wanted(List<Level> earlier, double[] copies) {
    double[] wanted = sums(model.estimated(), earlier.get(step - 1)::mass);
    double scale = scale(earlier, copies);
    for (int j = 0; j < wanted.length; j++) {
      Total total = model.totals().get(j);
      wanted[j] = total.isEstimated() ? wanted[j] * (model.isShare(j) ? scale : 1) : total.known();
    }
    return wanted;
  }

  /** What is left for the rows that are calibrated. */
  double[] remaining(List<Level> earlier, double[] copies) {
    double[] target = wanted(earlier, copies);
    if (exempt != null) {
      double[] taken = sums(model.known(), exemptMass(earlier, copies));
      Arrays.setAll(
          target,
          j ->
              Math.abs(target[j] - taken[j]) <= 1e-12 * Math.abs(target[j])
                  ? 0
                  : target[j] - taken[j]);
    }
    return target;
  }

  /**
   * The columns of the backward rule, its solver, and what it hands back to the estimating step.
   */
  record Regression(
      ModelMatrix x, UnaryOperator<double[]> solve, BackwardRule.@Nullable Feedback feedback) {}

  Regression regression(
      ModelMatrix x, NormalEquations jacobian, List<Level> earlier, double[] copies) {
    ModelMatrix estimated = model.estimated();
    if (!model.hasShares()) {
      return new Regression(
          x,
          jacobian::solve,
          estimated.slots().isEmpty() ? null : new BackwardRule.Feedback(step, estimated));
    }
    int extra = x.columns();
    double scale = scale(earlier, copies);
    double[] shares = sums(estimated, earlier.get(step - 1)::mass);
    double count = estimatedCount(earlier);
    Arrays.setAll(shares, j -> model.isShare(j) ? shares[j] / count : 0);
    List<ModelMatrix.Slot> forward = new ArrayList<>(x.slots());
    forward.add(
        new ModelMatrix.Slot(extra, null, column(k -> exempt != null && exempt[k] ? 1 : 0)));
    List<ModelMatrix.Slot> back =
        new ArrayList<>(
            List.of(new ModelMatrix.Slot(extra, null, column(k -> summed[k] ? -scale : 0))));
    for (ModelMatrix.Slot slot : estimated.slots()) {
      back.add(
          model.isShare(slot.offset())
              ? new ModelMatrix.Slot(
                  slot.offset(), slot.codes(), column(k -> scale * slot.value(k)))
              : slot);
    }
    UnaryOperator<double[]> solve =
        right -> {
          double[] b = Arrays.copyOf(jacobian.solve(right), extra + 1);
          b[extra] = Sum.dot(shares, b, 0, extra);
          return b;
        };
    return new Regression(
        new ModelMatrix(x.rows(), extra + 1, forward),
        solve,
        new BackwardRule.Feedback(step, new ModelMatrix(x.rows(), extra + 1, back)));
  }

  /** (N - E)/N̂. */
  private double scale(List<Level> earlier, double[] copies) {
    return model.hasShares()
        ? (model.knownCount() - Sum.of(copies.length, exemptMass(earlier, copies)))
            / estimatedCount(earlier)
        : 1;
  }

  private double estimatedCount(List<Level> earlier) {
    Level level = earlier.get(step - 1);
    return Sum.of(summed.length, k -> summed[k] ? level.mass(k) : 0);
  }

  private IntToDoubleFunction exemptMass(List<Level> earlier, double[] copies) {
    double[] in = earlier.get(earlier.size() - 1).weights();
    return k -> exempt != null && exempt[k] ? in[k] * copies[k] : 0;
  }

  /** X'w. */
  double[] sums(ModelMatrix columns, IntToDoubleFunction weight) {
    return columns.slots().isEmpty()
        ? new double[columns.columns()]
        : columns.transposeTimes(column(weight));
  }

  private double[] column(IntToDoubleFunction value) {
    double[] column = new double[summed.length];
    Arrays.setAll(column, value);
    return column;
  }
}
