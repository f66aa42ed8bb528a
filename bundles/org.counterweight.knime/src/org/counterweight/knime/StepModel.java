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
import org.jspecify.annotations.Nullable;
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
 * @param occasional by output port, the name of each table that only some options ask for
 */
record StepModel(
    StepKind kind,
    List<String> tableOptions,
    Map<Integer, String> occasional,
    boolean weightsOptional) {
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
          List<@Nullable DataTableSpec> specs = new ArrayList<>();
          if (isRecorded()) {
            List<PlanStep> steps = Stream.concat(sample.steps().stream(), Stream.of(step)).toList();
            List<Layout.Field> added =
                step.weightColumn(sample.steps()).stream()
                    .map(name -> new Layout.Field(name, Column.Type.NUMBER, false))
                    .toList();
            String history = PlanFormat.write(new Plan(null, Map.of(), steps));
            spec = withHistory(ResultTables.beside(spec, added), sample, history);
            specs.add(spec);
          }
          for (Layout layout : layouts) {
            specs.add(specOf(layout, spec));
          }
          unusedPorts(layouts).forEach(port -> specs.add(port, ResultTables.spec(List.of())));
          for (int port = 0; port < specs.size(); port++) {
            DataTableSpec known = specs.get(port);
            if (known != null) {
              out.setOutSpec(port, known);
            }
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
    for (int port : unusedPorts(result.tables().stream().map(Output::layout).toList())) {
      tables.add(port, ResultTables.write(Table.of(List.of()), exec));
    }
    return tables;
  }

  /** Null where the data decide the columns. */
  private static @Nullable DataTableSpec specOf(Layout layout, DataTableSpec sample) {
    if (layout.placement() == Layout.Placement.OWN_ROWS) {
      return ResultTables.spec(layout.fields());
    }
    return layout.fields().isEmpty() ? null : ResultTables.beside(sample, layout.fields());
  }

  /** The output ports, in rising order, whose tables the step does not give. */
  private List<Integer> unusedPorts(List<Layout> given) {
    return occasional.entrySet().stream()
        .filter(port -> given.stream().noneMatch(layout -> layout.name().equals(port.getValue())))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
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
