package org.counterweight.core.allocation.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.Handover;
import org.counterweight.core.allocation.solver.FractionProblem;
import org.counterweight.core.allocation.solver.FractionProblem.Range;
import org.counterweight.core.allocation.solver.FractionProblem.Solution;
import org.counterweight.core.allocation.solver.FractionProblem.Stratum;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;

/**
 * Plans nested waves one after the other. Each keeps the main fractions of the first, and has the
 * follow-up fractions of the one before as its lower bounds.
 */
final class WavePlan {
  private static final Layout COST =
      Layout.named("cost")
          .counts("wave")
          .numbers("cost", "lower_bound")
          .text("status")
          .numbers("gap", "expected_sample", "expected_follow_ups");

  /** A stratum that expects fewer units in a draw may get none. */
  private static final int FEW_UNITS = 5;

  private final Frame frame;
  private final List<Frame.Variance> variances;
  private final double overhead;
  private final Notes notes;
  private final double[] sizes;
  private final double[] late;
  private final Rows fractions;
  private final Rows precision;
  private final Rows cost = COST.rows();
  private List<Stratum> strata;
  private int wave;

  WavePlan(
      Frame frame,
      List<Frame.Variance> variances,
      List<Stratum> strata,
      double overhead,
      Notes notes) {
    this.frame = frame;
    this.variances = variances;
    this.strata = strata;
    this.overhead = overhead;
    this.notes = notes;
    this.sizes = frame.sizes();
    this.late = frame.late();
    List<Layout> layouts = layouts(frame.strata().names(), frame.domains().names());
    this.fractions = layouts.get(0).rows();
    this.precision = layouts.get(1).rows();
  }

  static List<Layout> layouts(List<String> strata, List<String> domains) {
    return List.of(
        Handover.fractions(strata),
        Layout.named("precision")
            .counts("wave")
            .text("variable")
            .keys(domains)
            .numbers("target_cv", "cv", "best_cv")
            .text("status", "statistic")
            .numbers("estimate", "variance", "multiplier"),
        COST);
  }

  /** Whether the bounds leave nothing to choose. */
  boolean isFixed() {
    return strata.stream().allMatch(s -> s.main().isFixed() && s.followUp().isFixed());
  }

  List<Output> outputs() {
    return List.of(fractions.output(), precision.output(), cost.output());
  }

  /** Plans the next wave. */
  void add(Map<Quantity, Double> targets, Progress progress) {
    wave++;
    List<Frame.Variance> targeted =
        variances.stream().filter(v -> targets.containsKey(v.quantity())).toList();
    List<Frame.Variance> missed =
        targeted.stream().filter(v -> !target(v, targets).isAttainable(strata)).toList();
    boolean given = wave == 1 && isFixed();
    if (!missed.isEmpty() && !given) {
      addInfeasible(targets, missed);
      return;
    }
    if (!missed.isEmpty()) {
      notes.warn("the given fractions miss " + describe(missed, targets) + ".");
    }
    Solution solution =
        FractionProblem.solve(
            strata,
            given ? List.of() : targeted.stream().map(v -> target(v, targets)).toList(),
            progress);
    int index = 0;
    for (Frame.Variance variance : variances) {
      boolean aimed = targets.containsKey(variance.quantity());
      double multiplier = aimed && !given ? solution.multipliers()[index++] : Double.NaN;
      addPrecision(
          variance, targets, missed, variance.at(solution.main(), solution.followUp()), multiplier);
    }
    addCost(solution, given);
    addFractions(solution);
    if (wave == 1) {
      warnOfSmallSamples(solution.main());
    }
    strata = IntStream.range(0, strata.size()).mapToObj(h -> after(solution, h)).toList();
  }

  private Stratum after(Solution solution, int h) {
    Stratum stratum = strata.get(h);
    return new Stratum(
        stratum.mainCost(),
        stratum.followUpCost(),
        Range.fixed(solution.main()[h]),
        new Range(solution.followUp()[h], stratum.followUp().high()));
  }

  private static FractionProblem.Target target(Frame.Variance variance, Map<Quantity, Double> cvs) {
    return variance.target(Objects.requireNonNull(cvs.get(variance.quantity())));
  }

  private void addInfeasible(Map<Quantity, Double> targets, List<Frame.Variance> missed) {
    double largest =
        overhead
            + strata.stream().mapToDouble(s -> s.cost(s.main().high(), s.followUp().high())).sum();
    String fact =
        "even with every fraction at its upper bound, at a cost of %s, the design misses %s."
            .formatted(Wording.number(largest), describe(missed, targets));
    if (wave == 1) {
      throw new InputException(
          "the targets are infeasible: "
              + fact
              + " Loosen the targets, or raise the upper bounds.");
    }
    notes.warn(
        "wave %d is infeasible, and has no fractions: %s Loosen its targets, or fix larger main fractions."
            .formatted(wave, fact));
    variances.forEach(v -> addPrecision(v, targets, missed, Double.NaN, Double.NaN));
    cost.add(wave, largest, Double.NaN, "infeasible", Double.NaN, Double.NaN, Double.NaN);
  }

