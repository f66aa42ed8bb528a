package org.counterweight.cli;

import org.counterweight.core.plan.Plan;
import org.counterweight.core.step.ColumnUse;

/** The heap ran out, and the size of the job tells about how much it needs. */
final class MemoryShortage extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** For each row: the weights and working arrays of a step, with room for the collector. */
  private static final int STEP_BYTES = 64;

  private final long needed;

  MemoryShortage(OutOfMemoryError cause, Plan plan, int rows) {
    super(cause);
    long perRow = (long) STEP_BYTES * plan.steps().size();
    for (ColumnUse use : plan.columns()) {
      perRow += use.as() == ColumnUse.As.NUMBER ? 12 : 6;
    }
    this.needed = perRow * rows;
  }

  /** In bytes. */
  long needed() {
    return needed;
  }
}
