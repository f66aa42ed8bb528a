package org.counterweight.core.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Level;
import org.counterweight.core.chain.Outcome;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Rows;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.BackwardRule;
import org.counterweight.core.variance.Form;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code trim}: cuts weights to bounds, and spreads what is cut in proportion.
 *
 * <pre>
 *   w_out = clamp(κ w_in), with κ such that the sum stays
 * </pre>
 *
 * <p>Backwards, h is the mean of λ by incoming weight over the free rows, those strictly inside the
 * bounds. Then z -= (w_out - w_in) h, and λ = h + κ (λ - h) on free rows and h on the others. A
 * bound from the median counts as fixed.
 *
 * @param maxTimesMedian an upper bound as a multiple of the median weight in scope; infinite if not
 *     set
 */
public record Trim(double min, double max, double maxTimesMedian, @Nullable String exempt)
    implements WeightingStep {
  public static final StepKind KIND =
      new StepKind(
          "trim",
          StepKind.Role.WEIGHTS,
          List.of("min", "max", "max-times-median", "exempt"),
          Trim::read);

  private static final Layout LAYOUT =
      Layout.named(Layout.DIAGNOSTICS)
          .text("group")
          .counts("rows")
          .numbers("bound", "weight_before", "weight_after", "factor");

  private static Trim read(Options options) {
    if (!options.has("min") && !options.has("max-times-median")) {
      options.require("max", "the largest weight allowed, or set 'min' or 'max-times-median'");
    }
    double min = options.number("min", Double.NEGATIVE_INFINITY, v -> v >= 0, "0 or more");
    return new Trim(
        min,
        options.number(
            "max", Double.POSITIVE_INFINITY, v -> v > Math.max(0, min), "above 0 and above 'min'"),
        options.number("max-times-median", Double.POSITIVE_INFINITY, v -> v > 1, "above 1"),
        options.column("exempt", ColumnUse.As.CATEGORY));
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return WeightingStep.afterDesign(earlier, LAYOUT);
  }

  @Override
  public Adjustment bind(Chain before, Notes notes, Progress progress) {
    boolean[] scope = before.scope(exempt);
    int[] rows = Groups.rowsWhere(scope.length, k -> scope[k]);
    double[] weights = ModelMatrix.gather(before.weights(), rows);
    if (min < 0 && Arrays.stream(weights).anyMatch(w -> w < 0)) {
      throw new InputException(
          "some weights are negative, so what is cut cannot be spread in proportion. Set 'min'"
              + " too.");
    }
    double upper = max;
    if (Double.isFinite(maxTimesMedian) && rows.length > 0) {
      Arrays.sort(weights);
      upper =
          Math.min(
              max,
              maxTimesMedian * (weights[(rows.length - 1) / 2] + weights[rows.length / 2]) / 2);
    }
    Step previous = before.last().step();
    return new Bounded(
        before.alive(),
        scope,
        rows,
        min,
        upper,
        previous instanceof Calibrate || previous instanceof PostStratify);
  }

  private record Bounded(
      boolean[] alive,
      boolean[] scope,
      int[] rows,
      double lower,
      double upper,
      boolean afterCalibration)
      implements Adjustment {
    @Override
    public boolean isPhase() {
      return false;
    }

    @Override
    public Outcome apply(List<Level> earlier, double[] copies) {
      double[] in = earlier.get(earlier.size() - 1).weights();
      double kappa = spread(ModelMatrix.gather(in, rows), ModelMatrix.gather(copies, rows));
      double[] out = in.clone();
      for (int k : rows) {
        out[k] = clamp(kappa * in[k]);
      }
      return new Trimmed(this, in, out, kappa);
    }

    private double clamp(double weight) {
      return Math.max(lower, Math.min(upper, weight));
    }

    /**
     * κ. The trimmed sum rises with it piece by linear piece, so Newton's method within a bracket
     * ends exactly.
     */
    private double spread(double[] in, double[] copies) {
      double sum = Sum.of(in.length, i -> copies[i] * in[i]);
      double low = 0;
      double high = Double.POSITIVE_INFINITY;
      double kappa = 1;
      for (int round = 0; round < 200; round++) {
        Sum trimmed = new Sum();
        double free = 0;
        for (int i = 0; i < in.length; i++) {
          double weight = clamp(kappa * in[i]);
          trimmed.add(copies[i] * weight);
          free += weight > lower && weight < upper ? copies[i] * in[i] : 0;
        }
        double lack = sum - trimmed.value();
        if (Math.abs(lack) <= 1e-14 * Math.abs(sum)) {
          return kappa;
        }
        low = lack > 0 ? kappa : low;
        high = lack > 0 ? high : kappa;
        double next = kappa + lack / free;
        kappa = next > low && next < high ? next : Math.min(2 * kappa, (low + high) / 2);
      }
      throw new InputException(
          "the mean weight is %s, so the sum cannot stay with every weight %s. Set the bounds on either side of the mean."
              .formatted(
                  Wording.number(sum / Arrays.stream(copies).sum()),
                  kappa > 1
                      ? "at most the max of " + Wording.number(upper)
                      : "at least the min of " + Wording.number(lower)));
    }
  }

  private record Trimmed(Bounded bounds, double[] in, double[] weights, double kappa)
      implements Outcome {
    private boolean isFree(int k) {
      return bounds.scope[k] && weights[k] > bounds.lower && weights[k] < bounds.upper;
    }

    private double slope(int k) {
      if (isFree(k)) {
        return kappa;
      }
      return bounds.scope[k] ? 0 : 1;
    }

    @Override
    public List<BackwardRule> rules(Form form) {
      if (form == Form.EL_BESHIR) {
        throw new InputException(
            "El-Beshir's form is not defined for a chain that trims. Use variance: linearised.");
      }
      IntToDoubleFunction free = k -> isFree(k) ? in[k] : 0;
      return List.of(
          new BackwardRule(
              this::slope,
              new BackwardRule.Correction(
                  ModelMatrix.constant(in.length),
                  free,
                  ModelMatrix.dividingBy(new double[] {Sum.of(in.length, free)}),
                  k -> in[k] - weights[k],
                  BackwardRule.ZERO,
                  k -> 1 - slope(k),
                  BackwardRule.Residual.UNCHANGED,
                  null),
              null));
    }

    @Override
    public List<Output> describe(Notes notes) {
      Rows table = LAYOUT.rows();
      int raised = addGroup(table, "at-min", bounds.lower, k -> weights[k] <= bounds.lower);
      addGroup(table, "free", Double.NaN, this::isFree);
      int cut = addGroup(table, "at-max", bounds.upper, k -> weights[k] >= bounds.upper);
      notes.summarise(
          "%s at the upper bound and %d at the lower; the others were multiplied by %s."
              .formatted(Wording.count(cut, "row"), raised, Wording.number(kappa)));
      if (bounds.afterCalibration && !Arrays.equals(in, weights)) {
        notes.warn(
            "trimming moves the weights off the totals of the step before. To meet them again,"
                + " calibrate after it, or use weight-bounds there.");
      }
      return List.of(table.output());
    }

    private int addGroup(Rows table, String name, double bound, IntPredicate member) {
      int[] rows = Arrays.stream(bounds.rows).filter(member).toArray();
      double before = Sum.of(rows.length, i -> in[rows[i]]);
      double after = Sum.of(rows.length, i -> weights[rows[i]]);
      table.add(name, rows.length, bound, before, after, after / before);
      return rows.length;
    }
  }
}
