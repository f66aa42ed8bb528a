package org.counterweight.knime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;
import org.knime.node.DefaultModel.ConfigureInput;
import org.knime.node.DefaultModel.ConfigureOutput;
import org.knime.node.DefaultModel.ExecuteInput;
import org.knime.node.DefaultModel.ExecuteOutput;

/**
 * Configures and executes any step.
 *
 * @param tableOptions the options whose tables arrive on ports, which are the ids of those ports
 */
record StepModel(StepKind kind, List<String> tableOptions, boolean weightsOptional) {
  /** The share of the progress that comes before the tables are written. */
  private static final double COMPUTING = 0.6;

  /** Tells the output specs. The history in them has tables without rows, and no checks. */
  void configure(ConfigureInput in, ConfigureOutput out) throws InvalidSettingsException {
    StepParameters parameters = in.getParameters();
    Work.configure(
        parameters,
        () -> {
          DataTableSpec spec = in.getInTableSpec(0);
          Sample sample = sample(spec, parameters);
          PlanStep step = step(parameters, port -> InputTables.empty(in.getInTableSpec(port)));
          List<Layout> layouts = sample.layoutsOf(step);
          int port = 0;
          if (isRecorded()) {
            List<PlanStep> steps = Stream.concat(sample.steps().stream(), Stream.of(step)).toList();
            List<Layout.Field> added =
                step.weightColumn(sample.steps()).stream()
                    .map(name -> new Layout.Field(name, Column.Type.NUMBER, false))
                    .toList();
            String history = PlanFormat.write(new Plan(null, Map.of(), steps));
            spec = withHistory(ResultTables.beside(spec, added), sample, history);
            out.setOutSpec(port++, spec);
          }
          for (Layout layout : layouts) {
            if (layout.placement() == Layout.Placement.OWN_ROWS) {
              out.setOutSpec(port, ResultTables.spec(layout.fields()));
            } else if (!layout.fields().isEmpty()) {
              out.setOutSpec(port, ResultTables.beside(spec, layout.fields()));
            }
            port++;
          }
        });
  }

  void execute(ExecuteInput in, ExecuteOutput out)
      throws CanceledExecutionException, KNIMEException {
    StepParameters parameters = in.getParameters();
    ExecutionContext exec = in.getExecutionContext();
    Work.execute(
        parameters,
        exec.createSubProgress(COMPUTING),
        progress -> {
          BufferedDataTable table = in.getInTable(0);
          Sample sample = sample(table.getDataTableSpec(), parameters);
          PlanStep step =
              step(parameters, p -> InputTables.readAll(in.getInTable(p), progress.part(0, 0)));
          Run before =
              parameters.optionAtFirstPort().isPresent()
                  ? Run.start(Table.of(List.of()))
                  : sample.redo(table, step.columns(), progress.part(0, 0.7));
          Run run = Work.then(before, step, progress.part(0.7, 1));
          List<BufferedDataTable> tables = write(run, table, sample, exec);
          for (int port = 0; port < tables.size(); port++) {
            out.setOutData(port, tables.get(port));
          }
          Messages.warning(warnings(run, table.getDataTableSpec(), sample), parameters)
              .ifPresent(out::setWarningMessage);
        });
  }

  private List<BufferedDataTable> write(
      Run run, BufferedDataTable input, Sample sample, ExecutionContext exec)
      throws CanceledExecutionException {
    StepResult result = run.last();
    long passes =
        result.weights().stream().count()
            + result.tables().stream().filter(StepModel::isBesideSample).count();
    double share = (1 - COMPUTING) / (double) Math.max(1, passes);
    List<BufferedDataTable> tables = new ArrayList<>();
    BufferedDataTable table = input;
    if (isRecorded()) {
      List<Column> added = result.weights().stream().toList();
      table = ResultTables.beside(table, added, exec, exec.createSubProgress(share));
      String history = run.history().orElseThrow().text();
      table =
          exec.createSpecReplacerTable(
              table, withHistory(table.getDataTableSpec(), sample, history));
      tables.add(table);
    }
    for (Output output : result.tables()) {
      tables.add(
          isBesideSample(output)
              ? ResultTables.beside(
                  table, output.table().columns(), exec, exec.createSubProgress(share))
              : ResultTables.write(output.table(), exec));
    }
    return tables;
  }

  private Sample sample(DataTableSpec spec, StepParameters parameters) {
    if (parameters instanceof ChainParameters chain && parameters.optionAtFirstPort().isEmpty()) {
      return weightsOptional ? Sample.perhapsWeighted(spec, chain) : Sample.weighted(spec, chain);
    }
    return new Sample(spec, Optional.empty());
  }

  private PlanStep step(StepParameters parameters, IntFunction<Table> tableAt) {
    Map<String, Table> tables = new HashMap<>();
    parameters.optionAtFirstPort().ifPresent(option -> tables.put(option, tableAt.apply(0)));
    for (String option : tableOptions) {
      CurrentNode.inputPort(option).ifPresent(port -> tables.put(option, tableAt.apply(port)));
    }
    return parameters.step(kind.name(), tables);
  }

  /** Puts the history on the appended column, or on the incoming weights if there is none. */
  private DataTableSpec withHistory(DataTableSpec spec, Sample sample, String history) {
    List<DataColumnSpec> columns = spec.stream().toList();
    String name =
        kind.role().appendsWeights()
            ? columns.get(columns.size() - 1).getName()
            : sample.weights().orElseThrow().name();
    return new WeightColumn(name, history).latestIn(spec);
  }

  private List<String> warnings(Run run, DataTableSpec input, Sample sample) {
    List<String> warnings = new ArrayList<>(run.last().warnings());
    if (isRecorded()
        && sample.weights().isEmpty()
        && input.stream().anyMatch(WeightColumn::hasHistory)) {
      warnings.add(
          "the table was weighted before, and this node starts anew: standard errors will ignore"
              + " the earlier steps. Describe a later phase with Follow-up Subsample.");
    }
    return warnings;
  }

  private boolean isRecorded() {
    return kind.role() != StepKind.Role.TABLES;
  }

  private static boolean isBesideSample(Output output) {
    return output.layout().placement() != Layout.Placement.OWN_ROWS;
  }
}
