package org.counterweight.knime;

import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.plan.Run;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.InputException;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;

/** Runs the core inside a node, and turns its refusals and cancellation into KNIME's. */
public final class Work {
  private Work() {}

  /** What a node does when it executes. */
  @FunctionalInterface
  public interface Task {
    void run(Progress progress) throws CanceledExecutionException;
  }

  public static void configure(StepParameters parameters, Runnable check)
      throws InvalidSettingsException {
    try {
      check.run();
    } catch (InputException e) {
      throw new InvalidSettingsException(Messages.refusal(e, parameters), e);
    }
  }

  public static void execute(StepParameters parameters, ExecutionMonitor monitor, Task task)
      throws CanceledExecutionException, KNIMEException {
    try {
      task.run(
          fraction -> {
            try {
              monitor.checkCanceled();
            } catch (CanceledExecutionException e) {
              throw new Cancelled(e);
            }
            monitor.setProgress(fraction);
          });
    } catch (Cancelled e) {
      throw e.reason;
    } catch (InputException e) {
      throw new KNIMEException(Messages.refusal(e, parameters), e);
    }
  }

  /** Runs the node's own step. The node is the place of a refusal, so no step is named in it. */
  public static Run then(Run before, PlanStep step, Progress progress) {
    try {
      return before.then(step, progress);
    } catch (InputException e) {
      throw e.getCause() instanceof InputException unplaced ? unplaced : e;
    }
  }

  /** Carries KNIME's checked exception through the core. */
  private static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final CanceledExecutionException reason;

    Cancelled(CanceledExecutionException reason) {
      super(reason);
      this.reason = reason;
    }
  }
}
