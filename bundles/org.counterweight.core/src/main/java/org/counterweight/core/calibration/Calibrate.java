package org.counterweight.core.calibration;

import java.util.List;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code calibrate}: multiplies each weight by g = F(q x'β), with β such that Σ w g x
 * meets the totals. {@link Distance} has F, and {@link Calibration} the backward rule.
 *
 * @param response a yes/no column, if the calibration is itself the adjustment for nonresponse
 * @param widenBounds whether bounds that cannot be met give way to the tightest that can
 * @param precision a column of q = 1/σ²
 */
public record Calibrate(
    KnownTotals known,
    @Nullable EstimatedTotals estimated,
    @Nullable String response,
    Method method,
    Bounds bounds,
    Bounds weightBounds,
    boolean widenBounds,
    @Nullable String precision,
    @Nullable String sameWeightWithin,
    boolean ridge,
    @Nullable String exempt)
    implements WeightingStep {

  public static final StepKind KIND =
      new StepKind(
          "calibrate",
          StepKind.Role.WEIGHTS,
          List.of(
              "totals",
              "estimated-totals",
              "response",
              "method",
              "bounds",
              "weight-bounds",
              "widen-bounds",
              "precision",
              "same-weight-within",
              "ridge",
              "exempt"),
          Calibrate::read);

  static final Layout LAYOUT =
      Layout.named(Layout.DIAGNOSTICS)
          .text("variable", "category", "source")
          .counts("rows")
          .numbers("total", "before", "after", "factor", "relative_miss", "tolerance");

  /** The distance between old and new weights that is kept least. */
  public enum Method {
    LINEAR,
    RAKING,
    LOGIT,
    TRUNCATED
  }

  /**
   * The count and some totals, as the weights of an earlier step estimate them.
   *
   * @param step that step's number, or 0 for the default
   */
  public record EstimatedTotals(List<String> categorical, List<String> numeric, int step) {}

  private static Calibrate read(Options options) {
    Options inner = options.nested("estimated-totals", List.of("categorical", "numeric", "step"));
    if (inner == null) {
      options.require(
          "totals",
          "a table with the columns variable, category and total, or set 'estimated-totals'");
    }
    Calibrate step =
        new Calibrate(
            KnownTotals.read(options),
            inner == null
                ? null
                : new EstimatedTotals(
                    inner.columns("categorical", ColumnUse.As.CATEGORY),
                    inner.columns("numeric", ColumnUse.As.NUMBER),
                    inner.whole("step", 0, 1, Limits.STEPS)),
            options.column("response", ColumnUse.As.CATEGORY),
            options.choice("method", Method.LINEAR),
            Bounds.read(options, "bounds"),
            Bounds.read(options, "weight-bounds"),
            options.flag("widen-bounds", false),
            options.column("precision", ColumnUse.As.NUMBER),
            options.column("same-weight-within", ColumnUse.As.CATEGORY),
            options.flag("ridge", false),
            options.column("exempt", ColumnUse.As.CATEGORY));
    if ((step.method == Method.LOGIT || step.method == Method.TRUNCATED)
        && !step.weightBounds.isSet()) {
      options.require(
          "bounds", "the least and greatest factor, as in [0.5, 2], which this method needs");
    }
    if (step.method == Method.LOGIT
        && !Double.isFinite(
            Math.min(step.bounds.upper(), step.weightBounds.upper())
                - Math.max(step.bounds.lower(), step.weightBounds.lower()))) {
      throw Options.fault(
          "bounds", "the logit method needs a lower and an upper bound. Give both, or use raking.");
    }
    return step;
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    if (estimated != null && estimated.step > earlier.size() && !earlier.isEmpty()) {
      throw Options.fault(
          "estimated-totals",
          "'step' is %d, but only %s come before. Name one of them."
              .formatted(estimated.step, Wording.count(earlier.size(), "weighting step")));
    }
    return WeightingStep.afterDesign(earlier, LAYOUT);
  }

  @Override
  public Adjustment bind(Chain before, Notes notes, Progress progress) {
    return new Calibration(this, before, notes, progress);
  }

  /** The step whose weights estimate the totals: by default the one before the latest phase. */
  int estimatingStep(Chain before) {
    if (estimated != null && estimated.step > 0) {
      return estimated.step;
    }
    int step = before.links().size();
    if (estimated == null || response != null) {
      return step;
    }
    while (!before.links().get(step - 1).adjustment().isPhase()) {
      step--;
    }
    if (step == 1) {
      throw Options.fault(
          "estimated-totals",
          "there is no earlier phase to estimate them from. Put a subsample or a nonresponse step"
              + " first, or set 'response' or 'step'.");
    }
    return step - 1;
  }
}
