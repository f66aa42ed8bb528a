package org.counterweight.knime.allocator.followupsampler;

import java.util.Optional;
import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.Chosen;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.Suggestions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of Follow-up Sampler. */
@LoadDefaultsForAbsentFields
final class FollowUpSamplerParameters extends ChainParameters {
  @Widget(
      title = "Identifier",
      description =
          """
          A column that tells the units apart. With it the draw does not depend on the order of \
          the rows.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  @Effect(predicate = Seeded.class, type = EffectType.SHOW)
  String id = "";

  @Widget(
      title = "Seed",
      description =
          """
          The same seed gives the same draw. Use a new one for each survey, or the same units \
          keep being drawn.\
          """)
  @Effect(predicate = Seeded.class, type = EffectType.SHOW)
  int seed = 1;

  @Widget(
      title = "Random number",
      description = "Your own uniform random numbers between 0 and 1, in place of the seed.",
      advanced = true)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @ValueReference(OwnNumbers.class)
  String randomNumber = "";

  @Widget(
      title = "Response",
      description =
          """
          The yes/no column of first-phase respondents. An allocation names it itself.\
          """,
      advanced = true)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String response = "";

  @Widget(
      title = "Cells",
      description =
          """
          The cell or stratum columns, if they cannot be told from the second table.\
          """,
      advanced = true)
  @ChoicesProvider(Choices.Codes.class)
  String[] cells = {};

  @Widget(
      title = "Completed waves",
      description =
          """
          For a plan of waves: the selection columns cover the waves from 1 to this one.\
          """)
  @OptionalWidget(defaultProvider = Suggestions.One.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  Optional<Integer> completedWaves = Optional.empty();

  @Widget(
      title = "Draw the main sample too",
      description =
          """
          For a plan of waves: the input is a frame, and the main sample is drawn from it, into \
          <tt>main_selected</tt> and <tt>main_probability</tt>. Keep the selected rows before \
          Survey Design.\
          """)
  @ValueReference(MainSample.class)
  boolean drawMainSample;

  @Override
  protected void arrange(OptionValues options) {
    options.dropIf(options.has("random-number") && !drawMainSample, "id", "seed");
  }

  static final class OwnNumbers implements Chosen {}

  static final class MainSample implements BooleanReference {}

  static final class Seeded implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog
          .getPredicate(OwnNumbers.class)
          .negate()
          .or(dialog.getPredicate(MainSample.class));
    }
  }
}
