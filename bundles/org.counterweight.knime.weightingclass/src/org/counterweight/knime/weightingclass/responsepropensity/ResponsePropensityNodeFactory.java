package org.counterweight.knime.weightingclass.responsepropensity;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Response Propensity: the step {@code propensity}. Saved workflows hold this class's name. */
public final class ResponsePropensityNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Response Propensity", "propensity", ResponsePropensityParameters.class)
          .summary("Adjusts for nonresponse with a logistic model of who responds.")
          .description(
              """
              <p>Fits logit p = x′β, with an intercept, to respondents and nonrespondents, and \
              multiplies each respondent's weight by 1/p. Nonrespondents get 0. The standard \
              errors allow for β being estimated.</p>\
              <p>Classes formed from the scores give steadier weights than 1/p, and lean less on \
              the form of the model.</p>\
              <p>It assumes that, given the predictors, responding is unrelated to the study \
              variables. The predictors must be known for nonrespondents. A predictor that gives \
              some rows the probability 0 is refused by name.</p>\
              """)
          .weightedSample()
          .weightedOutput()
          .output(
              "Diagnostics",
              """
              For each class of scores (fifths, unless you set the number): the counts, the \
              response rate, the factor, and the weights before and after.\
              """)
          .output(
              "Merges", "Each merge of small classes, with its reason. Empty if there was none.")
          .output("Coefficients", "The coefficients of the model, on the logit scale.")
          .keywords(
              "nonresponse",
              "logistic regression",
              "propensity score",
              "inverse probability weighting",
              "IPW");

  public ResponsePropensityNodeFactory() {
    super(NODE);
  }
}
