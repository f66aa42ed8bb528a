package org.counterweight.core.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.MomentEquations;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;

/** Names the totals that conflict with each other, or lie out of the factors' reach. */
record Obstacles(List<Total> totals, MomentEquations equations) {
  /**
   * Below this share of weight free to move, a few rows decide a total's regression coefficient.
   */
  private static final double FREE_ENOUGH = 0.1;

  /** The totals of which nearly all rows have their factor at a bound, or next to one. */
  List<String> pinned(double[] factors) {
    double[] free = new double[factors.length];
    Arrays.setAll(
        free, i -> equations.weights()[i] * Math.min(1, equations.link().slope(i, factors[i])));
    double[] movable = equations.x().magnitudes(free);
    double[] all = equations.x().magnitudes(equations.weights());
    return IntStream.range(0, all.length)
        .filter(j -> movable[j] < FREE_ENOUGH * all[j])
        .mapToObj(j -> totals.get(j).name())
        .toList();
  }

  /** Refuses a total that the sample ties to others, and that differs from what they imply. */
  void refuseConflicts() {
    int[] dependent = equations.structure().dependent();
    if (dependent.length == 0) {
      return;
    }
    ModelMatrix x = equations.x();
    double[] target = equations.target();
    // The sums of any vector that meets the independent totals give the implied ones.
    double[] implied = x.transposeTimes(x.times(equations.structure().solve(target)));
    for (int j : dependent) {
      if (Math.abs(implied[j] - target[j]) > Calibration.MET * Math.abs(target[j])) {
        refuseIfInConflict(j);
      }
    }
  }

  private void refuseIfInConflict(int column) {
    double[] unit = new double[totals.size()];
    unit[column] = 1;
    double[] target = equations.target();
    double[] combination =
        equations.structure().solve(equations.x().transposeTimes(equations.x().times(unit)));
    double implied = Sum.of(unit.length, j -> combination[j] * target[j]);
    double size = Sum.of(unit.length, j -> Math.abs(combination[j] * target[j]));
    double known = totals.get(column).isEstimated() ? 0 : Math.abs(totals.get(column).known());
    if (Math.abs(implied - target[column]) <= Calibration.MET * Math.max(size, known)) {
      return;
    }
    List<String> others =
        IntStream.range(0, unit.length)
            .filter(j -> Math.abs(combination[j] * target[j]) > 1e-7 * size)
            .mapToObj(j -> totals.get(j).name())
            .toList();
    String name = totals.get(column).name();
    throw new InputException(
        others.isEmpty()
            ? "%s needs %s, but no row that can be adjusted adds to it. Merge it with a similar category, or leave it out."
                .formatted(name, Wording.number(target[column]))
            : "the totals conflict: in this sample %s follows from %s, which give %s, not %s. Correct them, leave one out, or give some a tolerance and set 'ridge'."
                .formatted(
                    name,
                    Wording.list(others),
                    Wording.number(implied),
                    Wording.number(target[column])));
  }

  /**
   * The totals that no factors within bounds reach even alone; else those that pull against each
   * other.
   */
  String explain(Distance distance, double[] misses, double[] beta) {
    double[] least = new double[totals.size()];
    double[] most = new double[totals.size()];
    for (ModelMatrix.Slot slot : equations.x().slots()) {
      for (int i = 0; i < equations.x().rows(); i++) {
        double term = equations.weights()[i] * slot.value(i);
        if (term != 0) {
          least[slot.column(i)] += term * (term > 0 ? distance.lower(i) : distance.upper(i));
          most[slot.column(i)] += term * (term > 0 ? distance.upper(i) : distance.lower(i));
        }
      }
    }
    double[] target = equations.target();
    List<String> alone =
        IntStream.range(0, target.length)
            .filter(
                j ->
                    !totals.get(j).isApproached()
                        && least[j] < most[j]
                        && (target[j] <= least[j] || target[j] >= most[j]))
            .mapToObj(
                j ->
                    "%s needs %s and can reach %s"
                        .formatted(
                            totals.get(j).name(),
                            Wording.number(target[j]),
                            target[j] <= least[j]
                                ? "no less than " + Wording.number(least[j])
                                : "no more than " + Wording.number(most[j])))
            .toList();
    if (!alone.isEmpty()) {
      return Wording.list(alone) + ".";
    }
    double[] pull = pulls(beta);
    double strongest = Arrays.stream(pull).max().orElse(0);
    List<String> worst =
        IntStream.range(0, misses.length)
            .boxed()
            .filter(
                j ->
                    strongest > 0
                        ? pull[j] > strongest / 4
                        : !(Math.abs(misses[j]) <= Calibration.MET))
            .sorted(Comparator.comparingDouble(j -> -pull[j]))
            .map(j -> totals.get(j).name())
            .toList();
    return "these totals are out of reach together: " + Wording.list(worst) + ".";
  }

  /**
   * How hard each total pulls on the factors. The coefficients of totals in conflict run off
   * without end. Those of a variable's categories can all shift together, so they are measured from
   * their median.
   */
  private double[] pulls(double[] beta) {
    ModelMatrix x = equations.x();
    double[] size = x.magnitudes(equations.weights());
    int[] rows = x.nonZeros(i -> true);
    double meanWeight = Sum.of(x.rows(), i -> Math.abs(equations.weights()[i])) / x.rows();
    Map<String, double[]> sorted = new HashMap<>();
    double[] pull = new double[beta.length];
    for (int j = 0; j < beta.length; j++) {
      double[] all =
          sorted.computeIfAbsent(
              totals.get(j).variable(),
              variable ->
                  IntStream.range(0, beta.length)
                      .filter(i -> totals.get(i).variable().equals(variable))
                      .mapToDouble(i -> beta[i])
                      .sorted()
                      .toArray());
      double median = all.length == 1 ? 0 : (all[(all.length - 1) / 2] + all[all.length / 2]) / 2;
      double value = Math.abs(beta[j] - median) * size[j] / (rows[j] * meanWeight);
      pull[j] = Double.isFinite(value) ? value : 0;
    }
    return pull;
  }
}
