package org.counterweight.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.counterweight.cli.input.Job;
import org.counterweight.cli.input.TableFile;
import org.counterweight.cli.output.Formulas;
import org.counterweight.cli.output.ResultFolder;
import org.counterweight.cli.output.SampleWriter;
import org.counterweight.cli.output.TableWriter;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.StepResult;
import org.counterweight.core.report.Report;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** Writes the files of a run. The largest, weights.csv, is written while the later steps run. */
final class ResultFiles implements AutoCloseable {
  private static final String WEIGHTS = "weights.csv";
  private static final String HISTORY = "history.yaml";
  private static final String REPORT = "report.html";

  private final Job job;
  private final ResultFolder folder;
  private final Formulas formulas;
  private final Messages messages;
  private final CompletableFuture<List<Report.Input>> inputs;
  private CompletableFuture<?> weights = CompletableFuture.completedFuture(null);
  private volatile double weightsWritten;
  private volatile boolean abandoned;

  ResultFiles(Job job, ResultFolder folder, Formulas formulas, Messages messages) {
    this.job = job;
    this.folder = folder;
    this.formulas = formulas;
    this.messages = messages;
    this.inputs = CompletableFuture.supplyAsync(job::fingerprints, ResultFiles::startThread);
  }

  /** The files that a plan will give. */
  static List<String> names(Plan plan) {
    List<String> names = new ArrayList<>(List.of(REPORT));
    if (lastWeightingStep(plan) > 0) {
      names.addAll(List.of(WEIGHTS, HISTORY));
    }
    List<PlanStep> steps = plan.steps();
    for (int i = 0; i < steps.size(); i++) {
      steps.get(i).layouts(steps.subList(0, i)).forEach(table -> names.add(table.name() + ".csv"));
    }
    return names;
  }

  void afterStep(Run run) {
    if (run.results().size() == lastWeightingStep(job.plan())) {
      weights = CompletableFuture.runAsync(() -> writeWeights(run), ResultFiles::startThread);
    }
  }

  /** Writes all other files, and waits for the weights. */
  void finish(Run run) throws IOException {
    for (StepResult result : run.results()) {
      for (Output output : result.tables()) {
        String name = output.name() + ".csv";
        if (output.layout().placement() == Layout.Placement.OWN_ROWS) {
          TableWriter.write(output.table(), folder.file(name), formulas);
        } else {
          writeBesideSample(output.table().columns(), name, messages.task("Writing " + name));
        }
      }
    }
    var history = run.history();
    if (history.isPresent()) {
      Files.writeString(folder.file(HISTORY), history.get().text());
    }
    Report report = Report.of(run).withInputs(inputs.join()).withWarnings(job.warnings());
    Files.writeString(folder.file(REPORT), report.html());
    Progress progress = messages.task("Writing " + WEIGHTS);
    while (!weights.isDone()) {
      progress.report(weightsWritten);
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
    weights.join();
  }

  /** Stops the writing of weights, if a later step was refused. */
  @Override
  public void close() {
    abandoned = true;
    weights.handle((result, failure) -> true).join();
  }

  private static void startThread(Runnable task) {
    Thread thread = new Thread(task, "result-files");
    thread.setDaemon(true);
    thread.start();
  }

  /** Counted from 1; 0 if there is none. */
  private static int lastWeightingStep(Plan plan) {
    int last = plan.steps().size();
    while (last > 0 && !plan.steps().get(last - 1).kind().role().appendsWeights()) {
      last--;
    }
    return last;
  }

  private void writeWeights(Run run) {
    List<Column> columns = new ArrayList<>();
    for (StepResult result : run.results()) {
      result.tables().stream()
          .filter(output -> output.layout().placement() == Layout.Placement.JOINS_SAMPLE)
          .forEach(output -> columns.addAll(output.table().columns()));
      result.weights().ifPresent(columns::add);
    }
    columns.add(Column.ofNumbers("final_weight", columns.get(columns.size() - 1).numbers()));
    try {
      writeBesideSample(columns, WEIGHTS, this::noteWritten);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void noteWritten(double fraction) {
    if (abandoned) {
      throw new CancellationException();
    }
    weightsWritten = fraction;
  }

  private void writeBesideSample(List<Column> columns, String name, Progress progress)
      throws IOException {
    TableFile sample = job.sampleFile().orElse(null);
    if (sample == null) {
      TableWriter.write(Table.of(columns), folder.file(name), formulas);
      return;
    }
    List<String> renamed = new ArrayList<>(SampleWriter.sampleNames(sample, columns));
    renamed.removeAll(new HashSet<>(sample.names()));
    if (!renamed.isEmpty()) {
      messages.warn(
          "the sample has columns with the names of new ones. In %s it keeps them as %s."
              .formatted(name, Wording.list(renamed)));
    }
    SampleWriter.write(sample, columns, folder.file(name), formulas, progress);
  }
}
