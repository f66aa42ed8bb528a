package org.counterweight.knime.calibration.weighttrimming;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** Weight Trimming: the step {@code trim}. Saved workflows hold this class's name. */
public final class WeightTrimmingNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("Weight Trimming", "trim", WeightTrimmingParameters.class)
          .summary("Cuts extreme weights back to bounds, and keeps their sum.")
          .description(
              """
              <p>Sets weights beyond a bound to that bound, and spreads what was cut over the \
              other rows in proportion to their weights, until all lie within the bounds. The \
              sum of the weights stays.</p>\
              <p>Trimming lowers the variance at the price of a bias that no standard error \
              shows. It also undoes an earlier calibration a little: calibrate again after it, \
              or use a bounded calibration instead.</p>\
              """)
          .weightedSample()
          .weightedOutput()
          .output(
              "Diagnostics",
              """
              The rows at each bound and between them, with their weights before and after.\
              """)
          .keywords("trim", "cap", "truncate", "winsorise", "extreme weights", "outlier");

  public WeightTrimmingNodeFactory() {
    super(NODE);
  }
}
