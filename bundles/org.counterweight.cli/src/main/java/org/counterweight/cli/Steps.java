package org.counterweight.cli;

import java.io.IOException;
import java.util.function.Consumer;
import org.counterweight.cli.input.Job;
import org.counterweight.core.plan.History;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.plan.StepResult;

/** Reads a job's sample and runs its steps, telling the user as it goes. */
final class Steps {
  private Steps() {}

  /** The listener hears of the run after each step. */
  static Run run(Job job, Messages messages, Consumer<Run> listener) throws IOException {
    Run run = Run.start(job.sample(messages.task("Reading")));
    for (PlanStep step : job.plan().steps()) {
      run = run.then(step, messages.task(step.place(run.results().size() + 1)));
      StepResult result = run.last();
      result.warnings().forEach(warning -> messages.warn(result.place() + ": " + warning));
      listener.accept(run);
    }
    History earlier = job.history().orElse(null);
    if (earlier != null
        && !run.history().map(History::digest).orElse("").equals(earlier.digest())) {
      messages.warn(
          "this history was made from other data, or its columns were changed since. Its steps"
              + " were applied to the data as they are now.");
    }
    return run;
  }
}
