package org.counterweight.knime.variance.minimummseestimator;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Minimum-MSE Estimator: the step {@code minimum-mse}. Saved workflows hold this class's name. */
public final class MinimumMseEstimatorNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Minimum-MSE Estimator", "minimum-mse", MinimumMseEstimatorParameters.class)
          .summary(
              """
              Gives the Hansen-Hurwitz mean of a follow-up beside Huddleston's minimum-MSE mean.\
              """)
          .description(
              """
              <p>Connect it after Survey Design and Follow-up Subsample, for a census or a \
              stratified simple random sample. With means ȳ₁ of the respondents and ȳ₂ of those \
              followed up, the estimate is ȳ₁ + W (ȳ₂ − ȳ₁). Hansen and Hurwitz take W as the \
              nonresponse rate, which is unbiased. Huddleston shrinks W, and accepts some bias \
              to lean less on a small follow-up.</p>\
              <p>With W estimated from the same survey and β = 1, it gains only if the true \
              difference of the two means is below 1.45 times its standard error. Beyond that it \
              loses, by up to 25 % in mean square error, and by more with a larger β. The \
              intervals are therefore those of Hansen and Hurwitz.</p>\
              <p>A table without rows is refused.</p>\
              """)
          .weightedSample()
          .table(
              "priors",
              StepNode.Presence.ADDABLE,
              "Prior values",
              """
              The stratum columns and <tt>difference</tt> (nonrespondents less respondents), and \
              optionally the variances <tt>v1</tt> and <tt>v2</tt> of the two means. For several \
              variables add <tt>variable</tt>. W then comes from these.\
              """)
          .output(
              "Estimates",
              """
              For each variable, by stratum and overall: both means, W, bias, variance and mean \
              square error.\
              """)
          .keywords(
              "Huddleston",
              "Hansen-Hurwitz",
              "nonresponse",
              "follow-up",
              "shrinkage",
              "mean square error");

  public MinimumMseEstimatorNodeFactory() {
    super(NODE);
  }
}
