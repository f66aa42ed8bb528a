package org.counterweight.core.chain;

import java.util.List;

/** A weighting step bound to a sample. It is safe to apply from several threads. */
public interface Adjustment {
  /** Which rows are still in the sample afterwards. */
  boolean[] alive();

  /** Whether the step drops rows at random. */
  boolean isPhase();

  /** Whether the step takes ineligible rows out of the population that the weights stand for. */
  default boolean dropsIneligible() {
    return false;
  }

  /**
   * Computes the weights. Sums over incoming rows count the copies of their level, and sums over
   * the rows that the step keeps count {@code copies}. Replicates and finite differences call this
   * again with other counts.
   *
   * @param earlier the levels after each earlier step
   */
  Outcome apply(List<Level> earlier, double[] copies);
}
