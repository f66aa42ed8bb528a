package org.counterweight.knime.allocator.samplesizeplanner;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/**
 * Sample Size Planner: the step {@code plan-sample-size}. Saved workflows hold this class's name.
 */
public final class SampleSizePlannerNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Sample Size Planner", "plan-sample-size", SampleSizePlannerParameters.class)
          .summary(
              """
              Gives the Hansen-Hurwitz sample size and follow-up rate of least cost, one \
              scenario a row.\
              """)
          .description(
              """
              <p>For a simple random sample of n from N, of whose nonrespondents a share f is \
              followed up, the variance of the mean is (1/n − 1/N) S² + (1/f − 1) P S₂²/n, and \
              the expected cost is n (c₀ + c₁ (1 − P) + c₂ P f).</p>\
              <p>Each row is a scenario with one goal: a variance, a CV with the mean, or a \
              budget. The node gives the best n and f, and beside them the design that follows \
              up everyone. It assumes that all who are followed up answer.</p>\
              <p>Rows keep their RowIDs and order. A table without rows is refused, and so is a \
              missing cell on a row that needs the value.</p>\
              """)
          .sample("Scenarios", "One row for each scenario.")
          .output(
              "Sample sizes",
              """
              The input with the sample size, the follow-up rate, the variance and the cost.\
              """)
          .keywords(
              "sample size", "Hansen-Hurwitz", "subsampling rate", "nonresponse", "budget", "cost");

  public SampleSizePlannerNodeFactory() {
    super(NODE);
  }
}
