package org.counterweight.knime.allocator.compositeestimator;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Composite Estimator: the step {@code composite}. Saved workflows hold this class's name. */
public final class CompositeEstimatorNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Composite Estimator", "composite", CompositeEstimatorParameters.class)
          .summary("Blends the respondents-only estimate with the follow-up estimate.")
          .description(
              """
              <p>Connect it after a follow-up whose first-attempt respondents were exempt. It \
              gives α·A + (1 − α)·B, where A reweights the first-attempt respondents alone and B \
              is the follow-up estimate. The mean square error is V₁ + α² (the response variance \
              of A + its bias²) + (1 − α)² (the later variance of B). One α serves all \
              estimates, so that domain totals add up.</p>\
              <p>B is unbiased, and A only if nonrespondents resemble respondents. With no bias \
              assumed, the gain comes from assuming away what the follow-up was meant to \
              check.</p>\
              <p>Its weights end the chain: no weighting node and no Two-Phase Variance can \
              follow. Rows keep their RowIDs and order. A table without rows is refused, and so \
              is a missing cell on a row that needs the value.</p>\
              """)
          .weightedSample()
          .weightedOutput()
          .output(
              "Estimates",
              """
              For each statistic and domain: the composite estimate with its error and interval.\
              """)
          .keywords("composite", "blend", "nonresponse", "follow-up", "mean square error", "alpha");

  public CompositeEstimatorNodeFactory() {
    super(NODE);
  }
}
