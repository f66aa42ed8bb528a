package org.counterweight.knime.allocator.followupplanner;

import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.Sections;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;

/**
 * The dialog of Follow-up Planner. Plans nest {@code calibratedOn...} and pair {@code ...Lower}
 * with {@code ...Upper}.
 */
@LoadDefaultsForAbsentFields
final class FollowUpPlannerParameters extends ChainParameters {
  @Widget(title = "Strata", description = "The columns whose combinations are the strata.")
  @ChoicesProvider(Choices.Codes.class)
  String[] strata = {};

  @Widget(
      title = "Early-response probability",
      description = "The probability that the unit responds without follow-up.")
  @ChoicesProvider(Choices.Numbers.class)
  String earlyResponse = "";

  @Widget(
      title = "Follow-up response probability",
      description = "The probability that a follow-up succeeds. With none, it always does.")
  @ChoicesProvider(Choices.OptionalNumbers.class)
  String followUpResponse = "";

  @Widget(
      title = "Weight",
      description = "The weights of an earlier sample that has none from survey nodes.")
  @ChoicesProvider(Choices.OptionalNumbers.class)
  String weight = "";

  @Widget(title = "Overhead", description = "A fixed cost, added to that of the fieldwork.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  double overhead = 0;

  @Widget(title = "Domains", description = "The columns that the targets name domains by.")
  @ChoicesProvider(Choices.Codes.class)
  @Layout(Sections.Targets.class)
  String[] domains = {};

  @Widget(
      title = "Further variables",
      description = "Variables whose CV is reported though they have no target.")
  @ChoicesProvider(Choices.Numbers.class)
  @Layout(Sections.Targets.class)
  String[] variables = {};

  @Widget(
      title = "Standard deviations",
      description =
          """
          For rows that are summaries: one column for each further variable, in the same order, \
          with its spread about the row's value.\
          """,
      advanced = true)
  @ChoicesProvider(Choices.Numbers.class)
  @Layout(Sections.Targets.class)
  String[] standardDeviations = {};

  @Widget(
      title = "Calibrated on categories",
      description = "The categorical variables that the estimate will be calibrated on.")
  @ChoicesProvider(Choices.Codes.class)
  @Layout(Sections.Method.class)
  String[] calibratedOnCategorical = {};

  @Widget(
      title = "Calibrated on numbers",
      description = "The numeric variables that the estimate will be calibrated on.")
  @ChoicesProvider(Choices.Numbers.class)
  @Layout(Sections.Method.class)
  String[] calibratedOnNumeric = {};

  @Widget(
      title = "Least main fraction",
      description =
          """
          The lower bound on the share of the population that is sampled, in every stratum.\
          """)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Bounds.class)
  double mainFractionLower = 1e-6;

  @Widget(
      title = "Greatest main fraction",
      description =
          """
          The upper bound on the share of the population that is sampled, in every stratum.\
          """)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Bounds.class)
  double mainFractionUpper = 1;

  @Widget(
      title = "Least follow-up fraction",
      description =
          """
          The lower bound on the share of the sample that is marked, in every stratum.\
          """)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Bounds.class)
  double followUpFractionLower = 1e-6;

  @Widget(
      title = "Greatest follow-up fraction",
      description =
          """
          The upper bound on the share of the sample that is marked, in every stratum.\
          """)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Bounds.class)
  double followUpFractionUpper = 1;

  @Override
  protected void arrange(OptionValues options) {
    options.nest("calibrated-on", "categorical", "numeric");
    options.pair("main-fraction");
    options.pair("follow-up-fraction");
  }
}
