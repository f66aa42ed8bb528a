package org.counterweight.knime.allocator.followupsampler;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Follow-up Sampler: the step {@code draw-follow-up}. Saved workflows hold this class's name. */
public final class FollowUpSamplerNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Follow-up Sampler", "draw-follow-up", FollowUpSamplerParameters.class)
          .summary("Draws the units to follow up, from an allocation or a plan of waves.")
          .description(
              """
              <p>From an allocation it draws, in each cell, a simple random sample of the \
              nonrespondents. From the fractions of Follow-up Planner it marks nested waves, \
              each unit independently. The same seed gives the same units; with an identifier, \
              whatever the order of the rows.</p>\
              <p>Filter the first output on <tt>follow_up_selected</tt> for the call list. After \
              fieldwork, join the answers to the <i>unfiltered</i> table and go on to Follow-up \
              Subsample: with <tt>follow_up_selected</tt> and the strata <tt>follow_up_cell</tt> \
              for an allocation, or with <tt>follow_up_wave</tt> and the completed waves for a \
              plan.</p>\
              <p>Rows keep their RowIDs and order. A table without rows is refused, and so is a \
              missing cell on a row that needs the value.</p>\
              """)
          .weightsOptional()
          .sample(
              "Sample",
              """
              The sample that the allocation was made for, or the frame or sample that the waves \
              are marked in.\
              """)
          .table(
              "from",
              StepNode.Presence.REQUIRED,
              "Allocation or fractions",
              "The first output of Follow-up Allocator or of Follow-up Planner.")
          .output(
              "Sample with selection",
              """
              The input with the columns <tt>follow_up_cell</tt>, <tt>follow_up_random</tt>, \
              <tt>follow_up_wave</tt>, <tt>follow_up_selected</tt> and \
              <tt>follow_up_probability</tt>.\
              """)
          .output("Counts", "How many were drawn in each cell.")
          .keywords(
              "draw",
              "select",
              "random sample",
              "call list",
              "nonresponse",
              "follow-up",
              "waves",
              "seed",
              "permanent random number");

  public FollowUpSamplerNodeFactory() {
    super(NODE);
  }
}
