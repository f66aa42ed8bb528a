package org.counterweight.knime.weightingclass.responsepropensity;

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

/** The dialog of Response Propensity. */
@LoadDefaultsForAbsentFields
final class ResponsePropensityParameters extends ResponseParameters {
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
      title = "Categorical predictors",
      description = "Each enters with one effect for each of its categories.")
  @ChoicesProvider(Choices.Codes.class)
  @Layout(Sections.Predictors.class)
  String[] categorical = {};

  @Widget(title = "Numeric predictors", description = "Each enters with one slope.")
  @ChoicesProvider(Choices.Numbers.class)
  @Layout(Sections.Predictors.class)
  String[] numeric = {};

  @Widget(
      title = "Classes from the scores",
      description =
          """
          Sorts the rows by score into this many classes, and adjusts within them. Five is \
          usual.\
          """)
  @OptionalWidget(defaultProvider = Suggestions.Five.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Layout(Sections.Method.class)
  Optional<Integer> classes = Optional.empty();

  @Widget(
      title = "Minimum respondents",
      description =
          """
          A class with fewer respondents is merged with a neighbour. Only with classes from the \
          scores.\
          """)
  @OptionalWidget(defaultProvider = Suggestions.Twenty.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Layout(Sections.Merging.class)
  Optional<Integer> minRespondents = Optional.empty();

  @Widget(
      title = "Maximum factor",
      description =
          """
          A class whose weights would be multiplied by more is merged with a neighbour. Only \
          with classes from the scores.\
          """)
  @OptionalWidget(defaultProvider = Suggestions.Twice.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Merging.class)
  Optional<Double> maxFactor = Optional.empty();
}
