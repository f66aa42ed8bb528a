package org.counterweight.core.allocation.domains;

import org.counterweight.core.allocation.solver.CountProblem;

/**
 * Counts to follow up, and what they were solved for.
 *
 * @param counts the solution's, or more where a budget had some left
 * @param factor the multiple of the target CVs that was aimed at
 * @param imposed for each target, whether it was a constraint
 * @param multipliers for each target, the cost saved by allowing one more unit of variance
 */
record Allocation(
    int[] counts,
    CountProblem.Solution solution,
    double alpha,
    double factor,
    boolean[] imposed,
    double[] multipliers) {

  Allocation withCounts(int[] more) {
    return new Allocation(more, solution, alpha, factor, imposed, multipliers);
  }
}
