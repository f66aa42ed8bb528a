package org.counterweight.knime.weightingclass.weightingclass;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Weighting Class: the step {@code weighting-class}. Saved workflows hold this class's name. */
public final class WeightingClassNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Weighting Class", "weighting-class", WeightingClassParameters.class)
          .summary("Adjusts for nonresponse within classes of similar units.")
          .description(
              """
              <p>Moves the weight of nonrespondents to the respondents of the same class. Each \
              respondent's weight is multiplied by (Σ w of the class's sampled rows)/(Σ w of its \
              respondents), and nonrespondents get 0.</p>\
              <p>It assumes that within a class the respondents are like a random sample of \
              those sampled. Good classes are related both to responding and to the study \
              variables, and are known for nonrespondents. No standard error shows the bias that \
              is left where the assumption fails.</p>\
              <p>A class without respondents is refused, unless you let small classes be merged. \
              Neighbours in the last class column are merged first, in the same way whatever the \
              order of the rows.</p>\
              """)
          .weightedSample()
          .weightedOutput()
          .output(
              "Diagnostics",
              """
              For each class: the counts, the response rate, the factor, and the weights before \
              and after.\
              """)
          .output(
              "Merges", "Each merge of small classes, with its reason. Empty if there was none.")
          .keywords(
              "nonresponse",
              "adjustment cell",
              "response rate",
              "response homogeneity group",
              "collapse",
              "eligibility");

  public WeightingClassNodeFactory() {
    super(NODE);
  }
}
