package org.counterweight.knime.calibration.weighttrimming;

import java.util.Optional;
import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.Suggestions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;

/** The dialog of Weight Trimming. */
@LoadDefaultsForAbsentFields
final class WeightTrimmingParameters extends ChainParameters {
  @Widget(
      title = "Least weight",
      description = "Smaller weights are raised to this. Rows with weight 0 stay at 0.")
  Optional<Double> min = Optional.empty();

  @Widget(title = "Greatest weight", description = "Larger weights are cut to this.")
  @OptionalWidget(defaultProvider = Suggestions.Thousand.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  Optional<Double> max = Optional.empty();

  @Widget(
      title = "Greatest weight, in medians",
      description = "The upper bound as a multiple of the median weight, above 1.")
  @OptionalWidget(defaultProvider = Suggestions.FiveTimes.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  Optional<Double> maxTimesMedian = Optional.empty();

  @Widget(
      title = "Exempt rows",
      description =
          """
          A yes/no column of rows that pass this node with their weight untouched. Use it for \
          take-all units.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String exempt = "";
}
