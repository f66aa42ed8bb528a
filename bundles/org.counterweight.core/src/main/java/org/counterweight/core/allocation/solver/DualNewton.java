package org.counterweight.core.allocation.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.counterweight.core.step.Progress;

/**
 * Finds the multipliers of a {@link Dual}: Newton's method on bound(μ) + τ Σ log μ_i, while τ
 * shrinks. A feasible point costs at most gap = -Σ μ_i excess_i more than the optimum.
 */
final class DualNewton<P extends Dual.Point> {
  private static final int MOST_ROUNDS = 2000;

  /** Rounds without a better certificate after which rounding error is taken to be in the way. */
  private static final int PATIENCE = 200;

  /** A target whose curvature is this small beside the barrier's moves by itself. */
  private static final double NEGLIGIBLE = 1e-3;

  private final Dual<P> dual;
  private double barrier;

  /** Multipliers and their best design. */
  record Solution<P extends Dual.Point>(double[] multipliers, P point) {
    boolean feasible() {
      return Arrays.stream(point.excess()).allMatch(excess -> excess <= 0);
    }

    double gap() {
      return -IntStream.range(0, multipliers.length)
          .mapToDouble(i -> multipliers[i] * point.excess()[i])
          .sum();
    }

    /** The multipliers, with 0 for the targets that have slack. */
    double[] binding() {
      double[] binding = new double[multipliers.length];
      Arrays.setAll(
          binding, i -> multipliers[i] > -point.excess()[i] * point.cost() ? multipliers[i] : 0);
      return binding;
    }
  }

  private DualNewton(Dual<P> dual) {
    this.dual = dual;
    this.barrier = dual.largestCost() / dual.targets();
  }

  /**
   * A feasible point whose gap is within the given share of its cost. Failing that, the feasible
   * point with the least gap, or the last point tried.
   */
  static <P extends Dual.Point> Solution<P> solve(
      Dual<P> dual, double tolerance, Progress progress) {
    return new DualNewton<>(dual).run(tolerance, progress);
  }

  private Solution<P> run(double tolerance, Progress progress) {
    double first = barrier;
    double[] start = new double[dual.targets()];
    Arrays.fill(start, barrier);
    Solution<P> now = new Solution<>(start, dual.at(start));
    Solution<P> best = now;
    int idle = 0;
    for (int round = 0; round < MOST_ROUNDS && idle < PATIENCE; round++) {
      if (now.feasible() && now.gap() <= tolerance * now.point().cost()) {
        return now;
      }
      if (isCentred(now)) {
        barrier /= 10;
      }
      progress.report(Math.min(1, Math.log(barrier / first) / Math.log(tolerance / 100)));
      now = advance(now, direction(now));
      if (!best.feasible() || (now.feasible() && now.gap() < best.gap())) {
        best = now;
        idle = 0;
      } else {
        idle++;
      }
    }
    return best;
  }

  private boolean isCentred(Solution<P> now) {
    return IntStream.range(0, dual.targets())
        .allMatch(
            i -> Math.abs(now.multipliers()[i] * now.point().excess()[i] / barrier + 1) < 0.5);
  }

  /**
   * Newton's step, as a share of each multiplier. A target with much slack gets its slack in place
   * of τ/μ as the barrier's curvature, so that its multiplier follows τ in one step.
   */
  private double[] direction(Solution<P> now) {
    double[] mu = now.multipliers();
    double[] excess = now.point().excess();
    double[] own = new double[mu.length];
    now.point()
        .curvature(
            (v, weight) -> {
              for (int i = 0; i < v.size(); i++) {
                double scaled = v.values()[i] * mu[v.indices()[i]];
                own[v.indices()[i]] += weight * scaled * scaled;
              }
            });
    double[] diagonal = new double[mu.length];
    Arrays.setAll(diagonal, i -> own[i] + Math.max(barrier, -mu[i] * excess[i]));
    double[] step = new double[mu.length];
    Arrays.setAll(step, i -> (mu[i] * excess[i] + barrier) / diagonal[i]);

    int[] coupled =
        IntStream.range(0, mu.length).filter(i -> own[i] > NEGLIGIBLE * diagonal[i]).toArray();
    if (coupled.length > 1) {
      double[] scale = new double[mu.length];
      double[] right = new double[coupled.length];
      for (int j = 0; j < coupled.length; j++) {
        double root = Math.sqrt(diagonal[coupled[j]]);
        scale[coupled[j]] = mu[coupled[j]] / root;
        right[j] = step[coupled[j]] * root;
      }
      double[] solved = solveWithUnitDiagonal(offDiagonal(now.point(), coupled, scale), right);
      for (int j = 0; j < coupled.length; j++) {
        step[coupled[j]] = solved[j] / Math.sqrt(diagonal[coupled[j]]);
      }
    }
    return step;
  }

