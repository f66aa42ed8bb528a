package org.counterweight.knime.poststratification.poststratification;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Post-Stratification: the step {@code post-stratify}. Saved workflows hold this class's name. */
public final class PostStratificationNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Post-Stratification", "post-stratify", PostStratificationParameters.class)
          .summary("Scales the weights to the known population count of each cell.")
          .description(
              """
              <p>Multiplies the weights of each cell by (its known count)/(its sum of weights). \
              The cells are the combinations of the columns that the table of totals shares with \
              the sample, so there is nothing more to choose.</p>\
              <p>It lowers the variance where the cells are related to the study variables, and \
              corrects for undercoverage between cells. The counts are taken as exact. With only \
              the margins known, use GREG Calibration with raking.</p>\
              <p>A cell with no total is refused. So is a total with no weighted row, unless you \
              let small cells be merged.</p>\
              """)
          .weightedSample()
          .table(
              "totals",
              StepNode.Presence.REQUIRED,
              "Totals",
              """
              One row for each cell: the cell columns, named as in the sample, and the \
              population count in <tt>total</tt>.\
              """)
          .weightedOutput()
          .output(
              "Diagnostics",
              "For each cell: its rows, the weights before and after, and the factor.")
          .output(
              "Merges", "Each merge of small classes, with its reason. Empty if there was none.")
          .keywords(
              "poststratification",
              "post-strata",
              "benchmark",
              "population counts",
              "cell weighting");

  public PostStratificationNodeFactory() {
    super(NODE);
  }
}
