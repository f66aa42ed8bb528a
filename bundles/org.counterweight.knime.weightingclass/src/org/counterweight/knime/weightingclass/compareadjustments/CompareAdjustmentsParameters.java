package org.counterweight.knime.weightingclass.compareadjustments;

import java.util.Optional;
import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.Chosen;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.Sections;
import org.counterweight.knime.Suggestions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of Compare Adjustments. */
@LoadDefaultsForAbsentFields
final class CompareAdjustmentsParameters extends ChainParameters {
  @Widget(title = "Variables", description = "The study variables whose totals are compared.")
  @ChoicesProvider(Choices.Numbers.class)
  String[] variables = {};

  @Widget(
      title = "Response",
      description =
          """
          A yes/no column. With none, a row responded if its study value is there.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String response = "";

  @Widget(
      title = "Classes",
      description =
          """
          The columns whose combinations are the classes, within each stratum or cluster.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  String[] classes = {};

  @Widget(
      title = "Class size",
      description =
          """
          The known population size of the row's class. It adds the post-stratified estimator.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @ValueReference(SizesKnown.class)
  String classSize = "";

  @Widget(
      title = "Classes cut across strata",
      description = "The same label in two strata is then one class.")
  @Effect(predicate = SizesKnown.class, type = EffectType.HIDE)
  boolean acrossStrata;

  @Widget(
      title = "Minimum respondents",
      description = "A class with fewer respondents is merged with a neighbour.")
  @OptionalWidget(defaultProvider = Suggestions.Twenty.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Layout(Sections.Merging.class)
  Optional<Integer> minRespondents = Optional.empty();

  @Widget(
      title = "Interval from",
      description = "The measure of error behind the weighting-class interval.")
  @ValueSwitchWidget
  @Layout(Sections.Variance.class)
  Interval interval = Interval.UNBIASED;

  @Widget(title = "Confidence level", description = "The level of the intervals, between 0 and 1.")
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Variance.class)
  double confidence = 0.95;

  @Override
  protected void arrange(OptionValues options) {
    options.dropIf(options.has("class-size"), "across-strata");
  }

  enum Interval {
    @Label(
        value = "Unbiased variance",
        description = "The exactly unbiased variance of double sampling.")
    UNBIASED,
    @Label(
        value = "Oh-Scheuren MSE",
        description = "The conditional variance plus the squared bias.")
    OH_SCHEUREN
  }

  static final class SizesKnown implements Chosen {}
}
