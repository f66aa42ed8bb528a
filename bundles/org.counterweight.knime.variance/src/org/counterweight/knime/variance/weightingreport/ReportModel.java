package org.counterweight.knime.variance.weightingreport;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.report.Report;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.counterweight.knime.CurrentNode;
import org.counterweight.knime.InputTables;
import org.counterweight.knime.Messages;
import org.counterweight.knime.ResultTables;
import org.counterweight.knime.Sample;
import org.counterweight.knime.Work;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;
import org.knime.node.DefaultModel.ConfigureInput;
import org.knime.node.DefaultModel.ConfigureOutput;
import org.knime.node.DefaultModel.ExecuteInput;
import org.knime.node.DefaultModel.ExecuteOutput;

/** Redoes a history, and gives its report and its plan. */
final class ReportModel {
  /** The id of the optional port. */
  static final String COST_CURVE = "cost-curve";

  private static final Layout REPORT = Layout.named("report").text("report");
  private static final Layout PLAN = Layout.named("plan").text("plan");

  private ReportModel() {}

  static void configure(ConfigureInput in, ConfigureOutput out) throws InvalidSettingsException {
    WeightingReportParameters parameters = in.getParameters();
    Work.configure(
        parameters,
        () -> {
          Sample sample = Sample.weighted(in.getInTableSpec(0), parameters);
          parameters.estimates().ifPresent(sample::layoutsOf);
        });
    out.setOutSpec(0, ResultTables.spec(REPORT.fields()));
    out.setOutSpec(1, ResultTables.spec(PLAN.fields()));
  }

  static void execute(ExecuteInput in, ExecuteOutput out)
      throws CanceledExecutionException, KNIMEException {
    WeightingReportParameters parameters = in.getParameters();
    ExecutionContext exec = in.getExecutionContext();
    Work.execute(
        parameters,
        exec,
        progress -> {
          BufferedDataTable table = in.getInTable(0);
          Optional<PlanStep> estimates = parameters.estimates();
          Run run =
              Sample.weighted(table.getDataTableSpec(), parameters)
                  .redo(
                      table,
                      estimates.map(PlanStep::columns).orElse(List.of()),
                      progress.part(0, 0.5));
          if (estimates.isPresent()) {
            run = Work.then(run, estimates.get(), progress.part(0.5, 0.7));
            Messages.warning(run.last().warnings(), parameters).ifPresent(out::setWarningMessage);
          }
          String plan = PlanFormat.write(new Plan(parameters.dataFile, Map.of(), run.steps()));
          out.setOutData(0, oneCell(REPORT, report(run, in).html(), exec));
          out.setOutData(1, oneCell(PLAN, plan, exec));
        });
  }

  private static Report report(Run run, ExecuteInput in) {
    Report report = Report.of(run);
    return CurrentNode.inputPort(COST_CURVE)
        .map(port -> report.withCostCurve(InputTables.readAll(in.getInTable(port), Progress.NONE)))
        .orElse(report);
  }

  private static BufferedDataTable oneCell(Layout layout, String text, ExecutionContext exec)
      throws CanceledExecutionException {
    return ResultTables.write(Table.of(List.of(Column.ofText(layout.name(), List.of(text)))), exec);
  }
}
