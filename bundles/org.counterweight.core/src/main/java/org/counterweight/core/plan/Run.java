package org.counterweight.core.plan;

import java.util.List;
import java.util.Optional;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Replicates;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.jspecify.annotations.Nullable;

/** A sample and the results of the steps run on it. Immutable: a step gives a new run. */
public final class Run {
  private final Chain chain;
  private final @Nullable Replicates replicates;
  private final List<StepResult> results;
  private @Nullable History history;

  Run(Chain chain, @Nullable Replicates replicates, List<StepResult> results) {
    this.chain = chain;
    this.replicates = replicates;
    this.results = results;
  }

  /** The run of no steps. A plan without data starts from a table without columns. */
  public static Run start(Table data) {
    return new Run(Chain.of(data), null, List.of());
  }

  /** Runs all the steps of a plan. */
  public static Run of(Plan plan, Table data, Progress progress) {
    Run run = start(data);
    double count = plan.steps().size();
    for (int i = 0; i < count; i++) {
      run = run.then(plan.steps().get(i), progress.part(i / count, (i + 1) / count));
    }
    return run;
  }

  /** Runs one more step. A refusal names it: "Step 2 (weighting-class): ...". */
  public Run then(PlanStep step, Progress progress) {
    try {
      progress.report(0);
      Run next = new Execution(this, step, progress).run();
      progress.report(1);
      return next;
    } catch (InputException e) {
      throw e.in(step.place(results.size() + 1));
    }
  }

  /** The sample, with the columns that steps joined to it, and without the weights. */
  public Table data() {
    return chain.data();
  }

  public List<StepResult> results() {
    return results;
  }

  /** The result of the latest step. */
  public StepResult last() {
    return results.get(results.size() - 1);
  }

  public List<PlanStep> steps() {
    return results.stream().map(StepResult::step).toList();
  }

  /** Each weighting step's column. The last holds the final weights. */
  public List<Column> weights() {
    return results.stream().flatMap(result -> result.weights().stream()).toList();
  }

  /** The result table with the given file name, such as "estimates". */
  public Table table(String name) {
    return results.stream()
        .flatMap(result -> result.tables().stream())
        .filter(output -> output.name().equals(name))
        .reduce((earlier, later) -> later)
        .orElseThrow(() -> new IllegalArgumentException("no step gave the table " + name))
        .table();
  }

  /** The history of the latest weight column, if there is one. */
  public synchronized Optional<History> history() {
    if (history == null && !weights().isEmpty()) {
      history = History.of(this);
    }
    return Optional.ofNullable(history);
  }

  /** The weighting steps as they were applied. For use inside the core. */
  public Chain chain() {
    return chain;
  }

  Optional<Replicates> replicates() {
    return Optional.ofNullable(replicates);
  }
}
