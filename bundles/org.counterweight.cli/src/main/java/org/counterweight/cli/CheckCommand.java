package org.counterweight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.counterweight.cli.input.Job;
import org.counterweight.cli.input.PlanArguments;
import org.counterweight.core.plan.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs every step, since only that finds an empty class or a total out of reach. */
@Command(name = "check", description = "Try a plan on its data, and write nothing.")
final class CheckCommand implements Callable<Integer> {
  @Mixin private final PlanArguments arguments = new PlanArguments();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() throws IOException {
    try (Messages messages = Messages.of(spec);
        Job job = arguments.open(messages::warn)) {
      try {
        Run run = Steps.run(job, messages, soFar -> {});
        messages.close();
        PrintWriter out = spec.commandLine().getOut();
        Summary.printSteps(run, false, out);
        out.println("The plan fits the data. Nothing was written.");
        return 0;
      } catch (OutOfMemoryError e) {
        throw new MemoryShortage(e, job.plan(), job.rowCount());
      }
    }
  }
}
