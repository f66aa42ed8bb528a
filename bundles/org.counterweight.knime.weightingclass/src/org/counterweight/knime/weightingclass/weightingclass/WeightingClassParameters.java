package org.counterweight.knime.weightingclass.weightingclass;

import java.util.Optional;
import org.counterweight.knime.Choices;
import org.counterweight.knime.Sections;
import org.counterweight.knime.Suggestions;
import org.counterweight.knime.weightingclass.ResponseParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of Weighting Class. */
@LoadDefaultsForAbsentFields
final class WeightingClassParameters extends ResponseParameters {
  @Widget(
      title = "Classes",
      description =
          """
          The columns whose combinations are the classes. They cut across strata unless you name \
          those too. With none, the sample is one class.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  String[] classes = {};

  @Widget(
      title = "Exempt rows",
      description =
          """
          A yes/no column of rows that pass this node with their weight untouched. To adjust \
          within a follow-up, make the first-attempt respondents exempt.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String exempt = "";

  @Widget(
      title = "Minimum respondents",
      description = "A class with fewer respondents is merged with a neighbour.")
  @OptionalWidget(defaultProvider = Suggestions.Twenty.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Layout(Sections.Merging.class)
  Optional<Integer> minRespondents = Optional.empty();

  @Widget(
      title = "Maximum factor",
      description =
          """
          A class whose weights would be multiplied by more is merged with a neighbour.\
          """)
  @OptionalWidget(defaultProvider = Suggestions.Twice.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Merging.class)
  Optional<Double> maxFactor = Optional.empty();
}
