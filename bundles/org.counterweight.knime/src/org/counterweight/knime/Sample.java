package org.counterweight.knime;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.counterweight.core.plan.History;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;

/** The table at a node's first port, as its spec describes it: its columns and its weights. */
public final class Sample {
  private final List<String> names;
  private final Optional<WeightColumn> weights;
  private final List<PlanStep> steps;

  Sample(DataTableSpec spec, Optional<WeightColumn> weights) {
    this.names = spec.stream().map(DataColumnSpec::getName).toList();
    this.weights = weights;
    Optional<Plan> plan = weights.map(WeightColumn::plan);
    this.steps = plan.map(Plan::steps).orElse(List.of());
    for (ColumnUse use : plan.map(Plan::columns).orElse(List.of())) {
      if (Names.indexOf(use.name(), names) < 0) {
        throw new InputException(
            "the column %s, which the weighting used, was renamed or dropped. Keep it under that name until the last survey node."
                .formatted(Wording.quote(use.name())));
      }
    }
  }

  /** The sample with the weights that the dialog names. Refuses a table that has none. */
  public static Sample weighted(DataTableSpec spec, ChainParameters parameters) {
    return new Sample(
        spec,
        Optional.of(WeightColumn.find(spec, chosen(parameters)).orElseThrow(WeightColumn::absent)));
  }

  static Sample perhapsWeighted(DataTableSpec spec, ChainParameters parameters) {
    return new Sample(spec, WeightColumn.find(spec, chosen(parameters)));
  }

  /** The steps that made the weights. */
  public List<PlanStep> steps() {
    return steps;
  }

  /** The tables that a step will give. Refuses one that cannot follow, or lacks a column. */
  public List<Layout> layoutsOf(PlanStep step) {
    for (ColumnUse use : step.columns()) {
      if (!use.optional() && Names.indexOf(use.name(), names) < 0) {
        throw Table.noSuchColumn(use.name(), names);
      }
    }
    return step.layouts(steps);
  }

  /**
   * Reads, in one pass, what the history and the next steps need; checks and redoes the history.
   */
  public Run redo(BufferedDataTable table, List<ColumnUse> next, Progress progress) {
    if (weights.isEmpty()) {
      return Run.start(InputTables.read(table, next, progress));
    }
    String column = weights.get().name();
    History history = History.parse(weights.get().history());
    List<ColumnUse> uses = new ArrayList<>(history.columns());
    uses.add(new ColumnUse(column, ColumnUse.As.NUMBER));
    uses.addAll(next);
    Table data = InputTables.read(table, uses, progress.part(0, 0.8));
    return history.redo(data, column, progress.part(0.8, 1));
  }

  Optional<WeightColumn> weights() {
    return weights;
  }

  private static String chosen(ChainParameters parameters) {
    return Objects.requireNonNullElse(parameters.weightColumn, "");
  }
}
