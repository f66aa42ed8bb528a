package org.counterweight.core.classical;

import java.util.List;
import org.counterweight.core.step.StepKind;

/** The steps of the classical estimators. */
public final class ClassicalSteps {
  public static final List<StepKind> KINDS = List.of(CompareAdjustments.KIND, MinimumMse.KIND);

  private ClassicalSteps() {}
}
