package org.counterweight.knime.allocator.compositeestimator;

import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.Chosen;
import org.counterweight.knime.MissingValues;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.Sections;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;

/** The dialog of Composite Estimator. */
@LoadDefaultsForAbsentFields
final class CompositeEstimatorParameters extends ChainParameters {
  @Widget(title = "Totals", description = "The variables whose population total is estimated.")
  @ChoicesProvider(Choices.Numbers.class)
  String[] total = {};

  @Widget(title = "Means", description = "The variables whose mean is estimated.")
  @ChoicesProvider(Choices.Numbers.class)
  String[] mean = {};

  @Widget(
      title = "Domains (by)",
      description = "Gives each estimate also for every combination of these columns.")
  @ChoicesProvider(Choices.Codes.class)
  String[] by = {};

  @Widget(
      title = "Response",
      description =
          """
          The yes/no column of first-attempt respondents. With none, the exempt rows of \
          Follow-up Subsample.\
          """,
      advanced = true)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String response = "";

  @Widget(
      title = "Response probability",
      description =
          """
          A column with the probability of responding at the first attempt. With none, choose \
          cells or predictors.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @ValueReference(Given.class)
  @Layout(Sections.Predictors.class)
  String responseProbability = "";

  @Widget(
      title = "Cells",
      description =
          """
          The response rate is estimated within each combination of these columns. With no cells \
          and no predictors, the strata of the follow-up.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  @Effect(predicate = Given.class, type = EffectType.HIDE)
  @Layout(Sections.Predictors.class)
  String[] cells = {};

  @Widget(
      title = "Categorical predictors",
      description = "For a logistic model of response, in place of cells.")
  @ChoicesProvider(Choices.Codes.class)
  @Effect(predicate = Given.class, type = EffectType.HIDE)
  @Layout(Sections.Predictors.class)
  String[] categorical = {};

  @Widget(
      title = "Numeric predictors",
      description = "For a logistic model of response, in place of cells.")
  @ChoicesProvider(Choices.Numbers.class)
  @Effect(predicate = Given.class, type = EffectType.HIDE)
  @Layout(Sections.Predictors.class)
  String[] numeric = {};

  @Widget(
      title = "Alpha",
      description =
          """
          The share of the respondents-only estimate: a number from 0 to 1, or <tt>best</tt>.\
          """)
  @Layout(Sections.Method.class)
  String alpha = "best";

  @Widget(
      title = "Assumed bias",
      description =
          """
          The bias of the respondents-only estimate that you are prepared to assume, as a share \
          of the estimate: 0.02 is 2 %.\
          """)
  @Layout(Sections.Method.class)
  double assumedBias = 0;

  @Widget(title = "Confidence level", description = "The level of the intervals, between 0 and 1.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Variance.class)
  double confidence = 0.95;

  @Widget(
      title = "Missing study values",
      description = "What to do where a row with weight lacks the value.")
  @ValueSwitchWidget
  @Layout(Sections.Variance.class)
  MissingValues missing = MissingValues.AUTOMATIC;

  @Override
  protected void arrange(OptionValues options) {
    options.dropIf(options.has("response-probability"), "cells", "categorical", "numeric");
    // A history does not list this default.
    options.dropIf("best".equals(alpha), "alpha");
  }

  static final class Given implements Chosen {}
}
