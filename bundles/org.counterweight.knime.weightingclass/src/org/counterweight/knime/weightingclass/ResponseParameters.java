package org.counterweight.knime.weightingclass;

import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.Sections;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;

/** The options that the two nonresponse adjustments share. */
@LoadDefaultsForAbsentFields
public abstract class ResponseParameters extends ChainParameters {
  @Widget(
      title = "Response",
      description =
          """
          A yes/no column (1/0, true/false, yes/no), or a column of status codes that you list \
          below.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  String response = "";

  @Widget(
      title = "Clusters that respond as a whole",
      description =
          """
          The columns that name such units, as households in a file of persons. The variance and \
          the minimum of respondents then count these units, and each must lie in one class.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  @Layout(Sections.Method.class)
  String[] clusters = {};

  @Widget(title = "Response rate", description = "Whether a row counts with its weight or as 1.")
  @ValueSwitchWidget
  @Layout(Sections.Method.class)
  Rate rate = Rate.WEIGHTED;

  @Widget(
      title = "Respondent codes",
      description =
          """
          The codes of respondents. Leave all four lists empty for a yes/no column; else every \
          code in the column must be in one of them.\
          """)
  @Layout(Sections.StatusCodes.class)
  String[] respondent = {};

  @Widget(
      title = "Nonrespondent codes",
      description = "The codes of eligible units that did not respond.")
  @Layout(Sections.StatusCodes.class)
  String[] nonrespondent = {};

  @Widget(
      title = "Ineligible codes",
      description = "The codes of units found to be outside the population.")
  @Layout(Sections.StatusCodes.class)
  String[] ineligible = {};

  @Widget(
      title = "Unknown-eligibility codes",
      description =
          """
          The codes of units whose eligibility was never settled. Their weight is spread over \
          the units whose eligibility is known.\
          """)
  @Layout(Sections.StatusCodes.class)
  String[] unknownEligibility = {};

  @Widget(
      title = "Keep the weight of ineligible units",
      description =
          """
          Tick this if a later calibration is to totals that include ineligible units. Otherwise \
          they get weight 0.\
          """,
      advanced = true)
  @Layout(Sections.StatusCodes.class)
  boolean keepIneligible;

  enum Rate {
    @Label(value = "Weighted", description = "The sum of weights is kept in each class.")
    WEIGHTED,
    @Label(value = "Unweighted", description = "The factor is sampled rows over responding rows.")
    UNWEIGHTED
  }
}
