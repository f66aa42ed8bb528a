package org.counterweight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.counterweight.cli.input.Job;
import org.counterweight.cli.input.PlanArguments;
import org.counterweight.cli.output.Formulas;
import org.counterweight.cli.output.ResultFolder;
import org.counterweight.core.plan.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs a plan, writes its results and prints a summary. */
@Command(name = "run", description = "Run a plan, and write its weights, tables and report.")
final class RunCommand implements Callable<Integer> {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "FOLDER",
      description = "Where the results go. Default: results.")
  private Path folder = Path.of("results");

  @Mixin private final PlanArguments arguments = new PlanArguments();

  @Option(
      names = "--verbatim",
      description =
          "Write text such as =A1 as it is, though a spreadsheet would run it as a formula.")
  private boolean verbatim;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    try (Messages messages = Messages.of(spec);
        Job job = arguments.open(messages::warn)) {
      try {
        run(job, messages);
        return 0;
      } catch (OutOfMemoryError e) {
        throw new MemoryShortage(e, job.plan(), job.rowCount());
      }
    }
  }

  private void run(Job job, Messages messages) throws IOException {
    Formulas formulas = verbatim ? Formulas.VERBATIM : Formulas.GUARDED;
    try (ResultFolder results =
            ResultFolder.open(folder, ResultFiles.names(job.plan()), job.inputs());
        ResultFiles files = new ResultFiles(job, results, formulas, messages)) {
      Run run = Steps.run(job, messages, files::afterStep);
      files.finish(run);
      List<String> names = results.publish(messages::warn);
      messages.close();
      PrintWriter out = spec.commandLine().getOut();
      Summary.printSteps(run, true, out);
      Summary.printFiles(folder, names, out);
    }
  }
}
