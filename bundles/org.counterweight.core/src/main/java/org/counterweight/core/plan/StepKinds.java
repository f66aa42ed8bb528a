package org.counterweight.core.plan;

import java.util.List;
import java.util.stream.Stream;
import org.counterweight.core.allocation.AllocationSteps;
import org.counterweight.core.calibration.Calibrate;
import org.counterweight.core.calibration.PostStratify;
import org.counterweight.core.calibration.Trim;
import org.counterweight.core.classical.ClassicalSteps;
import org.counterweight.core.design.Design;
import org.counterweight.core.design.Subsample;
import org.counterweight.core.estimation.Estimate;
import org.counterweight.core.nonresponse.Propensity;
import org.counterweight.core.nonresponse.WeightingClass;
import org.counterweight.core.replication.Replicate;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;

/** Every kind of step that a plan can name. */
public final class StepKinds {
  private static final List<StepKind> ALL =
      Stream.of(
              List.of(
                  Design.KIND,
                  Subsample.KIND,
                  WeightingClass.KIND,
                  Propensity.KIND,
                  PostStratify.KIND,
                  Calibrate.KIND,
                  Trim.KIND,
                  Replicate.KIND,
                  Estimate.KIND),
              ClassicalSteps.KINDS,
              AllocationSteps.KINDS)
          .flatMap(List::stream)
          .toList();

  private StepKinds() {}

  public static List<StepKind> all() {
    return ALL;
  }

  public static StepKind named(String name) {
    return ALL.stream()
        .filter(kind -> kind.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no step "
                        + Wording.quote(name)
                        + ". "
                        + Names.suggest(name, ALL.stream().map(StepKind::name).toList())));
  }
}
