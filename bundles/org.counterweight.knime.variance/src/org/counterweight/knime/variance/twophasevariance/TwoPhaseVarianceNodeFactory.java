package org.counterweight.knime.variance.twophasevariance;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Two-Phase Variance: the step {@code estimate}. Saved workflows hold this class's name. */
public final class TwoPhaseVarianceNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Two-Phase Variance", "estimate", TwoPhaseVarianceParameters.class)
          .summary(
              """
              Estimates totals, means, ratios, proportions and quantiles, with standard errors \
              for the whole weighting.\
              """)
          .description(
              """
              <p>Choose the study variables and the domains. The design and every weighting step \
              are read from the history of the weight column, for one phase, two or more.</p>\
              <p>The estimate is linearised backwards through the steps. Each random phase (the \
              design, a follow-up, response) then gives one term, and the terms add up to se². \
              So the standard error counts both what nonresponse costs and what calibration \
              gains, which it does not if the final weights are treated as fixed. Intervals use \
              t on the design's degrees of freedom, and the logit scale for proportions. The \
              design effect compares with a simple random sample of as many respondents.</p>\
              <p>The node first checks that the table is the one that was weighted. Sorting and \
              added columns do no harm. After a Row Filter, a Concatenate, or a change to a \
              design or weight column it refuses, and says what changed. A table without rows is \
              refused. A row with a missing domain counts only in the whole population, with a \
              warning.</p>\
              """)
          .weightedSample()
          .output(
              "Estimates",
              """
              For each statistic and domain: estimate, standard error, CV, interval, degrees of \
              freedom, design effect and respondents. The domain cells of the whole population \
              are missing.\
              """)
          .output(
              "Variance by phase",
              "The part of each variance that comes from each phase, and its share.")
          .output(
              "Movement",
              """
              Each estimate for the whole population, over the final respondents, under the \
              weights of each step.\
              """)
          .occasionalOutput(
              "demnati-split",
              "Demnati's split",
              """
              The variance from both draws, from early response and from follow-up response. \
              Empty unless an early-response probability is chosen.\
              """)
          .keywords(
              "standard error",
              "confidence interval",
              "linearisation",
              "multi-phase",
              "domain",
              "total",
              "mean",
              "ratio",
              "proportion",
              "quantile",
              "median",
              "design effect");

  public TwoPhaseVarianceNodeFactory() {
    super(NODE);
  }
}
