package org.counterweight.knime.variance.minimummseestimator;

import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.Chosen;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.PortAdded;
import org.counterweight.knime.Sections;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;

/** The dialog of Minimum-MSE Estimator. */
@LoadDefaultsForAbsentFields
final class MinimumMseEstimatorParameters extends ChainParameters {
  @Widget(title = "Variables", description = "The study variables whose means are estimated.")
  @ChoicesProvider(Choices.Numbers.class)
  String[] variables = {};

  @Widget(
      title = "Beta",
      description =
          """
          How strongly W is shrunk: a number from 0, which gives Hansen-Hurwitz, or the name of \
          a column with one for each stratum.\
          """)
  @Effect(predicate = PortAdded.class, type = EffectType.HIDE)
  @Layout(Sections.Method.class)
  String beta = "1";

  @Widget(
      title = "Fall back to Hansen-Hurwitz",
      description =
          """
          Does so in a stratum where |t| exceeds 2 in a census or 1.5 in a sample. It helps only \
          where the true difference is very large.\
          """)
  @Effect(predicate = PortAdded.class, type = EffectType.HIDE)
  @Layout(Sections.Method.class)
  boolean fallBack;

  @Widget(title = "Ratio to", description = "An auxiliary variable, for the ratio forms.")
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @ValueReference(RatioForm.class)
  @Layout(Sections.Method.class)
  String ratioTo = "";

  @Widget(
      title = "Auxiliary mean",
      description =
          """
          The stratum's population mean of the auxiliary variable. A census needs none.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Effect(predicate = RatioForm.class, type = EffectType.SHOW)
  @Layout(Sections.Method.class)
  String auxiliaryMean = "";

  @Widget(
      title = "Missing study values",
      description = "What to do where a row that was followed up lacks the value.")
  @ValueSwitchWidget
  @Layout(Sections.Variance.class)
  Missing missing = Missing.REFUSE;

  @Widget(title = "Confidence level", description = "The level of the intervals, between 0 and 1.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Variance.class)
  double confidence = 0.95;

  @Override
  protected void arrange(OptionValues options) {
    options.dropIf(!options.has("ratio-to"), "auxiliary-mean");
    options.dropIf(options.has("priors"), "beta", "fall-back");
  }

  enum Missing {
    @Label(value = "Refuse", description = "The node fails, and names the row.")
    REFUSE,
    @Label(
        value = "Count as not followed up",
        description =
            """
            This assumes that failing to answer the follow-up is unrelated to the value.\
            """)
    NOT_FOLLOWED
  }

  static final class RatioForm implements Chosen {}
}
