package org.counterweight.core.allocation.solver;

import java.util.function.ObjDoubleConsumer;

/**
 * A convex problem, least cost subject to excess_i ≤ 0, seen through its multipliers μ ≥ 0.
 *
 * <p>For any μ, the least value of cost + Σ μ_i excess_i over the bounds is a lower bound on the
 * cost of every feasible design. Its gradient is the excess of the design that attains it.
 *
 * @param <P> the design that is best for given multipliers
 */
interface Dual<P extends Dual.Point> {
  int targets();

  /** The cost with everything at its upper bound, which must be feasible with room to spare. */
  double largestCost();

  P at(double[] multipliers);

  /** The design that is best for some multipliers. */
  interface Point {
    double cost();

    double[] excess();

    /** Gives minus the bound's Hessian as a sum of terms weight · v v'. */
    void curvature(ObjDoubleConsumer<Sparse> term);
  }
}
