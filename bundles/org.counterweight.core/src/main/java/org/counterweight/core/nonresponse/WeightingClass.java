package org.counterweight.core.nonresponse;

import java.util.List;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Collapsing;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Limits;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code weighting-class}: in each class, respondents take over the weight of the
 * nonrespondents.
 *
 * <pre>
 *   factor = Σ_all c / Σ_respondents c        c = the incoming weight, or 1 for unweighted rates
 * </pre>
 *
 * <p>The sums are in {@link ClassRound}, and the backward rule in {@link ResponseAdjustment}.
 */
public record WeightingClass(
    StatusCodes response,
    List<String> classes,
    Rate rate,
    Collapsing collapsing,
    @Nullable String exempt)
    implements WeightingStep {
  public static final StepKind KIND =
      new StepKind(
          "weighting-class",
          StepKind.Role.WEIGHTS,
          StatusCodes.optionsWith("classes"),
          options ->
              new WeightingClass(
                  StatusCodes.read(options),
                  options.columns("classes", ColumnUse.As.CATEGORY),
                  options.choice("rate", Rate.WEIGHTED),
                  Collapsing.read(options),
                  options.column("exempt", ColumnUse.As.CATEGORY)));

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return WeightingStep.afterDesign(earlier, ClassRates.layout(classes), ClassRates.MERGES);
  }

  @Override
  public Adjustment bind(Chain before, Notes notes, Progress progress) {
    return new ResponseAdjustment(
        before,
        response,
        rate,
        exempt,
        layouts(before.steps()),
        notes,
        (parties, in) -> {
          Cells cells =
              Cells.of(before.data(), classes, k -> parties.scope()[k])
                  .coarse(Limits.CLASSES, "class");
          return new ClassRound(parties, cells, rate, collapsing, in, notes, tables -> {});
        });
  }
}
