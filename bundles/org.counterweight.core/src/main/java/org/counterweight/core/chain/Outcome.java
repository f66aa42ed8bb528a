package org.counterweight.core.chain;

import java.util.List;
import java.util.Optional;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Output;
import org.counterweight.core.variance.BackwardRule;
import org.counterweight.core.variance.Form;

/** The result of applying a step. Only the weights are asked of a replicate. */
public interface Outcome {
  double[] weights();

  /** The backward rules, in forward order. */
  List<BackwardRule> rules(Form form);

  /** The step's tables, in the order of its layouts. Adds the warnings and the summary. */
  List<Output> describe(Notes notes);

  /** How the step modelled response, if it adjusts for nonresponse. */
  default Optional<ResponseModel> response() {
    return Optional.empty();
  }
}
