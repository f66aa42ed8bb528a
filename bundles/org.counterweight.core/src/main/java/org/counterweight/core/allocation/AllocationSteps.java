package org.counterweight.core.allocation;

import java.util.List;
import org.counterweight.core.allocation.domains.Allocate;
import org.counterweight.core.allocation.fieldwork.Composite;
import org.counterweight.core.allocation.fieldwork.DrawFollowUp;
import org.counterweight.core.allocation.planning.PlanFollowUp;
import org.counterweight.core.allocation.planning.PlanSampleSize;
import org.counterweight.core.step.StepKind;

/** The steps that plan and use a follow-up. */
public final class AllocationSteps {
  public static final List<StepKind> KINDS =
      List.of(
          Allocate.KIND, PlanFollowUp.KIND, PlanSampleSize.KIND, DrawFollowUp.KIND, Composite.KIND);

  private AllocationSteps() {}
}
