package org.counterweight.core.chain;

import java.util.List;
import java.util.Optional;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Progress;
import org.counterweight.core.table.Table;

/** What a {@link TableStep} can read, and where it puts its results. */
public interface StepContext {
  /** The sample, with the columns that earlier steps joined to it. */
  Table data();

  /** The weighting steps so far, if any. Refused after a step that gave the final weights. */
  Chain chain();

  Optional<Replicates> replicates();

  /** The tables of earlier steps, in order, under the names of their layouts. */
  List<Output> earlierTables();

  /** The latest table with this layout name from the step that has the given {@code name}. */
  Optional<Output> earlierTable(String stepName, String layoutName);

  Notes notes();

  Progress progress();

  /** Gives a table. A step gives one for each of its layouts, in their order. */
  void give(Output output);

  /** Gives the final weights, for a step with the role {@code FINAL_WEIGHTS}. */
  void giveWeights(double[] weights);

  /** Gives replicates, for a step with the role {@code REPLICATES}. */
  void giveReplicates(Replicates replicates);
}
