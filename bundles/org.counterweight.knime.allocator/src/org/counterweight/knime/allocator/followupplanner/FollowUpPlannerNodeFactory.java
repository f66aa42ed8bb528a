package org.counterweight.knime.allocator.followupplanner;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Follow-up Planner: the step {@code plan-follow-up}. Saved workflows hold this class's name. */
public final class FollowUpPlannerNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Follow-up Planner", "plan-follow-up", FollowUpPlannerParameters.class)
          .summary(
              """
              Plans, before fieldwork, the sampling and follow-up fractions that meet CV targets \
              at least cost.\
              """)
          .description(
              """
              <p>Everyone in a main sample is asked to respond by a cheap mode. A random part of \
              it is marked in advance, and those marked who do not respond are followed up. From \
              a frame or an earlier sample, the node finds each stratum's main fraction f and \
              follow-up fraction φ of least expected cost, with a lower bound that certifies \
              it.</p>\
              <p>For early-response probabilities p, a total's variance is Σ y² (p/f + (1 − \
              p)/(f φ) − 1). Both draws are taken as independent for each unit. Early response \
              must not depend on the mark, so fix a cut-off date before the follow-up \
              starts.</p>\
              <p>If the estimate will be calibrated, say on what, or the plan will buy far too \
              large a sample. Targets with a <tt>wave</tt> give nested waves. Fractions fixed in \
              the table of costs are evaluated as they stand. A first-wave target out of reach \
              is refused, with the least attainable CV.</p>\
              <p>A table without rows is refused, and so is a missing cell on a row that needs \
              the value.</p>\
              """)
          .weightsOptional()
          .sample(
              "Frame",
              """
              A frame, or an earlier sample. Weights from survey nodes are used if it has them.\
              """)
          .table(
              "costs",
              StepNode.Presence.REQUIRED,
              "Costs",
              """
              The stratum columns, and the unit costs <tt>send</tt>, <tt>process</tt> and \
              <tt>follow_up</tt>; optionally a fixed <tt>main_fraction</tt> or \
              <tt>follow_up_fraction</tt>.\
              """)
          .table(
              "targets",
              StepNode.Presence.REMOVABLE,
              "Targets",
              """
              Columns <tt>variable</tt> and <tt>cv</tt>; optionally <tt>wave</tt>, \
              <tt>statistic</tt> and the domain columns. Remove the port to evaluate a fixed \
              design.\
              """)
          .output(
              "Fractions",
              """
              For each wave and stratum: the main and the follow-up fraction. Give it to \
              Follow-up Sampler.\
              """)
          .output("Precision", "For each wave and variable: the target and the anticipated CV.")
          .output("Cost", "For each wave: the expected cost and its lower bound.")
          .keywords(
              "nonresponse",
              "follow-up",
              "sampling fraction",
              "two-phase design",
              "waves",
              "cost",
              "optimisation",
              "Demnati");

  public FollowUpPlannerNodeFactory() {
    super(NODE);
  }
}
