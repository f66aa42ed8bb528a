package org.counterweight.knime.allocator.followupallocator;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Follow-up Allocator: the step {@code allocate}. Saved workflows hold this class's name. */
public final class FollowUpAllocatorNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Follow-up Allocator", "allocate", FollowUpAllocatorParameters.class)
          .summary(
              """
              Finds the cheapest follow-up of nonrespondents that meets every domain's CV \
              target.\
              """)
          .description(
              """
              <p>Connect it straight after Survey Design, when the first phase is over. It says \
              how many of the nonrespondents of each cell to follow up. With m followed up in \
              each cell, a domain's variance has the form k + Σ a/m. The node finds whole \
              numbers m of least cost for which every domain and variable meets its target, and \
              a lower bound that certifies the cost. Follow-up Sampler then draws the units.</p>\
              <p>The CVs are anticipated: for planning only, nonrespondents are assumed to vary \
              as the respondents of their cell do. For a target out of reach the node gives the \
              best attainable CV and the reason. It can also find the best precision for a \
              budget, or plan from assumed values with no sample.</p>\
              <p>A table without rows is refused, and so is a missing cell on a row that needs \
              the value.</p>\
              """)
          .sample(
              "Sample",
              """
              The first phase, nonrespondents included, from Survey Design. Or assumed values, \
              one row for each domain in each cell: the cell and domain columns, <tt>N_d</tt>, \
              <tt>n_d</tt>, <tt>M_d</tt> (population, sample, nonrespondents), and \
              <tt>cv_y</tt>, or <tt>mean</tt> and <tt>sd</tt>.\
              """)
          .table(
              "targets",
              StepNode.Presence.REMOVABLE,
              "Targets",
              """
              The domain columns and <tt>cv</tt>; optionally <tt>variable</tt>, <tt>size</tt> \
              (the known size of the domain), or <tt>se</tt> in place of the CV. A missing \
              domain cell stands for any value. Remove the port to give one CV for all.\
              """)
          .table(
              "costs",
              StepNode.Presence.ADDABLE,
              "Costs",
              """
              The cell columns and <tt>cost</tt>; optionally <tt>response_rate</tt>, \
              <tt>min</tt> and <tt>max</tt>. Without it each follow-up costs 1.\
              """)
          .table(
              "stratum-sizes",
              StepNode.Presence.ADDABLE,
              "Stratum sizes",
              """
              For the separate ratio estimator: the stratum and domain columns, and the known \
              <tt>size</tt>.\
              """)
          .output(
              "Allocation",
              """
              For each cell: nonrespondents, how many to follow up, and the cost. Give it to \
              Follow-up Sampler.\
              """)
          .output(
              "Precision",
              """
              For each variable and domain: the target, the anticipated CV, the best attainable \
              CV, and the status.\
              """)
          .output("Cost", "The whole cost, its lower bound, and whether it is proved least.")
          .output("Cost curve", "The cost at tighter and looser targets.")
          .keywords(
              "nonresponse",
              "follow-up",
              "allocation",
              "domain",
              "coefficient of variation",
              "budget",
              "optimisation",
              "Mantel",
              "Hidiroglou");

  public FollowUpAllocatorNodeFactory() {
    super(NODE);
  }
}
