package org.counterweight.knime.design.surveydesign;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Survey Design: the step {@code design}. Saved workflows hold this class's name. */
public final class SurveyDesignNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Survey Design", "design", SurveyDesignParameters.class)
          .summary("Describes how the sample was drawn, and gives the design weights.")
          .description(
              """
              <p>Every survey workflow starts here. Give it one row for each <i>sampled</i> \
              unit, nonrespondents included, and name the strata, the clusters and the weights \
              or inclusion probabilities.</p>\
              <p>The design weight is the given weight, or 1/π, or the product over the stages \
              of (population size)/(units sampled), or else 1. Beside a weight, population sizes \
              give only the finite population corrections.</p>\
              <p>With population sizes the variance is that of simple random sampling without \
              replacement at each stage: Σ (1 − f) m/(m − 1) Σ (z − mean z)² over the strata, \
              for m units with weighted totals z. Without them the first stage counts as drawn \
              with replacement, which is the usual and slightly conservative choice. For any \
              other design, add the port for joint inclusion probabilities.</p>\
              """)
          .sample("Sample", "One row for each sampled unit, respondent or not.")
          .table(
              "joint-probabilities",
              StepNode.Presence.ADDABLE,
              "Joint probabilities",
              """
              Columns <tt>first</tt>, <tt>second</tt> and <tt>probability</tt>: the joint \
              inclusion probability of each pair of units, listed once. Pairs that are not \
              listed count as drawn independently.\
              """)
          .weightedOutput()
          .output(
              "Diagnostics",
              """
              For each stratum: rows, first-stage units, population size, sampling fraction, and \
              the sum and range of the weights.\
              """)
          .keywords(
              "sample",
              "strata",
              "stratified",
              "cluster",
              "PSU",
              "design weight",
              "inclusion probability",
              "finite population correction",
              "svydesign");

  public SurveyDesignNodeFactory() {
    super(NODE);
  }
}
