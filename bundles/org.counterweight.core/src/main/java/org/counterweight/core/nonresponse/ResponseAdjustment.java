package org.counterweight.core.nonresponse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.counterweight.core.chain.Adjustment;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Level;
import org.counterweight.core.chain.Outcome;
import org.counterweight.core.chain.ResponseModel;
import org.counterweight.core.design.ScopeCheck;
import org.counterweight.core.linear.Sum;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.counterweight.core.variance.BackwardRule;
import org.counterweight.core.variance.Form;
import org.jspecify.annotations.Nullable;

/**
 * Divides each respondent's weight by its estimated response probability p.
 *
 * <p>With unknown eligibility there are two rounds: rows of known eligibility take over the weight
 * of the others, and then respondents take over that of eligible nonrespondents.
 *
 * <p>Backwards, classes and the logistic model differ only in h. With r = 1 for a kept row, and c
 * the incoming weight or 1:
 *
 * <pre>
 *   z -= r c h;   save z;   z += p c h;   λ = g λ, less (r - p) h if the rate is weighted
 * </pre>
 */
final class ResponseAdjustment implements Adjustment {
  private final Rate rate;
  private final List<Layout> layouts;
  private final List<Round.Parties> parties = new ArrayList<>();
  private final List<Round> rounds = new ArrayList<>();
  private final boolean[] leaving;
  private final boolean[] alive;
  private final boolean[] asked;
  private final int ineligible;
  private final int exemptRows;

  /** Takes how to set up a round, given its parties and the weights that come into it. */
  ResponseAdjustment(
      Chain before,
      StatusCodes codes,
      Rate rate,
      @Nullable String exempt,
      List<Layout> layouts,
      Notes notes,
      BiFunction<Round.Parties, Level, Round> setUp) {
    this.rate = rate;
    this.layouts = layouts;
    boolean[] scope = before.scope(exempt);
    boolean[] live = before.alive();
    ScopeCheck check = new ScopeCheck(before, scope, notes);
    IntFunction<StatusCodes.Status> status =
        check.reading(() -> codes.statuses(before.data(), scope));
    boolean[] known =
        before.mark(k -> scope[k] && status.apply(k) != StatusCodes.Status.UNKNOWN_ELIGIBILITY);
    boolean[] outside =
        before.mark(k -> scope[k] && status.apply(k) == StatusCodes.Status.INELIGIBLE);
    boolean[] responded =
        before.mark(k -> scope[k] && status.apply(k) == StatusCodes.Status.RESPONDENT);
    check.warnAbout(responded);
    if (!Arrays.equals(known, scope)) {
      parties.add(
          new Round.Parties(
              "eligibility",
              scope,
              known,
              new ResponseUnits(before, codes.clusters(), scope, known, notes)));
    }
    boolean[] eligible = before.mark(k -> known[k] && !outside[k]);
    parties.add(
        new Round.Parties(
            "response",
            eligible,
            responded,
            new ResponseUnits(before, codes.clusters(), eligible, responded, notes)));
    exemptRows = count(live) - count(scope);
    ineligible = count(outside);
    leaving = codes.keepIneligible() ? new boolean[scope.length] : outside;
    alive =
        before.mark(
            k -> scope[k] ? responded[k] || (outside[k] && codes.keepIneligible()) : live[k]);
    asked = before.mark(k -> scope[k] && !outside[k]);
    Level in = before.level();
    for (Round.Parties round : parties) {
      refuseNegativeWeights(before.data(), round, in);
      rounds.add(setUp.apply(round, in));
      if (rounds.size() < parties.size()) {
        in = new Level(new Applied(round, in, rounds.get(0).fit(in, in.copies())).out, in.copies());
      }
    }
  }

  private static int count(boolean[] marks) {
    int count = 0;
    for (boolean mark : marks) {
      count += mark ? 1 : 0;
    }
    return count;
  }

  private void refuseNegativeWeights(Table data, Round.Parties round, Level in) {
    for (int k = 0; k < round.scope().length; k++) {
      if (round.scope()[k] && rate.of(in, k) < 0) {
        throw new InputException(
            "%s comes in with the negative weight %s, so weighted rates have no meaning. Set bounds on the calibration before, or set rate: unweighted."
                .formatted(data.rowName(k), Wording.number(in.weights()[k])));
      }
    }
  }

  @Override
  public boolean[] alive() {
    return alive;
  }

  @Override
  public boolean dropsIneligible() {
    return count(leaving) > 0;
  }

  @Override
  public boolean isPhase() {
    return true;
  }

