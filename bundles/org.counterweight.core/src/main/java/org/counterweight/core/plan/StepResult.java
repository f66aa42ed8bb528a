package org.counterweight.core.plan;

import java.util.List;
import java.util.Optional;
import org.counterweight.core.step.Output;
import org.counterweight.core.table.Column;

/**
 * What one step of a run gave.
 *
 * @param position its place in the run, from 1
 * @param weights the weight column that it appended, if any
 * @param tables its tables, under the names of their files, in the order of its layouts
 * @param summary short sentences on what it did
 */
public record StepResult(
    int position,
    PlanStep step,
    Optional<Column> weights,
    List<Output> tables,
    List<String> warnings,
    List<String> summary) {
  /** The step as messages name it: "Step 2 (weighting-class)". */
  public String place() {
    return step.place(position);
  }
}
