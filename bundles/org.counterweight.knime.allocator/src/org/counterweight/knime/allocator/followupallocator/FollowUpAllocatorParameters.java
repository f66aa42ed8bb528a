package org.counterweight.knime.allocator.followupallocator;

import java.util.Optional;
import org.counterweight.knime.ChainParameters;
import org.counterweight.knime.Choices;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.Sections;
import org.counterweight.knime.Suggestions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.updates.util.BooleanReference;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveDoubleValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;

/** The dialog of Follow-up Allocator. With {@code assumed}, that table is at the first port. */
@LoadDefaultsForAbsentFields
final class FollowUpAllocatorParameters extends ChainParameters {
  @Widget(
      title = "Plan from assumed values",
      description = "The first port holds assumed values, and not a sample.")
  @ValueReference(Assumed.class)
  boolean assumed;

  @Widget(title = "Response", description = "The yes/no column of first-phase respondents.")
  @ChoicesProvider(Choices.Codes.class)
  @Effect(predicate = Assumed.class, type = EffectType.HIDE)
  String response = "";

  @Widget(
      title = "Cells",
      description =
          """
          The columns whose combinations are the cells in which nonrespondents are subsampled. \
          They must be known for nonrespondents. With none, the strata of the design.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  String[] cells = {};

  @Widget(title = "Variables", description = "The study variables whose precision matters.")
  @ChoicesProvider(Choices.Numbers.class)
  @Effect(predicate = Assumed.class, type = EffectType.HIDE)
  @Layout(Sections.Targets.class)
  String[] variables = {};

  @Widget(
      title = "Domains",
      description =
          """
          The columns whose combinations are the domains. They need only be known for \
          respondents.\
          """)
  @ChoicesProvider(Choices.Codes.class)
  @Layout(Sections.Targets.class)
  String[] domains = {};

  @Widget(
      title = "Target CV",
      description =
          """
          The target of every domain that has no row in the table of targets: 0.05 is 5 %.\
          """)
  @OptionalWidget(defaultProvider = Suggestions.FivePercent.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Targets.class)
  Optional<Double> cv = Optional.empty();

  @Widget(
      title = "Budget",
      description = "Finds the best precision for this cost, by scaling all targets alike.")
  @OptionalWidget(defaultProvider = Suggestions.Thousand.class)
  @NumberInputWidget(minValidation = IsPositiveDoubleValidation.class)
  @Layout(Sections.Targets.class)
  Optional<Double> budget = Optional.empty();

  @Widget(
      title = "Targets out of reach",
      description =
          """
          What to do with a target that even a full follow-up misses. A budget overrides this.\
          """)
  @ValueSwitchWidget
  @Layout(Sections.Targets.class)
  Unreachable unreachable = Unreachable.DROP;

  @Widget(
      title = "Points of the cost curve",
      description =
          """
          Multiples of the target CVs, such as 0.9 and 1.2. With none, a usual range.\
          """,
      advanced = true)
  @Layout(Sections.Targets.class)
  String[] curve = {};

  @Widget(title = "Estimator", description = "The estimator that the targets are for.")
  @ValueSwitchWidget
  @Layout(Sections.Method.class)
  Estimator estimator = Estimator.RATIO;

  @Widget(
      title = "Minimum in a cell",
      description =
          """
          The fewest to follow up in a cell. With 1, no variance can be estimated later.\
          """)
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @Layout(Sections.Method.class)
  int minPerCell = 2;

  @Widget(
      title = "Nonresponse in the follow-up",
      description = "How it will be adjusted for, where the costs give a response rate.",
      advanced = true)
  @ValueSwitchWidget
  @Layout(Sections.Method.class)
  FollowUpNonresponse followUpNonresponse = FollowUpNonresponse.REWEIGHTED;

  @Widget(
      title = "Alpha",
      description =
          """
          The share of the respondents-only estimate in a composite estimator: a number from 0 \
          to below 1, or <tt>best</tt>. Above 0 it saves cost by assuming that nonrespondents \
          resemble respondents.\
          """,
      advanced = true)
  @Layout(Sections.Method.class)
  String alpha = "0";

  @Widget(
      title = "Assumed bias",
      description =
          """
          The bias of the respondents-only estimate that you are prepared to assume, as a share \
          of the estimate: 0.02 is 2 %.\
          """,
      advanced = true)
  @Layout(Sections.Method.class)
  double assumedBias = 0;

  @Widget(
      title = "Missing study values",
      description = "What to do where a respondent lacks the value.")
  @ValueSwitchWidget
  @Effect(predicate = Assumed.class, type = EffectType.HIDE)
  @Layout(Sections.Method.class)
  Missing missing = Missing.REFUSE;

  @Override
  protected Optional<String> optionAtFirstPort() {
    return assumed ? Optional.of("assumed") : Optional.empty();
  }

  @Override
  protected void arrange(OptionValues options) {
    options.dropIf(!assumed, "assumed");
    options.dropIf(assumed, "response", "variables", "missing");
    options.dropIf(budget.isPresent(), "unreachable");
  }

  enum Unreachable {
    @Label(value = "Drop", description = "The other targets are met, with a warning.")
    DROP,
    @Label(value = "Refuse", description = "The node fails.")
    FAIL,
    @Label(
        value = "Come closest",
        description = "Follows up all that can be in the domain's cells.")
    CLOSEST
  }

  enum Estimator {
    @Label(
        value = "Ratio",
        description = "A mean, or a total scaled to the known size of the domain.")
    RATIO,
    @Label(value = "Expansion", description = "The plain weighted total.")
    EXPANSION,
    @Label(
        value = "Separate ratio",
        description = "Scaled to the known size of the domain in each stratum.")
    SEPARATE_RATIO
  }

  enum FollowUpNonresponse {
    @Label(value = "Reweighted", description = "By the observed rate in each cell.")
    REWEIGHTED,
    @Label(value = "Known rate", description = "By the rate in the table of costs.")
    KNOWN_RATE
  }

  enum Missing {
    @Label(value = "Refuse", description = "The node fails, and names the row.")
    REFUSE,
    @Label(value = "Omit", description = "The row is left out, with a warning.")
    OMIT
  }

  static final class Assumed implements BooleanReference {}
}