  @Override
  public Outcome apply(List<Level> earlier, double[] copies) {
    List<Applied> applied = new ArrayList<>();
    Level in = earlier.get(earlier.size() - 1);
    for (int i = 0; i < rounds.size(); i++) {
      applied.add(new Applied(parties.get(i), in, rounds.get(i).fit(in, copies)));
      in = new Level(applied.get(i).out, copies);
    }
    double[] weights = ineligible > 0 ? in.weights().clone() : in.weights();
    for (int k = 0; k < weights.length && ineligible > 0; k++) {
      weights[k] = leaving[k] ? 0 : weights[k];
    }
    return new Adjusted(applied, weights);
  }

  /** One round with its weights. */
  private final class Applied {
    private final Round.Parties round;
    private final Level in;
    private final Round.Fit fit;
    private final double[] out;

    Applied(Round.Parties round, Level in, Round.Fit fit) {
      this.round = round;
      this.in = in;
      this.fit = fit;
      this.out = new double[in.weights().length];
      for (int k = 0; k < out.length; k++) {
        out[k] = in.weights()[k] * factor(k) + 0.0;
      }
    }

    private double factor(int k) {
      if (round.kept()[k]) {
        return 1 / fit.probability(k);
      }
      return round.scope()[k] ? 0 : 1;
    }

    BackwardRule rule() {
      boolean[] scope = round.scope();
      boolean[] kept = round.kept();
      Round.Regression regression = fit.regression(out);
      IntToDoubleFunction onLambda =
          rate == Rate.WEIGHTED
              ? k -> scope[k] ? fit.probability(k) - (kept[k] ? 1 : 0) : 0
              : BackwardRule.ZERO;
      IntToDoubleFunction onResidual =
          regression.centresResidual()
              ? k -> kept[k] && out[k] != 0 ? -rate.of(in, k) / out[k] : 0
              : BackwardRule.ZERO;
      return new BackwardRule(
          this::factor,
          new BackwardRule.Correction(
              regression.x(),
              regression.u(),
              regression.solve(),
              k -> kept[k] ? -rate.of(in, k) : 0,
              k -> scope[k] ? fit.probability(k) * rate.of(in, k) : 0,
              onLambda,
              new BackwardRule.Residual(BackwardRule.ZERO, onResidual),
              null),
          new BackwardRule.Phase(round.label(), fit.kernel()));
    }
  }

  private final class Adjusted implements Outcome {
    private final List<Applied> applied;
    private final double[] weights;
    private double overall = Double.NaN;

    Adjusted(List<Applied> applied, double[] weights) {
      this.applied = applied;
      this.weights = weights;
    }

    @Override
    public double[] weights() {
      return weights;
    }

    @Override
    public List<BackwardRule> rules(Form form) {
      List<BackwardRule> rules = new ArrayList<>(applied.stream().map(Applied::rule).toList());
      if (ineligible > 0) {
        rules.add(new BackwardRule(k -> leaving[k] ? 0 : 1, null, null));
      }
      return rules;
    }

    @Override
    public List<Output> describe(Notes notes) {
      Round.Parties last = parties.get(parties.size() - 1);
      int unknown = count(asked) - count(last.scope());
      notes.summarise(
          "%d of %s responded%s."
              .formatted(
                  count(last.kept()),
                  Wording.count(count(last.scope()), "row"),
                  unknown + ineligible == 0
                      ? ""
                      : "; %d more were ineligible and %d of unknown eligibility"
                          .formatted(ineligible, unknown)));
      if (exemptRows > 0) {
        notes.summarise(Wording.count(exemptRows, "exempt row") + " passed untouched.");
      }
      List<Rows> tables = layouts.stream().map(Layout::rows).toList();
      applied.forEach(round -> round.fit.describe(round.out, tables, notes));
      return tables.stream().map(Rows::output).toList();
    }

    @Override
    public Optional<ResponseModel> response() {
      boolean[] responded = parties.get(parties.size() - 1).kept();
      return Optional.of(new ResponseModel(k -> asked[k], k -> responded[k], this::propensity));
    }

    /**
     * A row of unknown eligibility has no second probability, and takes that round's overall rate.
     */
    private double propensity(int k) {
      double product = 1;
      for (Applied round : applied) {
        product *= round.round.scope()[k] ? round.fit.probability(k) : overallRate();
      }
      return product;
    }

    private synchronized double overallRate() {
      if (Double.isNaN(overall)) {
        Applied last = applied.get(applied.size() - 1);
        overall =
            Sum.of(weights.length, k -> last.round.kept()[k] ? rate.of(last.in, k) : 0)
                / Sum.of(weights.length, k -> last.round.scope()[k] ? rate.of(last.in, k) : 0);
      }
      return overall;
    }
  }
}
