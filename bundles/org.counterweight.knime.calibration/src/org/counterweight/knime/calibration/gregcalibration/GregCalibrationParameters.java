package org.counterweight.knime.calibration.gregcalibration;

import java.util.Optional;
import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.PortAdded;
import org.counterweight.knime.Sections;
import org.counterweight.knime.Suggestions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/**
 * The dialog of GREG Calibration. Plans nest {@code estimatedTotals...} and pair {@code ...Lower}
 * with {@code ...Upper}.
 */
@LoadDefaultsForAbsentFields
final class GregCalibrationParameters extends ChainParameters {
  @Widget(
      title = "Response",
      description =
          """
          A yes/no column, if this calibration is itself the nonresponse adjustment. \
          Nonrespondents get weight 0, and estimated totals are taken just before this node.\
          """,
      advanced = true)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String response = "";

  @Widget(
      title = "Exempt rows",
      description =
          """
          A yes/no column of rows that pass this node with their weight untouched. Use it for \
          take-all units. Their part is taken off the known totals.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String exempt = "";

  @Widget(
      title = "Categorical variables",
      description =
          """
          Their counts are set to what the earlier weights estimate. If known totals fix the \
          population count, their shares of it are.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  @Layout(Sections.EstimatedTotals.class)
  String[] estimatedTotalsCategorical = {};

  @Widget(
      title = "Numeric variables",
      description = "Their totals are set to what the earlier weights estimate.")
  @ChoicesProvider(Choices.Numbers.class)
  @Layout(Sections.EstimatedTotals.class)
  String[] estimatedTotalsNumeric = {};

  @Widget(
      title = "Estimated after step",
      description =
          """
          The number N of the column <tt>weight_N</tt> that estimates the totals. By default it \
          is the one before the latest phase. Set it without variables for the count alone.\
          """,
      advanced = true)
  @OptionalWidget(defaultProvider = Suggestions.One.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Layout(Sections.EstimatedTotals.class)
  Optional<Integer> estimatedTotalsStep = Optional.empty();

  @Widget(title = "Method", description = "The distance between old and new weights.")
  @ValueSwitchWidget
  @Layout(Sections.Method.class)
  Method method = Method.LINEAR;

  @Widget(
      title = "Same weight within",
      description =
          """
          A household column: all rows of a household get one weight. Its labels must be unique \
          in the whole sample, and the incoming weights equal within a household.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  @Layout(Sections.Method.class)
  String sameWeightWithin = "";

  @Widget(
      title = "Precision",
      description =
          """
          A column q = 1/σ² of the regression model. Rows with a larger q move more.\
          """,
      advanced = true)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Layout(Sections.Method.class)
  String precision = "";

  @Widget(
      title = "Ridge",
      description =
          """
          Totals with a relative <tt>tolerance</tt> in their table are approached, not met \
          exactly.\
          """)
  @Effect(predicate = PortAdded.class, type = EffectType.SHOW)
  @Layout(Sections.Method.class)
  boolean ridge;

  @Widget(
      title = "Least factor",
      description = "The lower bound on new weight / old weight, below 1.")
  @OptionalWidget(defaultProvider = Suggestions.Half.class)
  @Layout(Sections.Bounds.class)
  Optional<Double> boundsLower = Optional.empty();

  @Widget(
      title = "Greatest factor",
      description = "The upper bound on new weight / old weight, above 1.")
  @OptionalWidget(defaultProvider = Suggestions.Twice.class)
  @Layout(Sections.Bounds.class)
  Optional<Double> boundsUpper = Optional.empty();

  @Widget(title = "Least weight", description = "The lower bound on the new weight itself.")
  @Layout(Sections.Bounds.class)
  Optional<Double> weightBoundsLower = Optional.empty();

  @Widget(title = "Greatest weight", description = "The upper bound on the new weight itself.")
  @OptionalWidget(defaultProvider = Suggestions.Thousand.class)
  @Layout(Sections.Bounds.class)
  Optional<Double> weightBoundsUpper = Optional.empty();

  @Widget(
      title = "Widen bounds that cannot be met",
      description =
          """
          Uses the tightest bounds that let every total be met, with a warning, where the node \
          would otherwise fail.\
          """)
  @Layout(Sections.Bounds.class)
  boolean widenBounds;

  @Override
  protected void arrange(OptionValues options) {
    options.nest("estimated-totals", "categorical", "numeric", "step");
    options.pair("bounds");
    options.pair("weight-bounds");
    options.dropIf(!options.has("totals"), "ridge");
  }

  enum Method {
    @Label(
        value = "Linear",
        description = "The regression estimator (GREG). Weights may come out negative.")
    LINEAR,
    @Label(value = "Raking", description = "Multiplicative. Weights stay positive.")
    RAKING,
    @Label(value = "Logit", description = "Factors stay strictly within the bounds.")
    LOGIT,
    @Label(value = "Truncated", description = "Linear, with factors cut off at the bounds.")
    TRUNCATED
  }
}
