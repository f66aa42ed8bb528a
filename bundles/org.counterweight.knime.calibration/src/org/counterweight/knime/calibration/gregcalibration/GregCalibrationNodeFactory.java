package org.counterweight.knime.calibration.gregcalibration;

import org.counterweight.knime.StepNode;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;

/** GREG Calibration: the step {@code calibrate}. Saved workflows hold this class's name. */
public final class GregCalibrationNodeFactory extends DefaultNodeFactory {
  private static final DefaultNode NODE =
      StepNode.of("GREG Calibration", "calibrate", GregCalibrationParameters.class)
          .summary(
              """
              Calibrates the weights to totals: regression (GREG), raking, logit or truncated.\
              """)
          .description(
              """
              <p>Finds the weights nearest to the incoming ones that reproduce every total: w′ = \
              w·F(q x′λ), with Σ w′x equal to the totals. F(u) is 1 + u for the linear method, \
              which gives the generalised regression estimator, and exp(u) for raking. Every \
              method can keep the factor or the weight within bounds; the logit and truncated \
              methods need them.</p>\
              <p>Totals may be known, from the second port, or estimated by an earlier phase of \
              the sample, or both. Remove the port if you have no known totals. Known totals are \
              taken as exact; the error of estimated ones is carried into the variance. \
              Redundant margins do no harm.</p>\
              <p>The node succeeds only if the final weights meet every total. Otherwise it says \
              which totals conflict or are out of reach.</p>\
              """)
          .weightedSample()
          .table(
              "totals",
              StepNode.Presence.REMOVABLE,
              "Totals",
              """
              Columns <tt>variable</tt>, <tt>category</tt> and <tt>total</tt>, and for ridge \
              calibration <tt>tolerance</tt>. An empty category gives the total of a numeric \
              variable, and the variable <tt>*</tt> the population count. Cross variables with \
              <tt>*</tt>: <tt>region*sex</tt> with the category <tt>north*f</tt>, or \
              <tt>region*income</tt> with <tt>north</tt>.\
              """)
          .weightedOutput()
          .output(
              "Diagnostics",
              """
              For each total: its target, and what the weights give before and after.\
              """)
          .keywords(
              "calibration",
              "raking",
              "rim weighting",
              "iterative proportional fitting",
              "generalised regression",
              "margins",
              "benchmark",
              "ridge",
              "household");

  public GregCalibrationNodeFactory() {
    super(NODE);
  }
}
