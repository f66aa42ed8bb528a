package org.counterweight.knime.allocator.samplesizeplanner;

import org.counterweight.knime.Choices;
import org.counterweight.knime.Sections;
import org.counterweight.knime.StepParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;

/** The dialog of Sample Size Planner. */
@LoadDefaultsForAbsentFields
final class SampleSizePlannerParameters extends StepParameters {
  @Widget(title = "Population size", description = "N, the number of units in the population.")
  @ChoicesProvider(Choices.Numbers.class)
  String populationSize = "N";

  @Widget(
      title = "Nonresponse rate",
      description = "P, the expected share that does not respond at first.")
  @ChoicesProvider(Choices.Numbers.class)
  String nonresponseRate = "P";

  @Widget(
      title = "Variance",
      description = "S², the variance of the study variable in the population.")
  @ChoicesProvider(Choices.Numbers.class)
  String variance = "S2";

  @Widget(
      title = "Variance of nonrespondents",
      description = "S₂². With none: the column <tt>S2_nr</tt> if there is one, else S².")
  @ChoicesProvider(Choices.OptionalNumbers.class)
  String nonrespondentVariance = "";

  @Widget(title = "Cost of an approach", description = "c₀, for each unit sampled.")
  @ChoicesProvider(Choices.Numbers.class)
  String approachCost = "c0";

  @Widget(title = "Cost of a response", description = "c₁, for each first-phase response.")
  @ChoicesProvider(Choices.Numbers.class)
  String responseCost = "c1";

  @Widget(title = "Cost of a follow-up", description = "c₂, for each unit followed up.")
  @ChoicesProvider(Choices.Numbers.class)
  String followUpCost = "c2";

  @Widget(
      title = "Target variance",
      description =
          """
          The variance of the mean to reach. With none: the column <tt>target_variance</tt>, if \
          there is one.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Layout(Sections.Targets.class)
  String targetVariance = "";

  @Widget(
      title = "Target CV",
      description =
          """
          The CV of the mean to reach. With none: the column <tt>target_cv</tt>, if there is \
          one.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Layout(Sections.Targets.class)
  String targetCv = "";

  @Widget(
      title = "Mean",
      description =
          """
          The expected mean, which a target CV needs. With none: the column <tt>mean</tt>, if \
          there is one.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Layout(Sections.Targets.class)
  String mean = "";

  @Widget(
      title = "Budget",
      description =
          """
          The expected cost to keep within. With none: the column <tt>budget</tt>, if there is \
          one.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Layout(Sections.Targets.class)
  String budget = "";
}
