package org.counterweight.knime.variance.replicateweights;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Replicate Weights: the step {@code replicate}. Saved workflows hold this class's name. */
public final class ReplicateWeightsNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Replicate Weights", "replicate", ReplicateWeightsParameters.class)
          .summary(
              """
              Makes jackknife, bootstrap or BRR replicate weights, redoing every step in each.\
              """)
          .description(
              """
              <p>Makes the replicate weights that are published with microdata. Each replicate \
              resamples the first-stage units, and then redoes every weighting step. The \
              variance of an estimate θ is Σ scale·(θ of the replicate − θ)², with the scales of \
              the last port.</p>\
              <p>Designs with Poisson sampling or joint probabilities have no replicates. No \
              weighting node can follow. To use the replicates in KNIME, connect Two-Phase \
              Variance to the first port and choose the variance Replicates. A warning says \
              where replicates miss a part of the variance.</p>\
              <p>The replicate columns are known only when the node has executed. A table \
              without rows, or one that was changed after the weighting, is refused.</p>\
              """)
          .weightedSample()
          .output(
              "Weighted sample",
              """
              The input, with the replication recorded in the history of its weights.\
              """)
          .occasionalOutput(
              "replicates",
              "Replicate weights",
              """
              The input with one more column for each replicate. Empty if they are not asked \
              for.\
              """)
          .output("Scales", "The factor of each replicate in the variance.")
          .keywords(
              "jackknife",
              "bootstrap",
              "Rao-Wu",
              "balanced repeated replication",
              "BRR",
              "Fay",
              "resampling",
              "microdata");

  public ReplicateWeightsNodeFactory() {
    super(NODE);
  }
}
