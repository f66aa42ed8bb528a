package org.counterweight.core.nonresponse;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.counterweight.core.chain.Level;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Rows;
import org.counterweight.core.variance.Kernel;

/** One response phase: the kept rows take over the weight of the others in its scope. */
interface Round {
  /**
   * Who takes part in a round.
   *
   * @param label "response", or "eligibility" when the kept rows are those whose eligibility is
   *     known
   */
  record Parties(String label, boolean[] scope, boolean[] kept, ResponseUnits units) {
    /** What messages call a kept row. */
    String noun() {
      return label.equals("response") ? "respondent" : "row of known eligibility";
    }
  }

  /** The response probabilities, estimated with the given copies. */
  interface Fit {
    /** p for a row in scope. */
    double probability(int row);

    /** The regression behind h, as the columns x, the weights u and the solver. */
    Regression regression(double[] weightsOut);

    Kernel kernel();

    /** Adds this round's lines to the step's tables. */
    void describe(double[] weightsOut, List<Rows> tables, Notes notes);
  }

  /** h = x'b, with b = solve(Σ u λ x). */
  record Regression(
      ModelMatrix x,
      IntToDoubleFunction u,
      UnaryOperator<double[]> solve,
      boolean centresResidual) {}

  Fit fit(Level in, double[] copies);
}
