package org.counterweight.knime.weightingclass.compareadjustments;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/**
 * Compare Adjustments: the step {@code compare-adjustments}. Saved workflows hold this class's
 * name.
 */
public final class CompareAdjustmentsNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Compare Adjustments", "compare-adjustments", CompareAdjustmentsParameters.class)
          .summary(
              """
              Shows unadjusted, weighting-class and post-stratified totals side by side.\
              """)
          .description(
              """
              <p>Connect it straight after Survey Design, for a simple random, stratified or \
              two-stage sample. With class means ȳ of the respondents, the weighting-class total \
              is Σ (estimated class size)·ȳ, and the post-stratified total Σ (known class \
              size)·ȳ. Each comes with its variance, and the first also with its conditional \
              variance and Oh and Scheuren's mean square error.</p>\
              <p>All assume that within a class the respondents are a simple random sample of \
              those sampled. No figure here, not even the squared bias, measures what happens if \
              that is false.</p>\
              <p>A table without rows is refused, and so is a missing class or a respondent's \
              missing value.</p>\
              """)
          .weightedSample()
          .output(
              "Comparison",
              """
              For each variable and estimator: total, variance, conditional variance, squared \
              bias, mean square error and interval.\
              """)
          .output("Classes", "The counts, response rate and mean of each class.")
          .output("Weights", "The input with the weights of each estimator. They carry no history.")
          .keywords(
              "nonresponse",
              "weighting class",
              "post-stratification",
              "Oh-Scheuren",
              "mean square error",
              "conditional variance");

  public CompareAdjustmentsNodeFactory() {
    super(NODE);
  }
}
