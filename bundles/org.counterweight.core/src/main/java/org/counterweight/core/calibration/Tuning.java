package org.counterweight.core.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.counterweight.core.linear.MomentEquations;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Settles what a calibration keeps fixed afterwards: its bounds, and the ridge of each total that
 * need only be approached. Says why, if the totals cannot be met.
 */
final class Tuning {
  /** The settled choices, with the solution that they give. */
  record Choice(Bounds factor, Bounds weight, double[] ridge, double[] beta) {}

  /**
   * The first ridge keeps a total within its tolerance as long as it moves factors by under 1/10.
   */
  private static final double FIRST_RIDGE = 10;

  private static final int MOST_TIGHTENINGS = 30;
  private static final double WIDEST = 1000;

  private final Calibrate step;
  private final List<Total> totals;
  private final MomentEquations base;
  private final Progress progress;

  /** Takes the equations of the sample itself, whose link and ridge are to be replaced. */
  Tuning(Calibrate step, List<Total> totals, MomentEquations base, Progress progress) {
    this.step = step;
    this.totals = totals;
    this.base = base;
    this.progress = progress;
  }

  Choice choose(IntFunction<String> rowName, Notes notes) {
    Obstacles obstacles = new Obstacles(totals, base);
    obstacles.refuseConflicts();
    Attempt first = attempt(step.method(), step.bounds(), step.weightBounds());
    if (first.choice != null) {
      return first.choice;
    }
    Distance distance =
        new Distance(step.method(), step.bounds(), step.weightBounds(), base.weights());
    String cause =
        distance.impossibleRow().isPresent()
            ? "no factor within the bounds brings the weight of "
                + rowName.apply(distance.impossibleRow().getAsInt())
                + " within the weight-bounds."
            : obstacles.explain(distance, first.misses, first.beta)
                + (step.exempt() == null ? "" : " Exempt rows are left out of these figures.");
    Choice widened = step.bounds().isSet() ? widen(false) : null;
    widened = widened == null && step.weightBounds().isSet() ? widen(true) : widened;
    if (widened == null) {
      throw new InputException(
          cause
              + (step.bounds().isSet() || step.weightBounds().isSet()
                  ? " Wider bounds do not help."
                  : "")
              + " Check these totals, merge small categories, or give them a tolerance and set"
              + " 'ridge'.");
    }
    String tightest =
        widened.factor.equals(step.bounds())
            ? "weight-bounds: " + widened.weight.text()
            : "bounds: " + widened.factor.text();
    if (!step.widenBounds()) {
      throw new InputException(
          "the bounds cannot be met: "
              + cause
              + " The tightest that can be met are "
              + tightest
              + ". Choose bounds with some room beyond these, or merge small categories.");
    }
    notes.warn(
        "the bounds could not be met, and were widened to the tightest that can, "
            + tightest
            + ".");
    return widened;
  }

  /** The outcome of solving under some bounds; no choice if it failed. */
  private record Attempt(@Nullable Choice choice, double[] misses, double[] beta) {}

  /**
   * Solves, and lowers the ridge of each total that misses by more than its tolerance, until none
   * does.
   */
  private Attempt attempt(Calibrate.Method method, Bounds factor, Bounds weight) {
    Distance distance = new Distance(method, factor, weight, base.weights());
    double[] misses = new double[totals.size()];
    if (distance.impossibleRow().isPresent()) {
      return new Attempt(null, misses, misses);
    }
    double[] ridge = firstRidge();
    double[] beta = new double[ridge.length];
    for (int round = 0; round < MOST_TIGHTENINGS; round++) {
      MomentEquations.Solution solution =
          new MomentEquations(
                  base.x(),
                  base.weights(),
                  base.precision(),
                  distance,
                  base.target(),
                  ridge,
                  base.structure())
              .solve(beta, progress);
      if (!solution.converged()) {
        return new Attempt(null, round == 0 ? solution.misses() : misses, solution.beta());
      }
      beta = solution.beta();
      for (int j = 0; j < ridge.length; j++) {
        double excess =
            ridge[j] == 0
                ? 0
                : Math.abs(
                    ridge[j] * beta[j] / (totals.get(j).tolerance() * totals.get(j).known()));
        misses[j] = excess > 1 ? excess * totals.get(j).tolerance() : 0;
        ridge[j] /= excess > 1 ? 1.5 * excess : 1;
      }
      if (Arrays.stream(misses).allMatch(miss -> miss == 0)) {
        return new Attempt(new Choice(factor, weight, ridge, beta), misses, beta);
      }
    }
    return new Attempt(null, misses, beta);
  }

  private double[] firstRidge() {
    double[] ridge = new double[totals.size()];
    if (step.ridge()) {
      double[] q = base.precision();
      double[][] gram =
          base.x()
              .gram(
                  IntStream.range(0, base.x().rows())
                      .mapToDouble(i -> Math.abs(base.weights()[i]) * (q == null ? 1 : q[i]))
                      .toArray());
      Arrays.setAll(
          ridge,
          j ->
              totals.get(j).isApproached()
                  ? FIRST_RIDGE * totals.get(j).tolerance() * gram[j][j]
                  : 0);
    }
    return ridge;
  }

  /** Widens both sides by the least common factor, and then takes back what each side can spare. */
  private @Nullable Choice widen(boolean onWeight) {
    Bounds given = onWeight ? step.weightBounds() : step.bounds();
    BiFunction<Calibrate.Method, Bounds, Attempt> under =
        (method, bounds) ->
            onWeight
                ? attempt(method, step.bounds(), bounds)
                : attempt(method, bounds, step.weightBounds());
    // Whether any factors within bounds meet the totals does not depend on the method.
    Predicate<Bounds> feasible =
        bounds -> under.apply(Calibrate.Method.TRUNCATED, bounds).choice != null;
    if (!feasible.test(given.widened(WIDEST, WIDEST))) {
      return null;
    }
    double both = least(WIDEST, s -> feasible.test(given.widened(s, s)));
    double below = least(both, s -> feasible.test(given.widened(s, both)));
    double above = least(both, s -> feasible.test(given.widened(below, s)));
    // A logit curve never reaches its bounds, so it may need a little more room.
    for (double room : new double[] {1, 1.001, 1.01, 1.1}) {
      Choice choice = under.apply(step.method(), given.widened(below * room, above * room)).choice;
      if (choice != null) {
        return choice;
      }
    }
    return null;
  }

  /** The least factor from 1 that works, to a thousandth, given one that does. */
  private static double least(double works, DoublePredicate feasible) {
    double low = 1;
    double high = feasible.test(1) ? 1 : works;
    while (high > 1.001 * low) {
      double middle = Math.sqrt(low * high);
      if (feasible.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
