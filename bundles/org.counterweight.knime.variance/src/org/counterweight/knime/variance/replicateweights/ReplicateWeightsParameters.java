package org.counterweight.knime.variance.replicateweights;

import java.util.Optional;
import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.Suggestions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of Replicate Weights. */
@LoadDefaultsForAbsentFields
final class ReplicateWeightsParameters extends ChainParameters {
  @Widget(title = "Method", description = "How the replicates are formed.")
  @ValueSwitchWidget
  @ValueReference(Bootstrap.class)
  Method method = Method.JACKKNIFE;

  @Widget(
      title = "Number of replicates",
      description = "By default 500 for the bootstrap, and for BRR the fewest that balance.")
  @OptionalWidget(defaultProvider = Suggestions.FiveHundred.class)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Effect(predicate = Jackknife.class, type = EffectType.HIDE)
  Optional<Integer> replicates = Optional.empty();

  @Widget(title = "Seed", description = "The same seed gives the same replicates.")
  @Effect(predicate = Bootstrap.class, type = EffectType.SHOW)
  int seed = 1;

  @Widget(
      title = "Fay's factor",
      description = "What is left of the weight of the half that is out, from 0 to below 1.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Effect(predicate = Brr.class, type = EffectType.SHOW)
  double fay = 0;

  @Widget(
      title = "Replicates that fail",
      description = "What to do where a replicate empties a class or cannot be calibrated.")
  @ValueSwitchWidget
  FailedReplicates failedReplicates = FailedReplicates.FULL_SAMPLE_FACTORS;

  @Widget(
      title = "Give the replicate columns",
      description =
          """
          Untick this to save time and memory if only Two-Phase Variance needs the replicates.\
          """,
      advanced = true)
  boolean writeWeights = true;

  @Override
  protected void arrange(OptionValues options) {
    options.dropIf(method != Method.BOOTSTRAP, "seed");
    options.dropIf(method == Method.JACKKNIFE, "replicates");
    options.dropIf(method != Method.BRR, "fay");
  }

  enum Method {
    @Label(value = "Jackknife", description = "Leaves out one first-stage unit at a time.")
    JACKKNIFE,
    @Label(value = "Bootstrap", description = "Rao and Wu's rescaled bootstrap.")
    BOOTSTRAP,
    @Label(value = "BRR", description = "Balanced half-samples, for two units in each stratum.")
    BRR
  }

  enum FailedReplicates {
    @Label(
        value = "Full sample's factors",
        description = "That step uses the factors of the full sample, with a warning.")
    FULL_SAMPLE_FACTORS,
    @Label(value = "Refuse", description = "The node fails, and names the replicate.")
    REFUSE
  }

  static final class Bootstrap implements ParameterReference<Method>, EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Bootstrap.class).isOneOf(Method.BOOTSTRAP);
    }
  }

  static final class Jackknife implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Bootstrap.class).isOneOf(Method.JACKKNIFE);
    }
  }

  static final class Brr implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Bootstrap.class).isOneOf(Method.BRR);
    }
  }
}
