package org.counterweight.core.chain;

import java.util.function.BiConsumer;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Progress;

/** Replicate samples. The variance is the sum of scale · (replicate estimate - estimate)². */
public interface Replicates {
  int count();

  double scale(int replicate);

  /**
   * Redoes the chain in every replicate, on several threads, and hands over its final weights.
   * Warns of replicates in which a step failed.
   */
  void forEach(Notes notes, Progress progress, BiConsumer<Integer, double[]> weightsOfReplicate);
}
