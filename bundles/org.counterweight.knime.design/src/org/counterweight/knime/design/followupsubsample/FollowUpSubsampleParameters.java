package org.counterweight.knime.design.followupsubsample;

import java.util.Optional;
import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.Chosen;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.PortAdded;
import org.counterweight.knime.Suggestions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of Follow-up Subsample. */
@LoadDefaultsForAbsentFields
final class FollowUpSubsampleParameters extends ChainParameters {
  @Widget(
      title = "Selected",
      description =
          """
          A yes/no column of the rows that were drawn into this phase. Choose none to use waves.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  @ValueReference(Selected.class)
  String selected = "";

  @Widget(
      title = "Wave",
      description =
          """
          The wave in which the row is followed up, from 1, as Follow-up Sampler marks it. \
          Missing for a row in no wave.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Effect(predicate = Selected.class, type = EffectType.HIDE)
  String wave = "";

  @Widget(
      title = "Completed waves",
      description = "Rows of the waves from 1 to this one count as selected.")
  @OptionalWidget(defaultProvider = Suggestions.One.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = Selected.class, type = EffectType.HIDE)
  Optional<Integer> completedWaves = Optional.empty();

  @Widget(
      title = "Exempt rows",
      description =
          """
          A yes/no column of rows that pass this node with their weight untouched. In a \
          follow-up these are the first-attempt respondents.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String exempt = "";

  @Widget(
      title = "Selection probability",
      description =
          """
          The probability of selection into this phase, for independent draws. With none, \
          selection counts as simple random within each stratum, at the observed rate.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @ValueReference(Independent.class)
  String probability = "";

  @Widget(
      title = "Strata",
      description = "The columns whose combinations are the strata of this phase.")
  @ChoicesProvider(Choices.Codes.class)
  String[] strata = {};

  @Widget(
      title = "Clusters",
      description = "The columns that name the clusters, if whole clusters were selected.")
  @ChoicesProvider(Choices.Codes.class)
  String[] clusters = {};

  @Widget(
      title = "Marked before fieldwork",
      description =
          """
          The subsample was marked among all rows before anyone responded, so its rate is taken \
          over all rows, the exempt too.\
          """)
  @Effect(predicate = Independent.class, type = EffectType.HIDE)
  boolean preselected;

  @Widget(
      title = "Unit identifier",
      description = "The column that the table of joint probabilities refers to.")
  @ChoicesProvider(Choices.Codes.class)
  @Effect(predicate = PortAdded.class, type = EffectType.SHOW)
  String id = "";

  @Override
  protected void arrange(OptionValues options) {
    options.dropIf(options.has("selected"), "wave", "completed-waves");
    options.dropIf(options.has("probability"), "preselected");
    options.dropIf(!options.has("joint-probabilities"), "id");
  }

  static final class Selected implements Chosen {}

  static final class Independent implements Chosen {}
}
