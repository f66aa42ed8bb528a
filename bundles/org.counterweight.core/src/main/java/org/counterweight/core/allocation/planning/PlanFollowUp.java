package org.counterweight.core.allocation.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.counterweight.core.allocation.solver.FractionProblem;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code plan-follow-up}: before fieldwork, the cheapest main and follow-up fractions that
 * meet every target. After Demnati, "On Calibrated Estimator for Two-Phase Sampling Design in the
 * Presence of Nonresponse".
 */
public final class PlanFollowUp implements TableStep {
  public static final StepKind KIND =
      new StepKind(
          "plan-follow-up",
          StepKind.Role.TABLES,
          List.of(
              "strata",
              "early-response",
              "follow-up-response",
              "weight",
              "targets",
              "domains",
              "variables",
              "standard-deviations",
              "costs",
              "overhead",
              "main-fraction",
              "follow-up-fraction",
              "calibrated-on"),
          PlanFollowUp::new);

  private final Frame.Source source;
  private final @Nullable String weight;
  private final WaveTargets targets;
  private final Set<Quantity> reported = new LinkedHashSet<>();
  private final StratumTerms terms;

  private PlanFollowUp(Options options) {
    List<String> domains = options.columns("domains", ColumnUse.As.CATEGORY);
    List<String> variables = options.texts("variables");
    if (variables.isEmpty()) {
      options.require("targets", "a CV for each variable, as in {income: 0.05}");
    }
    targets = WaveTargets.read(options, domains);
    reported.addAll(targets.quantities());
    for (String variable : variables) {
      reported.add(Quantity.read(options, "", variable, Collections.nCopies(domains.size(), "")));
    }
    source =
        new Frame.Source(
            options.columns("strata", ColumnUse.As.CATEGORY),
            domains,
            options.column(
                "early-response",
                ColumnUse.As.NUMBER,
                "the column of probabilities that a unit responds without a follow-up"),
            options.column("follow-up-response", ColumnUse.As.NUMBER),
            deviations(options, variables),
            Calibrators.read(options));
    weight = options.column("weight", ColumnUse.As.NUMBER);
    terms = StratumTerms.read(options);
  }

  private static Map<String, String> deviations(Options options, List<String> variables) {
    List<String> columns = options.columns("standard-deviations", ColumnUse.As.NUMBER);
    if (!columns.isEmpty() && columns.size() != variables.size()) {
      throw Options.fault(
          "standard-deviations",
          "it names %s for %s. List the columns of means in 'variables', and their standard deviations here in the same order."
              .formatted(
                  Wording.count(columns.size(), "column"),
                  Wording.count(variables.size(), "variable")));
    }
    Map<String, String> deviations = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      deviations.put(Names.fold(variables.get(i)), columns.get(i));
    }
    return deviations;
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return WavePlan.layouts(source.strata(), source.domains());
  }

  @Override
  public void run(StepContext context) {
    Notes notes = context.notes();
    Frame frame = new Frame(context.data(), weights(context), source, notes);
    notes.summarise(
        "The data stands for a population of %s."
            .formatted(Wording.count(Math.round(Arrays.stream(frame.sizes()).sum()), "unit")));
    targets.check(frame.domains(), notes);
    List<FractionProblem.Stratum> strata = terms.of(frame, notes);
    WavePlan plan =
        new WavePlan(
            frame,
            variances(frame, context.progress().part(0, 0.5)),
            strata,
            terms.overhead(),
            notes);
    if (targets.quantities().isEmpty() && !plan.isFixed()) {
      throw new InputException(
          "there is no target. Give 'targets', or to evaluate a design, fix main_fraction and"
              + " follow_up_fraction for every stratum in 'costs'.");
    }
    int count = targets.waves().size();
    if (count > 1 && !strata.stream().allMatch(stratum -> stratum.main().isFixed())) {
      notes.warn(
          "the main fractions are chosen for the first wave, and later waves can only add"
              + " follow-ups. That may be dear or infeasible. Plan the last wave alone, and fix its"
              + " main_fraction in 'costs'.");
    }
    Progress solving = context.progress().part(0.5, 1);
    for (int t = 0; t < count; t++) {
      plan.add(targets.waves().get(t), solving.part((double) t / count, (t + 1.0) / count));
    }
    plan.outputs().forEach(context::give);
  }

  private List<Frame.Variance> variances(Frame frame, Progress progress) {
    Set<Quantity> targeted = Set.copyOf(targets.quantities());
    List<Frame.Variance> variances = new ArrayList<>();
    for (Quantity quantity : reported) {
      progress.report((double) variances.size() / reported.size());
      Frame.Variance variance = frame.variance(quantity);
      if (variance.value() == 0 && targeted.contains(quantity)) {
        throw new InputException(
            "the total of %s is zero, so it has no CV. Remove its target."
                .formatted(frame.describe(quantity)));
      }
      variances.add(variance);
    }
    return variances;
  }

  /** The named column, else the weights of the steps so far, else 1. */
  private double[] weights(StepContext context) {
    if (weight != null) {
      return context.data().numbers(weight, k -> true, w -> w >= 0, "0 or more");
    }
    if (!context.chain().links().isEmpty()) {
      double[] weights = context.chain().weights();
      if (Arrays.stream(weights).anyMatch(w -> w < 0)) {
        throw new InputException(
            "some weights are negative, so they describe no population. Calibrate within bounds, or"
                + " plan before calibrating.");
      }
      return weights;
    }
    double[] ones = new double[context.data().rowCount()];
    Arrays.fill(ones, 1);
    return ones;
  }
}
