package org.counterweight.core.nonresponse;

import java.util.List;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Collapsing;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code propensity}: divides each respondent's weight by its response probability under a
 * logistic model ({@link LogisticRound}), or adjusts within classes cut from those probabilities.
 *
 * @param classes the number of classes to cut, or 0 to use the probabilities themselves
 */
public record Propensity(
    StatusCodes response,
    List<String> categorical,
    List<String> numeric,
    int classes,
    Rate rate,
    Collapsing collapsing,
    @Nullable String exempt)
    implements WeightingStep {
  public static final StepKind KIND =
      new StepKind(
          "propensity",
          StepKind.Role.WEIGHTS,
          StatusCodes.optionsWith("categorical", "numeric", "classes"),
          Propensity::read);

  static final String SCORE_CLASS = "score_class";

  private static Propensity read(Options options) {
    Propensity step =
        new Propensity(
            StatusCodes.read(options),
            options.columns("categorical", ColumnUse.As.CATEGORY),
            options.columns("numeric", ColumnUse.As.NUMBER),
            options.whole("classes", 0, 1, 1000),
            options.choice("rate", Rate.WEIGHTED),
            Collapsing.read(options),
            options.column("exempt", ColumnUse.As.CATEGORY));
    if (step.collapsing.isOn()) {
      options.require(
          "classes",
          "the number of classes to cut from the scores, since min-respondents and max-factor merge"
              + " classes");
    }
    return step;
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return WeightingStep.afterDesign(
        earlier,
        ClassRates.layout(List.of(SCORE_CLASS)),
        ClassRates.MERGES,
        LogisticRound.COEFFICIENTS);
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
          LogisticRound model =
              new LogisticRound(
                  parties,
                  new Predictors(before.data(), parties, categorical, numeric),
                  rate,
                  in,
                  notes,
                  progress);
          if (classes == 0) {
            return model;
          }
          return new ClassRound(
              parties,
              model.scoreClasses(classes),
              rate,
              collapsing,
              in,
              notes,
              tables -> model.describeModel(tables.get(2)));
        });
  }
}
