package org.counterweight.core.allocation.domains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.Blend;
import org.counterweight.core.allocation.input.Handover;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;

/** What the allocator tells its user of a solved allocation. */
record AllocationTables(
    FirstPhase phase, List<Forecast> forecasts, Allocator allocator, Allocation allocation) {

  static final Layout COST =
      Layout.named("cost")
          .counts("follow_up")
          .numbers("cost", "lower_bound", "gap")
          .text("status")
          .numbers("real_cost", "alpha", "best_alpha", "target_factor");

  /** Below this many expected answers, a = A/q is noticeably too low. */
  private static final int FEW_ANSWERS = 5;

  static Layout precision(List<String> domains) {
    return Layout.named("precision")
        .text("variable")
        .keys(domains)
        .numbers("target_cv", "cv", "best_cv")
        .text("status", "reason")
        .numbers("first_phase_cv", "estimate", "target_se", "se")
        .counts("respondents")
        .numbers("multiplier", "best_alpha");
  }

  Output cells(String responseColumn) {
    CellTerms terms = allocator.terms();
    double[] sampled = phase.sampled();
    Rows rows = Handover.allocation(phase.cells().names()).rows();
    for (int g = 0; g < terms.count(); g++) {
      int absent = terms.nonrespondents()[g];
      int count = allocation.counts()[g];
      rows.add(
          phase.cells().labels(g),
          absent,
          count,
          count * terms.costs()[g],
          allocation.solution().real()[g],
          (double) absent / count,
          sampled[g],
          sampled[g] - absent,
          terms.low()[g],
          terms.high()[g],
          terms.costs()[g],
          terms.responseRates()[g],
          responseColumn);
    }
    return rows.output();
  }

  Output precision() {
    Rows rows = precision(phase.domains().names()).rows();
    double alpha = allocation.alpha();
    int[] counts = allocation.counts();
    int target = 0;
    for (Forecast forecast : forecasts) {
      Goal goal = forecast.goal();
      Measure measure = forecast.measure();
      double variance =
          forecast.hasTooFewRespondents() ? Double.NaN : forecast.variance(alpha, counts);
      rows.add(
          goal.variable(),
          goal.domain(),
          Double.isNaN(goal.se()) ? goal.cv() : forecast.cv(forecast.allowed()),
          forecast.cv(variance),
          bestCv(forecast),
          status(forecast),
          reason(forecast),
          forecast.cv(measure.firstPhase()),
          measure.respondents() == 0 ? Double.NaN : measure.total(),
          forecast.constrains() ? Math.sqrt(forecast.allowed()) : Double.NaN,
          Math.sqrt(variance),
          measure.respondents(),
          forecast.constrains() ? allocation.multipliers()[target++] : Double.NaN,
          forecast.hasTooFewRespondents()
              ? Double.NaN
              : Blend.best(forecast.respondentsError(), forecast.followUpVariance(g -> counts[g])));
    }
    return rows.output();
  }

  Output cost() {
    Rows rows = COST.rows();
    rows.add(
        attempts(),
        totalCost(),
        allocation.solution().lowerBound(),
        hasBudget() ? Double.NaN : gap(),
        hasBudget() ? "within budget" : allocation.solution().proved() ? "optimal" : "feasible",
        allocator.realCost(allocation),
        allocation.alpha(),
        allocator.commonAlpha(g -> allocation.counts()[g]),
        allocation.factor());
    return rows.output();
  }

  /** Adds the summary and the warnings, or refuses a target out of reach if the options say so. */
  void describe(Forecast.FollowUpNonresponse rule, Notes notes) {
    describeTargets(notes);
    CellTerms terms = allocator.terms();
    List<String> few =
        IntStream.range(0, terms.count())
            .filter(g -> terms.responseRates()[g] < 1 && terms.nonrespondents()[g] > 0)
            .filter(g -> terms.responseRates()[g] * allocation.counts()[g] < FEW_ANSWERS)
            .mapToObj(phase.cells()::describe)
            .toList();
    if (rule == Forecast.FollowUpNonresponse.REWEIGHTED && !few.isEmpty()) {
      notes.warn(
          "fewer than %d answers are expected in %s: %s. The anticipated CVs are then too low, and a cell may get no answer. Raise the minimum, or merge cells."
              .formatted(FEW_ANSWERS, Wording.count(few.size(), "cell"), Wording.list(few)));
    }
    if (allocator.targets().stream().allMatch(target -> target.bias() == 0)) {
      Blend.warnOfAssumingNoBias(allocation.alpha(), notes);
    }
    String certificate;
    if (hasBudget()) {
      certificate = "which buys %s times the target CVs".formatted(rounded(allocation.factor()));
    } else if (allocation.solution().proved()) {
      certificate = "which is proved the least";
    } else {
      certificate = "at most %s %% above the least possible".formatted(rounded(100 * gap()));
    }
    notes.summarise(
        "Follow up %d of %s in %s, at a cost of %s, %s."
            .formatted(
                attempts(),
                Wording.count(
                    Arrays.stream(terms.nonrespondents()).asLongStream().sum(), "nonrespondent"),
                Wording.count(terms.count(), "cell"),
                Wording.number(totalCost()),
                certificate));
    notes.summarise(
        "%d of %s are anticipated to be met."
            .formatted(
                forecasts.stream().filter(forecast -> status(forecast).equals("met")).count(),
                Wording.count(
                    forecasts.stream().filter(forecast -> forecast.goal().hasTarget()).count(),
                    "target")));
  }

  private void describeTargets(Notes notes) {
    List<String> unreachable = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      String name = phase.domains().describe(forecast.goal().variable(), forecast.goal().domain());
      if (forecast.goal().hasTarget() && !forecast.isEstimable()) {
        unknown.add("%s (%s)".formatted(name, reason(forecast)));
      } else if (forecast.constrains() && !isReachable(forecast)) {
        boolean bySe = !Double.isNaN(forecast.goal().se());
        double best = bySe ? Math.sqrt(bestVariance(forecast)) : bestCv(forecast);
        unreachable.add(
            "%s (the best attainable %s is %s; %s)"
                .formatted(name, bySe ? "standard error" : "CV", rounded(best), reason(forecast)));
      }
    }
    if (!unknown.isEmpty()) {
      notes.warn(
          "the CV is not estimable for %s, which the allocation leaves out: %s. Merge small domains; for a total of 0, set a target 'se'."
              .formatted(Wording.count(unknown.size(), "target"), Wording.list(unknown)));
    }
    if (unreachable.isEmpty()) {
      return;
    }
    String fact =
        "%s unreachable even with the largest follow-up: %s."
            .formatted(
                Wording.count(unreachable.size(), "target")
                    + (unreachable.size() == 1 ? " is" : " are"),
                Wording.list(unreachable));
    switch (allocator.unreachable()) {
      case FAIL ->
          throw new InputException(fact + " Loosen it, or set unreachable to drop or closest.");
      case DROP ->
          notes.warn(
              fact
                  + " The allocation spends nothing on such a target. Loosen it, or set"
                  + " unreachable: closest.");
      case CLOSEST -> notes.warn(fact + " The allocation brings such a target as near as it can.");
    }
  }

  private String status(Forecast forecast) {
    if (!forecast.isEstimable()) {
      return "not estimable";
    }
    if (!forecast.goal().hasTarget()) {
      return "no target";
    }
    if (!isReachable(forecast)) {
      return "unreachable";
    }
    return !hasBudget() || Allocator.meets(forecast, allocation.alpha(), 1, allocation.counts())
        ? "met"
        : "over budget";
  }

  private String reason(Forecast forecast) {
    if (!forecast.isEstimable()) {
      return forecast.hasTooFewRespondents() ? "fewer than 2 respondents" : "the total is zero";
    }
    if (!forecast.goal().hasTarget() || isReachable(forecast)) {
      return "";
    }
    if (forecast.measure().firstPhase() > forecast.allowed()) {
      return "the first phase is too small";
    }
    if (forecast.floor(allocation.alpha()) > forecast.allowed()) {
      return "alpha is too large";
    }
    return Allocator.meets(forecast, allocation.alpha(), 1, allocator.terms().nonrespondents())
        ? "the cells' maximums are too low"
        : "too few answer the follow-up";
  }

  private boolean isReachable(Forecast forecast) {
    return allocator.isReachable(forecast, allocation.alpha(), 1);
  }

  private double bestVariance(Forecast forecast) {
    return forecast.variance(allocation.alpha(), allocator.terms().high());
  }

  private double bestCv(Forecast forecast) {
    return forecast.cv(bestVariance(forecast));
  }

  private boolean hasBudget() {
    return !Double.isNaN(allocator.budget());
  }

  private long attempts() {
    return Arrays.stream(allocation.counts()).asLongStream().sum();
  }

  private double totalCost() {
    return allocator.terms().cost(allocation.counts());
  }

  private double gap() {
    return totalCost() == 0 ? 0 : 1 - allocation.solution().lowerBound() / totalCost();
  }

  private static String rounded(double value) {
    return Wording.number(Double.parseDouble(String.format(Locale.ROOT, "%.3e", value)));
  }
}
