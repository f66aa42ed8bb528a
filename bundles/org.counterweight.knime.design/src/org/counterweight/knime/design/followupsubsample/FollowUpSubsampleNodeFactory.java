package org.counterweight.knime.design.followupsubsample;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Follow-up Subsample: the step {@code subsample}. Saved workflows hold this class's name. */
public final class FollowUpSubsampleNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Follow-up Subsample", "subsample", FollowUpSubsampleParameters.class)
          .summary(
              """
              Weights a later phase, such as a subsample of nonrespondents that was followed up.\
              """)
          .description(
              """
              <p>Describes a second or third phase that has been drawn from the sample. For a \
              follow-up of nonrespondents, choose the column that marks those followed up, and \
              make the first-attempt respondents exempt: they keep their weight.</p>\
              <p>Where m of the M units of a stratum were selected, each selected row's weight \
              is multiplied by M/m, and the others get 0. With a column of probabilities p the \
              factor is 1/p. The phase adds its own term to the variance, which Two-Phase \
              Variance shows apart.</p>\
              <p>The selection must have been random: simple random within each stratum, or \
              independent with the given probabilities. Then, if everyone selected answers, the \
              estimate is unbiased however nonrespondents differ from respondents. If some do \
              not answer, follow this node with Weighting Class, with the same exempt rows.</p>\
              """)
          .weightedSample()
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
              For each stratum of this phase: the counts, the factor, and the weights before and \
              after.\
              """)
          .keywords(
              "two-phase",
              "double sampling",
              "nonresponse",
              "follow-up",
              "Hansen-Hurwitz",
              "second phase",
              "wave");

  public FollowUpSubsampleNodeFactory() {
    super(NODE);
  }
}
