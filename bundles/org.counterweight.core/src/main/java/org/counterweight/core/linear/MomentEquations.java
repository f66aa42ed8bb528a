package org.counterweight.core.linear;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.counterweight.core.step.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The equations Σ w F(q x'β) x + ridge ∘ β = target, which are those of calibration and of logistic
 * regression alike.
 *
 * <p>They set the gradient of a convex function to 0, so Newton's method with a search along each
 * step finds the solution whenever there is one.
 *
 * @param precision q for each row; null if it is always 1
 * @param structure the factored matrix X'X + ridge, which tells the redundant columns
 */
public record MomentEquations(
    ModelMatrix x,
    double[] weights,
    double @Nullable [] precision,
    Link link,
    double[] target,
    double[] ridge,
    NormalEquations structure) {
  private static final int MOST_STEPS = 100;
  private static final int MOST_TRIALS = 60;
  private static final double AIM = 1e-13;
  private static final double ENOUGH = 1e-10;

  /**
   * Where the search ended.
   *
   * @param values F for each row
   * @param misses what each equation lacks, relative to the size of its terms
   */
  public record Solution(boolean converged, double[] beta, double[] values, double[] misses) {}

  /** Finds the redundant columns. Without weights, the counts that they rest on are exact. */
  public static NormalEquations structureOf(ModelMatrix x, IntPredicate ridged) {
    double[] ones = new double[x.rows()];
    Arrays.fill(ones, 1);
    double[][] gram = x.gram(ones);
    for (int j = 0; j < gram.length; j++) {
      gram[j][j] *= ridged.test(j) ? 2 : 1;
    }
    return NormalEquations.of(gram);
  }

  public Solution solve(double[] start, Progress progress) {
    return new Search(this, start).run(progress);
  }

  /** The factored Jacobian Σ w q F' x x' + ridge, at the given values of F. */
  public NormalEquations jacobian(double[] values) {
    return jacobian(values, 0, new double[values.length]);
  }

  private NormalEquations jacobian(double[] values, double leastSlope, double[] scratch) {
    for (int i = 0; i < values.length; i++) {
      scratch[i] = weights[i] * q(i) * Math.max(leastSlope, link.slope(i, values[i]));
    }
    double[][] gram = x.gram(scratch);
    for (int j = 0; j < gram.length; j++) {
      gram[j][j] += ridge[j];
    }
    return structure.refactor(gram);
  }

  private double q(int row) {
    return precision == null ? 1 : precision[row];
  }

  /** The state of Newton's method. */
  private static final class Search {
    private final MomentEquations equations;
    private final double[] beta;
    private final double[] predictor;
    private final double[] change;
    private final double[] values;
    private final double[] scratch;
    private final double[] size;

    Search(MomentEquations equations, double[] start) {
      this.equations = equations;
      this.beta = start.clone();
      this.predictor = equations.x.times(beta);
      this.change = new double[predictor.length];
      this.values = new double[predictor.length];
      this.scratch = new double[predictor.length];
      this.size = equations.x.magnitudes(equations.weights);
      Arrays.setAll(
          size, j -> Math.max(Double.MIN_NORMAL, Math.max(size[j], Math.abs(equations.target[j]))));
    }

    Solution run(Progress progress) {
      int[] independent = equations.structure.independent();
      evaluate(new double[beta.length], 0);
      double before = Double.POSITIVE_INFINITY;
      NormalEquations jacobian = null;
      for (int step = 0; ; step++) {
        progress.report(step / (step + 3.0));
        double[] lack = lack();
        double worst =
            Arrays.stream(independent)
                .mapToDouble(j -> Math.abs(lack[j]) / size[j])
                .max()
                .orElse(0);
        boolean stalled = worst <= ENOUGH && worst > before / 2;
        if (!(worst > AIM)
            || stalled
            || step == MOST_STEPS
            || (worst > before / 2 && isOutOfReach())) {
          Arrays.setAll(lack, j -> lack[j] / size[j]);
          return new Solution(worst <= ENOUGH, beta, values, lack);
        }
        // Close to the solution the Jacobian hardly changes, and the last one serves again.
        if (jacobian == null || worst > 1e-6 || worst > before / 100) {
          // Where a whole category rests on a bound, a little slope keeps its column in play.
          jacobian =
              equations.jacobian(
                  values, equations.link.isTruncated() ? Math.min(1e-3, worst) : 0, scratch);
        }
        advance(jacobian.solve(lack), lack);
        before = worst;
      }
    }

    private double[] lack() {
      for (int i = 0; i < values.length; i++) {
        scratch[i] = equations.weights[i] * values[i];
      }
      double[] lack = equations.x.transposeTimes(scratch);
      Arrays.setAll(lack, j -> equations.target[j] - lack[j] - equations.ridge[j] * beta[j]);
      return lack;
    }

    /**
     * Takes the whole step unless it overshoots; then bisects until the slope along it is small.
     */
    private void advance(double[] direction, double[] lack) {
      equations.x.times(direction, change);
      double descent = Math.abs(Sum.of(lack.length, j -> direction[j] * lack[j]));
      double noise = 1e-14 * Sum.of(lack.length, j -> Math.abs(direction[j]) * size[j]);
      double low = 0;
      double high = 1;
      double length = 1;
      for (int trial = 1; ; trial++) {
        double slope = evaluate(direction, length);
        boolean overshoots = !(slope <= 0.25 * descent + noise);
        if (trial == MOST_TRIALS || (!overshoots && (length == 1 || slope >= -0.5 * descent))) {
          break;
        }
        low = overshoots ? low : length;
        high = overshoots ? length : high;
        length = (low + high) / 2;
      }
      for (int j = 0; j < beta.length; j++) {
        beta[j] += length * direction[j];
      }
      for (int i = 0; i < predictor.length; i++) {
        predictor[i] += length * change[i];
      }
    }

    /** Sets F at a point along the step, and gives the slope of the convex function there. */
    private double evaluate(double[] direction, double length) {
      Sum slope = new Sum();
      for (int from = 0; from < values.length; from += Batch.SIZE) {
        slope.add(evaluate(from, Math.min(values.length, from + Batch.SIZE), length));
      }
      for (int j = 0; j < beta.length; j++) {
        slope.add(
            direction[j]
                * (equations.ridge[j] * (beta[j] + length * direction[j]) - equations.target[j]));
      }
      return slope.value();
    }

    private double evaluate(int from, int to, double length) {
      double slope = 0;
      for (int i = from; i < to; i++) {
        values[i] = equations.link.value(i, equations.q(i) * (predictor[i] + length * change[i]));
        slope += equations.weights[i] * values[i] * change[i];
      }
      return slope;
    }

    /** Farkas' lemma: no solution exists if β'target exceeds what any F within its bounds gives. */
    private boolean isOutOfReach() {
      double[] firm = beta.clone();
      Arrays.setAll(firm, j -> equations.ridge[j] > 0 ? 0 : firm[j]);
      equations.x.times(firm, scratch);
      Link link = equations.link;
      double most =
          Sum.of(
              scratch.length,
              i ->
                  scratch[i] == 0 || equations.weights[i] == 0
                      ? 0
                      : equations.weights[i]
                          * scratch[i]
                          * (scratch[i] * equations.weights[i] > 0
                              ? link.upper(i)
                              : link.lower(i)));
      return Sum.of(
              firm.length,
              j -> firm[j] * equations.target[j] - ENOUGH * Math.abs(firm[j]) * size[j])
          > most;
    }
  }
}
