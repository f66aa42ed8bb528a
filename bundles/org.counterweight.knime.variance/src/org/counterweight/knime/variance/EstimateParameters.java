package org.counterweight.knime.variance;

import java.util.Arrays;
import java.util.stream.Stream;
import org.counterweight.core.table.InputException;
import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.MissingValues;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.Sections;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;

/** The options of the step {@code estimate}. A plan writes a ratio as {@code y/x}. */
@LoadDefaultsForAbsentFields
public abstract class EstimateParameters extends ChainParameters {
  @Widget(title = "Totals", description = "The variables whose population total is estimated.")
  @ChoicesProvider(Choices.Numbers.class)
  String[] total = {};

  @Widget(title = "Means", description = "The variables whose mean is estimated.")
  @ChoicesProvider(Choices.Numbers.class)
  String[] mean = {};

  @Widget(
      title = "Proportions",
      description = "The variables for which the share of each category is estimated.")
  @ChoicesProvider(Choices.Codes.class)
  String[] proportion = {};

  @Widget(title = "Ratios", description = "Ratios of two totals.")
  @ArrayWidget(addButtonText = "Add ratio", elementTitle = "Ratio")
  Ratio[] ratio = {};

  @Widget(
      title = "Quantiles",
      description = "The variables whose quantiles are estimated, with Woodruff intervals.")
  @ChoicesProvider(Choices.Numbers.class)
  String[] quantile = {};

  @Widget(
      title = "Probabilities of the quantiles",
      description = "Numbers between 0 and 1, such as 0.25. With none, the median.")
  String[] probabilities = {};

  @Widget(
      title = "Domains (by)",
      description =
          """
          Gives each estimate also for every combination of these columns. Use this, and never a \
          Row Filter, to estimate for a subgroup.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  String[] by = {};

  @Widget(
      title = "Differences",
      description =
          """
          Type each and press Enter: <tt>after - before</tt> for the means of two variables, or \
          <tt>mean(income | sex=f) - mean(income | sex=m)</tt> for two domains. In place of the \
          mean you can write <tt>total(y)</tt>, <tt>ratio(y/x)</tt> or \
          <tt>proportion(smoker=yes)</tt>, and join conditions with <tt>&amp;</tt>.\
          """)
  String[] difference = {};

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

  @Widget(title = "Variance", description = "How the variance is estimated.")
  @Layout(Sections.Variance.class)
  Variance variance = Variance.LINEARISED;

  @Widget(
      title = "Early-response probability",
      description =
          """
          A column with the probability of responding without follow-up. It gives Demnati's \
          split of the variance: both draws, early response, follow-up response.\
          """,
      advanced = true)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Layout(Sections.Variance.class)
  String earlyResponse = "";

  protected final boolean asksForStatistics() {
    return Stream.of(total, mean, proportion, ratio, quantile, difference)
        .anyMatch(list -> list.length > 0);
  }

  @Override
  protected void arrange(OptionValues options) {
    options.put("ratio", Arrays.stream(ratio).map(Ratio::text).toList());
    options.dropIf(!options.has("quantile"), "probabilities");
  }

  enum Variance {
    @Label(
        value = "Linearised",
        description = "Taylor linearisation through every step. It suits most surveys.")
    LINEARISED,
    @Label(
        value = "Linearised, double sum",
        description = "The uncentred form of the textbooks. It can come out negative.")
    DOUBLE_SUM,
    @Label(
        value = "Linearised, El-Beshir",
        description = "El-Beshir's form for several phases with nonresponse.")
    EL_BESHIR,
    @Label(value = "Replicates", description = "From a Replicate Weights node before this one.")
    REPLICATES
  }

  @LoadDefaultsForAbsentFields
  static final class Ratio implements NodeParameters {
    @Widget(title = "Numerator", description = "The variable above the line.")
    @ChoicesProvider(Choices.Numbers.class)
    String numerator = "";

    @Widget(title = "Denominator", description = "The variable below the line.")
    @ChoicesProvider(Choices.Numbers.class)
    String denominator = "";

    String text() {
      if (numerator.isEmpty() || denominator.isEmpty()) {
        throw new InputException("a ratio lacks a column. Choose both, or remove the ratio.");
      }
      return numerator + "/" + denominator;
    }
  }
}
