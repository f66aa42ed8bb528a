package org.counterweight.core.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.Replicates;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.chain.WeightingStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/** One step at work on a run. It collects what the step gives, and makes the next run. */
final class Execution implements StepContext {
  private final Run before;
  private final PlanStep step;
  private final Progress progress;
  private final Notes notes = new Notes();
  private final List<Output> tables = new ArrayList<>();
  private Chain chain;
  private double @Nullable [] weights;
  private @Nullable Replicates replicates;

  Execution(Run before, PlanStep step, Progress progress) {
    this.before = before;
    this.step = step;
    this.progress = progress;
    this.chain = before.chain();
    this.replicates = before.replicates().orElse(null);
  }

  Run run() {
    List<PlanStep> earlier = before.steps();
    List<Layout> layouts = step.layouts(earlier);
    checkColumns();
    if (step.step() instanceof WeightingStep weighting) {
      chain = chain.then(weighting, notes, progress);
      weights = chain.weights();
      WeightCheck.afterLatestStep(chain, notes);
      chain.last().outcome().describe(notes).forEach(this::give);
    } else {
      ((TableStep) step.step()).run(this);
    }
    if (tables.size() != layouts.size()) {
      throw new IllegalStateException(step.kind().name() + " gave other tables than it announced");
    }
    Optional<Column> column =
        step.weightColumn(earlier)
            .map(name -> Column.ofNumbers(name, Objects.requireNonNull(weights)));
    StepResult result =
        new StepResult(
            earlier.size() + 1,
            step,
            column,
            List.copyOf(tables),
            notes.warnings(),
            notes.summary());
    return new Run(
        chain, replicates, Stream.concat(before.results().stream(), Stream.of(result)).toList());
  }

  /** Refuses an absent column before any work, and warns of a code that looks missing. */
  private void checkColumns() {
    for (ColumnUse use : step.columns()) {
      if (!data().has(use.name())) {
        if (use.optional()) {
          continue;
        }
        throw step.lacks(use.name(), data().names());
      }
      Column column = data().column(use.name());
      if (use.as() == ColumnUse.As.CATEGORY
          && data().categories(column.name()).labels().contains("NA")) {
        notes.warn(
            "column "
                + Wording.quote(use.name())
                + " holds the code NA, which counts as a category of its own. If it means a missing"
                + " value, leave those cells empty.");
      }
    }
  }

  @Override
  public Table data() {
    return chain.data();
  }

  @Override
  public Chain chain() {
    for (PlanStep earlier : before.steps()) {
      if (earlier.kind().role() == StepKind.Role.FINAL_WEIGHTS) {
        throw new InputException(
            "it cannot use the weights of the step '%s', which gives its own estimates. Move it before that step."
                .formatted(earlier.kind().name()));
      }
    }
    return chain;
  }

  @Override
  public Optional<Replicates> replicates() {
    return Optional.ofNullable(replicates);
  }

  @Override
  public List<Output> earlierTables() {
    return before.results().stream().flatMap(Execution::withoutPrefix).toList();
  }

  @Override
  public Optional<Output> earlierTable(String stepName, String layoutName) {
    return before.results().stream()
        .filter(result -> result.step().name().equals(stepName))
        .flatMap(Execution::withoutPrefix)
        .filter(output -> output.name().equals(layoutName))
        .reduce((earlier, later) -> later);
  }

  private static Stream<Output> withoutPrefix(StepResult result) {
    int prefix = result.step().name().isEmpty() ? 0 : result.step().name().length() + 1;
    return result.tables().stream()
        .map(t -> new Output(t.layout().renamed(t.name().substring(prefix)), t.table()));
  }

  @Override
  public Notes notes() {
    return notes;
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public void give(Output output) {
    Layout layout = output.layout();
    if (layout.placement() == Layout.Placement.JOINS_SAMPLE) {
      chain = chain.withData(data().with(output.table().columns()));
    }
    tables.add(new Output(layout.renamed(step.fileName(layout, before.steps())), output.table()));
  }

  @Override
  public void giveWeights(double[] finalWeights) {
    weights = finalWeights;
  }

  @Override
  public void giveReplicates(Replicates defined) {
    replicates = defined;
  }
}
