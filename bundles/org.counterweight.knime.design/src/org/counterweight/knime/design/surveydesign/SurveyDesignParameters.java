package org.counterweight.knime.design.surveydesign;

import org.counterweight.knime.Choices;
import org.counterweight.knime.Chosen;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.PortAdded;
import org.counterweight.knime.Sections;
import org.counterweight.knime.StepParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;

/** The dialog of Survey Design. */
@LoadDefaultsForAbsentFields
final class SurveyDesignParameters extends StepParameters {
  @Widget(
      title = "Design weight",
      description =
          """
          The column of design weights. With none, the weights come from the probabilities or \
          the population sizes, or else are 1.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @ValueReference(Weighted.class)
  @Effect(predicate = PortAdded.class, type = EffectType.HIDE)
  String weight = "";

  @Widget(
      title = "Inclusion probability",
      description =
          """
          The probability that the row was sampled, over all stages. The weight is its inverse.\
          """)
  @ChoicesProvider(Choices.OptionalNumbers.class)
  @Effect(predicate = WeightsGiven.class, type = EffectType.HIDE)
  String probability = "";

  @Widget(
      title = "Strata",
      description = "The columns whose combinations are the strata of the first stage.")
  @ChoicesProvider(Choices.Codes.class)
  String[] strata = {};

  @Widget(
      title = "Clusters",
      description =
          """
          One column for each stage, the primary sampling units first. Labels need only be \
          distinct within their stratum. With none, rows were drawn one by one.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  String[] clusters = {};

  @Widget(
      title = "Population sizes",
      description =
          """
          One column for each stage, in the same order: the number of units that the stage drew \
          from. With none, the variance is that of sampling with replacement.\
          """)
  @ChoicesProvider(Choices.Numbers.class)
  @Effect(predicate = WithoutSizes.class, type = EffectType.HIDE)
  String[] populationSize = {};

  @Widget(
      title = "Unit identifier",
      description =
          """
          A column that tells the units apart. The table of joint probabilities refers to it, \
          and it makes bootstrap and BRR replicates independent of the order of the rows.\
          """)
  @ChoicesProvider(Choices.OptionalCodes.class)
  String id = "";

  @Widget(title = "Sampling", description = "How the units of a stratum were drawn.")
  @ValueSwitchWidget
  @ValueReference(Poisson.class)
  @Layout(Sections.Variance.class)
  Sampling sampling = Sampling.FIXED_SIZE;

  @Widget(
      title = "Strata with one unit",
      description = "A stratum with one sampled unit gives no estimate of its variance.")
  @Layout(Sections.Variance.class)
  SingleUnitStrata singleUnitStrata = SingleUnitStrata.FAIL;

  @Override
  protected void arrange(OptionValues options) {
    boolean pairs = options.has("joint-probabilities");
    options.dropIf(pairs, "weight");
    options.dropIf(options.has("weight"), "probability");
    options.dropIf(pairs || sampling == Sampling.POISSON, "population-size");
  }

  enum Sampling {
    @Label(
        value = "Fixed size",
        description = "The number of units in each stratum was fixed in advance.")
    FIXED_SIZE,
    @Label(
        value = "Poisson",
        description = "Each unit was drawn independently, so the sample size is random.")
    POISSON
  }

  enum SingleUnitStrata {
    @Label(
        value = "Refuse",
        description =
            """
            Standard errors are refused, with the name of the stratum, so that you can merge it \
            with another.\
            """)
    FAIL,
    @Label(
        value = "Taken with certainty",
        description = "The stratum adds nothing to the variance.")
    CERTAINTY,
    @Label(
        value = "Centre on the overall mean",
        description =
            """
            It adds its squared distance from the mean of all clusters, which is conservative.\
            """)
    CENTRE,
    @Label(
        value = "Average of the other strata",
        description = "It adds the mean of the other strata's terms.")
    AVERAGE
  }

  static final class Weighted implements Chosen {}

  static final class Poisson implements ParameterReference<Sampling>, EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getEnum(Poisson.class).isOneOf(Sampling.POISSON);
    }
  }

  static final class WeightsGiven implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getPredicate(Weighted.class).and(dialog.getPredicate(PortAdded.class).negate());
    }
  }

  static final class WithoutSizes implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer dialog) {
      return dialog.getPredicate(Poisson.class).or(dialog.getPredicate(PortAdded.class));
    }
  }
}
