package org.counterweight.core.allocation;

import java.util.List;
import org.counterweight.core.step.StepKind;

/** The steps that plan and use a follow-up. */
public final class AllocationSteps {
  public static final List<StepKind> KINDS = List.of();

  private AllocationSteps() {}
}