  /** The scaled Hessian of the coupled targets, apart from its diagonal. */
  private static double[][] offDiagonal(Dual.Point point, int[] coupled, double[] scale) {
    int size = coupled.length;
    int[] position = new int[scale.length];
    Arrays.fill(position, -1);
    for (int j = 0; j < size; j++) {
      position[coupled[j]] = j;
    }
    double[][] matrix = new double[size][size];
    int[] used = new int[size];
    double[] dense = new double[size];
    point.curvature(
        (v, weight) -> {
          int count = 0;
          for (int i = 0; i < v.size(); i++) {
            int target = v.indices()[i];
            if (position[target] >= 0) {
              used[count++] = position[target];
              dense[position[target]] = v.values()[i] * scale[target];
            }
          }
          addProducts(matrix, dense, used, count, weight);
          for (int i = 0; i < count; i++) {
            dense[used[i]] = 0;
          }
        });
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  /** Adds weight · v v' below the diagonal. A well-filled v is quicker without its indices. */
  private static void addProducts(
      double[][] matrix, double[] v, int[] used, int count, double weight) {
    for (int i = 1; i < count; i++) {
      int end = used[i];
      double[] row = matrix[end];
      double factor = weight * v[end];
      if (4 * i > end) {
        for (int j = 0; j < end; j++) {
          row[j] += factor * v[j];
        }
      } else {
        for (int j = 0; j < i; j++) {
          row[used[j]] += factor * v[used[j]];
        }
      }
    }
  }

  /**
   * Equal targets make the matrix singular to rounding, so its diagonal is raised until it works.
   */
  private static double[] solveWithUnitDiagonal(double[][] matrix, double[] right) {
    for (double ridge = 1e-14; ridge < 1; ridge *= 100) {
      for (int i = 0; i < matrix.length; i++) {
        matrix[i][i] = 1 + ridge;
      }
      try {
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, 0)
            .getSolver()
            .solve(new ArrayRealVector(right, false))
            .toArray();
      } catch (NonPositiveDefiniteMatrixException singular) {
        // The next round tries a larger ridge.
      }
    }
    return right;
  }

  /** Goes along a direction while the function rises and the multipliers stay above 0. */
  private Solution<P> advance(Solution<P> from, double[] direction) {
    double steepest = Arrays.stream(direction).min().orElse(0);
    double high = steepest < -0.99 ? -0.99 / steepest : 1;
    Solution<P> far = moved(from, direction, high);
    if (slope(from, far, direction) >= 0) {
      return far;
    }
    double low = 0;
    Solution<P> near = from;
    for (int halvings = 0; halvings < 100 && high - low > 0.01 * high; halvings++) {
      double middle = (low + high) / 2;
      Solution<P> tried = moved(from, direction, middle);
      if (slope(from, tried, direction) >= 0) {
        low = middle;
        near = tried;
      } else {
        high = middle;
      }
    }
    return near;
  }

  private Solution<P> moved(Solution<P> from, double[] direction, double step) {
    double[] mu = new double[direction.length];
    Arrays.setAll(mu, i -> from.multipliers()[i] * (1 + step * direction[i]));
    return new Solution<>(mu, dual.at(mu));
  }

  private double slope(Solution<P> from, Solution<P> at, double[] direction) {
    double slope = 0;
    for (int i = 0; i < direction.length; i++) {
      double gradient = at.point().excess()[i] + barrier / at.multipliers()[i];
      slope += from.multipliers()[i] * direction[i] * gradient;
    }
    return slope;
  }
}
