package org.counterweight.core.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code minimum-mse}: the Hansen-Hurwitz mean beside Huddleston's, which accepts some
 * bias to depend less on a small follow-up. {@link StratumEstimate} and {@link JointEstimate} have
 * the formulas.
 *
 * @param beta the exponent β, unless {@code betaColumn} gives one for each stratum
 */
record MinimumMse(
    List<String> variables,
    double beta,
    @Nullable String betaColumn,
    boolean fallBack,
    @Nullable String ratioTo,
    @Nullable String auxiliaryMean,
    @Nullable Table priors,
    Missing missing,
    NormalInterval interval)
    implements TableStep {

  static final StepKind KIND =
      new StepKind(
          "minimum-mse",
          StepKind.Role.TABLES,
          List.of(
              "variables",
              "beta",
              "fall-back",
              "ratio-to",
              "auxiliary-mean",
              "priors",
              "missing",
              "confidence"),
          MinimumMse::read);

  /** What to do with a row that was followed up and has no value. */
  enum Missing {
    REFUSE,
    NOT_FOLLOWED
  }

  private static MinimumMse read(Options options) {
    options.require("variables", "the columns whose means are to be estimated");
    List<String> variables = options.columns("variables", ColumnUse.As.NUMBER);
    String beta = options.text("beta");
    boolean betaIsColumn = beta != null && Double.isNaN(NumberText.parse(beta));
    if (options.has("auxiliary-mean")) {
      options.require("ratio-to", "the column whose population mean 'auxiliary-mean' holds");
    }
    MinimumMse step =
        new MinimumMse(
            variables,
            betaIsColumn ? Double.NaN : options.number("beta", 1, b -> b >= 0, "0 or more"),
            betaIsColumn ? options.column("beta", ColumnUse.As.NUMBER) : null,
            options.flag("fall-back", false),
            options.column("ratio-to", ColumnUse.As.NUMBER),
            options.column("auxiliary-mean", ColumnUse.As.NUMBER),
            Priors.read(options, variables),
            options.choice("missing", Missing.REFUSE),
            NormalInterval.read(options));
    if (step.priors != null && (step.beta != 1 || step.fallBack)) {
      throw Options.fault(
          "priors",
          "'beta' and 'fall-back' apply only to weights from the survey itself. Remove them, or"
              + " the priors.");
    }
    return step;
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return List.of(MinimumMseTable.layout(FollowUpSample.stratumColumns(earlier)));
  }

  @Override
  public void run(StepContext context) {
    FollowUpSample sample = new FollowUpSample(context.chain(), context.notes());
    double[] betas = betas(sample, context.data());
    MinimumMseTable table = new MinimumMseTable(sample, interval, context.notes());
    boolean joint = !fallBack && Arrays.stream(betas).allMatch(b -> b == 1);
    for (int i = 0; i < variables.size(); i++) {
      context.progress().report((double) i / variables.size());
      String variable = variables.get(i);
      List<FollowUpStratum> strata = sample.read(variable, this, context.notes());
      Priors given = priors == null ? null : Priors.of(priors, variable, sample.strata());
      List<StratumEstimate> estimates = new ArrayList<>();
      for (int h = 0; h < strata.size(); h++) {
        FollowUpStratum stratum = strata.get(h);
        estimates.add(
            given == null
                ? StratumEstimate.fromSurvey(stratum, betas[h], fallBack)
                : StratumEstimate.fromPrior(stratum, given.contrast(h, stratum.contrast())));
      }
      table.add(
          variable,
          estimates,
          joint ? JointEstimate.of(sample.shares(), estimates, given != null) : null);
    }
    context.give(table.output());
    describe(context, sample, joint);
  }

  private double[] betas(FollowUpSample sample, Table data) {
    if (betaColumn != null) {
      return sample.perStratum(
          data.numbers(betaColumn, k -> true, b -> b >= 0, "0 or more"),
          "the exponent " + Wording.quote(betaColumn),
          /* samplesOnly= */ false);
    }
    double[] betas = new double[sample.strata().count()];
    Arrays.fill(betas, beta);
    return betas;
  }

  private void describe(StepContext context, FollowUpSample sample, boolean joint) {
    context
        .notes()
        .summarise(
            "Estimated %s in %s. The intervals are those of Hansen-Hurwitz."
                .formatted(
                    Wording.count(variables.size(), "mean"),
                    Wording.count(sample.strata().count(), "stratum")));
    if (!joint) {
      context.notes().summarise("Joint weights are given only for beta 1 without fall-back.");
    }
    if (priors != null) {
      context.notes().summarise("Bias and mean square error are as given only if the prior holds.");
      List<String> unused = Priors.unusedColumns(priors, sample.strata().names());
      if (!unused.isEmpty()) {
        context
            .notes()
            .warn(
                "the table 'priors' has columns that are not used: %s. It takes the stratum columns, variable, difference or t, v1 and v2."
                    .formatted(Wording.list(unused)));
      }
    }
  }
}
