package org.counterweight.core.allocation.domains;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.Blend;
import org.counterweight.core.allocation.input.Handover;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.design.Design;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code allocate}: how many nonrespondents to follow up in each cell, so that every
 * domain meets its target at the least cost. After Mantel and Hidiroglou, "Non-response Follow-up
 * Allocation for Domains".
 */
public final class Allocate implements TableStep {
  public static final StepKind KIND =
      new StepKind(
          "allocate",
          StepKind.Role.TABLES,
          List.of(
              "response",
              "cells",
              "variables",
              "domains",
              "missing",
              "assumed",
              "targets",
              "cv",
              "costs",
              "min-per-cell",
              "estimator",
              "stratum-sizes",
              "follow-up-nonresponse",
              "alpha",
              "assumed-bias",
              "budget",
              "unreachable",
              "curve"),
          Allocate::new);

  private static final int MOST_CURVE_POINTS = 100;

  private final @Nullable OptionTable assumed;
  private final ObservedPhase.@Nullable Source source;
  private final List<String> cells;
  private final List<String> domains;
  private final Goals goals;
  private final @Nullable OptionTable costs;
  private final int minPerCell;
  private final FirstPhase.Estimator estimator;
  private final Forecast.FollowUpNonresponse nonresponse;
  private final Blend blend;
  private final double budget;
  private final Allocator.Unreachable unreachable;
  private final List<Double> curve;

  private Allocate(Options options) {
    estimator = options.choice("estimator", FirstPhase.Estimator.RATIO);
    assumed = AssumedPhase.table(options);
    if (assumed == null) {
      source = source(options, estimator);
      cells = options.columns("cells", ColumnUse.As.CATEGORY);
      domains = options.columns("domains", ColumnUse.As.CATEGORY);
      if (!options.has("cv")) {
        options.require(
            "targets",
            "a table with a cv for each domain, or set 'cv' for them all"
                + (options.has("budget")
                    ? ". A budget scales the targets together, so any common 'cv' asks for equal"
                        + " precision"
                    : ""));
      }
    } else {
      source = null;
      cells = options.texts("cells").stream().distinct().toList();
      domains = options.texts("domains").stream().distinct().toList();
    }
    goals = Goals.read(options);
    costs = CellTerms.table(options);
    minPerCell = options.whole("min-per-cell", 2, 1, Integer.MAX_VALUE);
    nonresponse = options.choice("follow-up-nonresponse", Forecast.FollowUpNonresponse.REWEIGHTED);
    blend = Blend.read(options, 0);
    budget = options.number("budget", Double.NaN, b -> b > 0, "above 0");
    unreachable =
        Double.isNaN(budget)
            ? options.choice("unreachable", Allocator.Unreachable.DROP)
            : Allocator.Unreachable.CLOSEST;
    curve =
        options.has("curve")
            ? options.numbers("curve", f -> f > 0, "a multiple of the target CVs, above 0")
            : CostCurve.USUAL_FACTORS;
    if (curve.size() > MOST_CURVE_POINTS) {
      throw Options.fault(
          "curve", "it has more than " + MOST_CURVE_POINTS + " points. Give fewer.");
    }
  }

  private static ObservedPhase.Source source(Options options, FirstPhase.Estimator estimator) {
    String response =
        options.column(
            "response",
            ColumnUse.As.CATEGORY,
            "the yes/no column of first-phase respondents, or plan without data from a table"
                + " 'assumed'");
    options.require("variables", "the study variables whose precision matters");
    return new ObservedPhase.Source(
        response,
        options.columns("variables", ColumnUse.As.NUMBER),
        options.choice("missing", ObservedPhase.Missing.REFUSE),
        estimator == FirstPhase.Estimator.SEPARATE_RATIO
            ? OptionTable.read(options, "stratum-sizes", List.of(), List.of("size"))
            : null);
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return List.of(
        Handover.allocation(assumed == null ? cellsAfter(earlier) : cells),
        AllocationTables.precision(domains),
        AllocationTables.COST,
        CostCurve.LAYOUT);
  }

  private List<String> cellsAfter(List<Step> earlier) {
    Design design = Design.first(earlier);
    if (earlier.size() > 1) {
      throw new InputException(
          "it plans from the design weights of the whole first phase, and these have been adjusted."
              + " Put it straight after 'design'.");
    }
    return cells.isEmpty() ? design.strata() : cells;
  }

  @Override
  public void run(StepContext context) {
    Notes notes = context.notes();
    Progress progress = context.progress();
    FirstPhase phase =
        source == null
            ? new AssumedPhase(Objects.requireNonNull(assumed), cells, domains, estimator, notes)
            : new ObservedPhase(
                context.chain(),
                source,
                cellsAfter(context.chain().steps()),
                domains,
                estimator,
                notes);
    List<Goal> wanted =
        goals.of(phase, phase instanceof AssumedPhase values ? values.goals() : List.of(), notes);
    CellTerms terms = CellTerms.of(phase, costs, minPerCell, notes);
    List<Measure> measures = phase.measure(wanted, notes, progress.part(0, 0.2));
    List<Forecast> forecasts =
        IntStream.range(0, wanted.size())
            .mapToObj(
                i ->
                    Forecast.of(
                        wanted.get(i), measures.get(i), terms, nonresponse, blend.assumedBias()))
            .toList();
    Allocator allocator =
        new Allocator(
            terms, forecasts.stream().filter(Forecast::constrains).toList(), unreachable, budget);
    Allocation allocation = allocator.solve(blend, progress.part(0.2, 0.5));

    AllocationTables tables = new AllocationTables(phase, forecasts, allocator, allocation);
    tables.describe(nonresponse, notes);
    if (blend.seeksBest()) {
      notes.summarise(
          "The search chose alpha = %s. It stops short of best_alpha where going on would lose a target or cost more."
              .formatted(Wording.number(allocation.alpha())));
    }
    context.give(tables.cells(source == null ? "" : source.response()));
    context.give(tables.precision());
    context.give(tables.cost());
    context.give(CostCurve.of(allocator, allocation, curve, progress.part(0.5, 1)));
  }
}
