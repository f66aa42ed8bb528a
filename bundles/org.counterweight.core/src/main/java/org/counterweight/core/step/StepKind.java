package org.counterweight.core.step;

import java.util.List;
import java.util.function.Function;

/**
 * A kind of step, as plans name it.
 *
 * @param options the names of its options, apart from {@code name}, which every step has
 * @param reader makes the step. It reads every option and refuses bad ones, but must accept tables
 *     without rows, which is all that KNIME has before it executes
 */
public record StepKind(
    String name, Role role, List<String> options, Function<Options, Step> reader) {
  /** What a step does to the chain of weights. */
  public enum Role {
    /** Appends a weight column, and is recorded in the history. */
    WEIGHTS,
    /** Appends the last weight column, and is recorded. No step can use the chain after it. */
    FINAL_WEIGHTS,
    /** Defines replicates, and is recorded. No weighting step can follow. */
    REPLICATES,
    /** Only gives tables. */
    TABLES;

    public boolean appendsWeights() {
      return this == WEIGHTS || this == FINAL_WEIGHTS;
    }
  }
}