  private String describe(List<Frame.Variance> missed, Map<Quantity, Double> targets) {
    return Wording.list(
        missed.stream()
            .map(
                v ->
                    "%s (target %s, least attainable CV %s)"
                        .formatted(
                            frame.describe(v.quantity()),
                            Wording.number(targets.getOrDefault(v.quantity(), Double.NaN)),
                            Wording.number(bestCv(v))))
            .toList());
  }

  private double bestCv(Frame.Variance variance) {
    return variance.cv(FractionProblem.highMain(strata), FractionProblem.highFollowUp(strata));
  }

  private void addPrecision(
      Frame.Variance variance,
      Map<Quantity, Double> targets,
      List<Frame.Variance> missed,
      double reached,
      double multiplier) {
    Quantity quantity = variance.quantity();
    String status = "met";
    if (!targets.containsKey(quantity)) {
      status = "no target";
    } else if (missed.stream().anyMatch(other -> other.quantity().equals(quantity))) {
      status = "unreachable";
    } else if (Double.isNaN(reached)) {
      status = "reachable";
    }
    precision.add(
        wave,
        quantity.variable(),
        quantity.domain(),
        targets.getOrDefault(quantity, Double.NaN),
        Math.sqrt(reached) / Math.abs(variance.value()),
        bestCv(variance),
        status,
        Options.spelling(quantity.kind()),
        variance.value(),
        reached,
        multiplier);
  }

  private void addCost(Solution solution, boolean given) {
    double[] f = solution.main();
    double total = overhead + solution.cost();
    double gap = solution.cost() - solution.lowerBound();
    double sample = IntStream.range(0, f.length).mapToDouble(h -> sizes[h] * f[h]).sum();
    double followUps =
        IntStream.range(0, f.length)
            .mapToDouble(h -> late[h] * f[h] * solution.followUp()[h])
            .sum();
    String status = given ? "evaluated" : solution.isOptimal() ? "optimal" : "not converged";
    cost.add(
        wave,
        total,
        given ? Double.NaN : total - gap,
        status,
        given ? Double.NaN : gap == 0 ? 0 : gap / total,
        sample,
        followUps);
    if (!solution.isOptimal()) {
      notes.warn(
          "wave %d has not converged. Its fractions meet the targets, but may cost up to %s more than they need."
              .formatted(wave, Wording.number(gap)));
    }
    notes.summarise(
        "Wave %d expects a main sample of %d and %s in all, at a cost of %s (%s)."
            .formatted(
                wave,
                Math.round(sample),
                Wording.count(Math.round(followUps), "follow-up"),
                Wording.number(total),
                status));
  }

  private void addFractions(Solution solution) {
    List<String> few = new ArrayList<>();
    for (int h = 0; h < strata.size(); h++) {
      Stratum stratum = strata.get(h);
      double f = solution.main()[h];
      double phi = solution.followUp()[h];
      double before = wave == 1 ? 0 : stratum.followUp().low();
      fractions.add(
          wave,
          frame.strata().labels(h),
          f,
          phi,
          sizes[h],
          sizes[h] * f,
          (sizes[h] - late[h]) * f,
          sizes[h] * f * phi,
          late[h] * f * phi,
          late[h] * f * (phi - before),
          stratum.cost(f, phi),
          bound(stratum.main(), f),
          bound(stratum.followUp(), phi));
      if (late[h] > 0 && phi < 1 && late[h] * f * phi < FEW_UNITS) {
        few.add(frame.strata().describe(h));
      }
    }
    if (!few.isEmpty()) {
      notes.warn(
          "wave %d expects fewer than %d follow-ups in %s: %s. Such a stratum may get none. Raise the lower bound of follow-up-fraction, or merge strata."
              .formatted(wave, FEW_UNITS, Wording.count(few.size(), "stratum"), Wording.list(few)));
    }
  }

  private void warnOfSmallSamples(double[] main) {
    List<String> few =
        IntStream.range(0, main.length)
            .filter(h -> main[h] < 1 && sizes[h] * main[h] < FEW_UNITS)
            .mapToObj(frame.strata()::describe)
            .toList();
    if (!few.isEmpty()) {
      notes.warn(
          "the main sample expects fewer than %d units in %s: %s. Such a stratum may get none. Raise the lower bound of main-fraction, or merge strata."
              .formatted(FEW_UNITS, Wording.count(few.size(), "stratum"), Wording.list(few)));
    }
  }

  private static String bound(Range range, double value) {
    if (range.isFixed()) {
      return "fixed";
    }
    return value == range.low() ? "lower" : value == range.high() ? "upper" : "";
  }
}
