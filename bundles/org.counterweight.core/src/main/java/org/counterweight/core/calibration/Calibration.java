package org.counterweight.core.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Level;
import org.counterweight.core.chain.Outcome;
import org.counterweight.core.chain.ResponseModel;
import org.counterweight.core.design.ScopeCheck;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.linear.MomentEquations;
import org.counterweight.core.linear.NormalEquations;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.BackwardRule;
import org.counterweight.core.variance.Form;
import org.counterweight.core.variance.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * A calibration bound to its sample.
 *
 * <p>Backwards, with sums over the calibrated rows:
 *
 * <pre>
 *   h = x'B,   (Σ w_in q F' x x' + ridge) B = Σ w_in q F' λ x
 *   z -= w_out h;   save z if the step adjusts for nonresponse;   λ = g (λ - h)
 * </pre>
 *
 * <p>The second line holds for exempt rows too, with g = 1, since they count towards known totals.
 * With bounds on the weight, {@link Distance#weightSlope} takes the place of g. Estimated totals
 * hand x'B back to the step whose weights estimated them.
 */
final class Calibration implements Adjustment {
  /** A total is met if it is missed by less than this share. */
  static final double MET = 1e-8;

  private final Calibrate step;
  private final boolean[] scope;
  private final boolean[] kept;
  private final boolean[] alive;
  private final int[] rows;
  private final Targets targets;
  private final CalibrationModel model;
  private final ModelMatrix x;
  private final ModelMatrix calibrated;
  private final double @Nullable [] precision;
  private final double @Nullable [] calibratedPrecision;
  private final NormalEquations structure;
  private final Tuning.Choice choice;

  Calibration(Calibrate step, Chain before, Notes notes, Progress progress) {
    this.step = step;
    Table data = before.data();
    boolean[] live = before.alive();
    boolean[] inScope = before.scope(step.exempt());
    String response = step.response();
    ScopeCheck check = new ScopeCheck(before, inScope, notes);
    boolean[] keeps =
        response == null ? inScope : check.reading(() -> data.flags(response, k -> inScope[k]));
    if (response != null) {
      check.warnAbout(keeps);
    }
    scope = inScope;
    kept = keeps;
    alive = before.mark(k -> inScope[k] ? keeps[k] : live[k]);
    rows = Groups.rowsWhere(keeps.length, k -> keeps[k]);
    int estimatingStep = step.estimatingStep(before);
    for (int later = estimatingStep; later < before.links().size(); later++) {
      if (before.links().get(later).adjustment().dropsIneligible()) {
        throw Options.fault(
            "estimated-totals",
            "the weights of step %d count the ineligible rows, which step %d dropped, so the respondents would stand for them too. Set keep-ineligible there and estimate by status, or name a later 'step'."
                .formatted(estimatingStep, later + 1));
      }
    }
    boolean[] summed = before.upTo(estimatingStep).scope(step.exempt());
    model = new CalibrationModel(step, data, alive, summed, notes);
    targets =
        new Targets(
            model,
            summed,
            step.exempt() == null ? null : before.mark(k -> live[k] && !inScope[k]),
            estimatingStep);
    double[] q =
        step.precision() == null
            ? null
            : data.numbers(step.precision(), k -> keeps[k], v -> v > 0, "above 0");
    if (step.sameWeightWithin() == null) {
      x = model.all();
    } else {
      Households households = new Households(before, step.sameWeightWithin(), keeps);
      x = households.means(model.all());
      q = q == null ? null : households.means(q);
    }
    precision = q;
    calibratedPrecision = q == null ? null : ModelMatrix.gather(q, rows);
    calibrated = x.select(rows);
    List<Total> totals = model.totals();
    structure = MomentEquations.structureOf(calibrated, j -> totals.get(j).isApproached());
    refuseNegativeWeights(data, before.weights());
    Tuning.Choice untuned =
        new Tuning.Choice(
            step.bounds(),
            step.weightBounds(),
            new double[totals.size()],
            new double[totals.size()]);
    int[] rowOf = rows;
    choice =
        new Tuning(
                step,
                totals,
                equations(before.levels(), before.level().copies(), untuned),
                progress)
            .choose(i -> data.rowName(rowOf[i]), notes);
  }

  private void refuseNegativeWeights(Table data, double[] weights) {
    boolean plain =
        step.method() == Calibrate.Method.LINEAR
            && !step.bounds().isSet()
            && !step.weightBounds().isSet();
    for (int k : rows) {
      if (weights[k] < 0 && !plain) {
        throw new InputException(
            "%s comes in with the negative weight %s, which only linear calibration without bounds can take. Set bounds on the calibration before."
                .formatted(data.rowName(k), Wording.number(weights[k])));
      }
    }
  }

  @Override
  public boolean[] alive() {
    return alive;
  }

  @Override
  public boolean isPhase() {
    return step.response() != null;
  }

  private MomentEquations equations(List<Level> earlier, double[] copies, Tuning.Choice chosen) {
    double[] in = earlier.get(earlier.size() - 1).weights();
    double[] target = targets.remaining(earlier, copies);
    double[] mass = new double[rows.length];
    Arrays.setAll(mass, i -> in[rows[i]] * copies[rows[i]]);
    Distance distance =
        new Distance(
            step.method(),
            chosen.factor(),
            chosen.weight(),
            chosen.weight().isSet() ? ModelMatrix.gather(in, rows) : mass);
    return new MomentEquations(
        calibrated, mass, calibratedPrecision, distance, target, chosen.ridge(), structure);
  }

  @Override
  public Outcome apply(List<Level> earlier, double[] copies) {
    MomentEquations equations = equations(earlier, copies, choice);
    MomentEquations.Solution solution = equations.solve(choice.beta(), Progress.NONE);
    Distance distance = (Distance) equations.link();
    if (!solution.converged() || distance.impossibleRow().isPresent()) {
      throw new InputException(
          new Obstacles(model.totals(), equations)
              .explain(distance, solution.misses(), solution.beta()));
    }
    return new Calibrated(earlier, copies, equations, solution.values());
  }

  private final class Calibrated implements Outcome {
    private final List<Level> earlier;
    private final double[] copies;
    private final MomentEquations equations;
    private final double[] values;
    private final double[] in;
    private final double[] factor;
    private final double[] out;

    Calibrated(List<Level> earlier, double[] copies, MomentEquations equations, double[] values) {
      this.copies = copies;
      this.earlier = earlier;
      this.equations = equations;
      this.values = values;
      this.in = earlier.get(earlier.size() - 1).weights();
      this.factor = new double[in.length];
      this.out = new double[in.length];
      Arrays.setAll(factor, k -> scope[k] ? 0 : 1);
      for (int i = 0; i < rows.length; i++) {
        factor[rows[i]] = values[i];
      }
      Bounds bounds = choice.weight();
      // The product can pass a bound on the weight by a rounding error.
      Arrays.setAll(
          out,
          k ->
              kept[k] && in[k] > 0
                  ? Math.max(bounds.lower(), Math.min(bounds.upper(), in[k] * factor[k]))
                  : in[k] * factor[k] + 0.0);
    }

    @Override
    public double[] weights() {
      return out;
    }

    @Override
    public List<BackwardRule> rules(Form form) {
      double[] u = new double[in.length];
      double[] slope = choice.weight().isSet() ? factor.clone() : factor;
      for (int i = 0; i < rows.length; i++) {
        int k = rows[i];
        u[k] =
            in[k] * (precision == null ? 1 : precision[k]) * equations.link().slope(i, values[i]);
        if (choice.weight().isSet()) {
          slope[k] = ((Distance) equations.link()).weightSlope(i, values[i]);
        }
      }
      Targets.Regression regression =
          targets.regression(x, equations.jacobian(values), earlier, copies);
      BackwardRule.Phase phase =
          step.response() == null
              ? null
              : new BackwardRule.Phase(
                  "response",
                  Kernel.ofRows(in.length, k -> kept[k] ? 1 - 1 / Math.max(factor[k], 1) : 0));
      return List.of(
          new BackwardRule(
              k -> slope[k],
              new BackwardRule.Correction(
                  regression.x(),
                  k -> u[k],
                  regression.solve(),
                  k -> -out[k],
                  BackwardRule.ZERO,
                  k -> alive[k] ? -slope[k] : 0,
                  new BackwardRule.Residual(k -> alive[k] ? -1 : 0, BackwardRule.ZERO),
                  regression.feedback()),
              phase));
    }

    @Override
    public List<Output> describe(Notes notes) {
      ModelMatrix columns = model.all();
      double[] wanted = targets.wanted(earlier, copies);
      double[] before = targets.sums(columns, k -> alive[k] ? in[k] : 0);
      double[] after = columns.transposeTimes(out);
      double[] size = columns.magnitudes(out);
      int[] counts = columns.nonZeros(k -> alive[k]);
      Rows table = Calibrate.LAYOUT.rows();
      for (int j = 0; j < wanted.length; j++) {
        Total total = model.totals().get(j);
        double miss = after[j] - wanted[j];
        if (!(Math.abs(miss)
            <= total.tolerance() * Math.abs(wanted[j])
                + 10 * MET * Math.max(size[j], Math.abs(before[j])))) {
          throw new InputException(
              "the final weights give %s for %s, not %s. It nearly follows from other totals: make them agree, or leave it out."
                  .formatted(Wording.number(after[j]), total.name(), Wording.number(wanted[j])));
        }
        table.add(
            total.variable(),
            total.category(),
            total.isEstimated() ? "step " + targets.step() : "known",
            counts[j],
            wanted[j],
            before[j],
            after[j],
            after[j] / before[j],
            miss / Math.abs(wanted[j]),
            total.isApproached() ? total.tolerance() : Double.NaN);
      }
      long approached = model.totals().stream().filter(Total::isApproached).count();
      notes.summarise(
          "%s met%s (%s)."
              .formatted(
                  Wording.count(wanted.length - approached, "total"),
                  approached == 0 ? "" : ", and " + approached + " within tolerance",
                  Options.spelling(step.method())));
      warn(notes);
      return List.of(table.output());
    }

    private void warn(Notes notes) {
      long negative = Arrays.stream(rows).filter(k -> out[k] < 0).count();
      if (negative > 0) {
        notes.warn(
            "the weight is negative in "
                + Wording.count(negative, "row")
                + ". Set bounds, or use raking.");
      }
      long vanished = Arrays.stream(values).filter(g -> Math.abs(g) < 1e-9).count();
      if (vanished > 0) {
        notes.warn(
            "the weight vanishes in "
                + Wording.count(vanished, "row")
                + ". Check the totals, or set a lower bound above 0.");
      }
      List<String> pinned =
          choice.factor().isSet() || choice.weight().isSet()
              ? new Obstacles(model.totals(), equations).pinned(values)
              : List.of();
      if (!pinned.isEmpty()) {
        notes.warn(
            "nearly all factors are at a bound for "
                + Wording.list(pinned)
                + ". Standard errors are unreliable this close to the tightest bounds; leave more"
                + " room.");
      }
      long lowered = Arrays.stream(values).filter(g -> g < 1 - 1e-9).count();
      if (step.response() != null && lowered > 0) {
        notes.warn(
            "the factor is below 1 for "
                + Wording.count(lowered, "respondent")
                + ", whose response counts as certain in the variance.");
      }
    }

    @Override
    public Optional<ResponseModel> response() {
      if (step.response() == null) {
        return Optional.empty();
      }
      // Nonrespondents have a factor only in theory, and their x may be missing.
      return Optional.of(
          new ResponseModel(
              k -> scope[k], k -> kept[k], k -> kept[k] ? 1 / Math.max(factor[k], 1) : Double.NaN));
    }
  }
}
