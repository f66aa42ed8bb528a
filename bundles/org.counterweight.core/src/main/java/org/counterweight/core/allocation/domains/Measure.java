package org.counterweight.core.allocation.domains;

import org.counterweight.core.allocation.solver.Sparse;

/**
 * What the first phase says of one variable in one domain. Here z is a unit's weighted residual, 0
 * outside the domain, and cell g has M_g nonrespondents.
 *
 * @param respondents how many the figures rest on; NaN for assumed values
 * @param total exactly 0 if it is 0 but for rounding
 * @param firstPhase V1, the variance under full response
 * @param response VR, what reweighting the respondents alone would add to it
 * @param spread A_g = M_g² · (variance of z in the cell)
 * @param squares Q_g = M_g² · (mean of z² in the cell)
 */
record Measure(
    double respondents,
    double total,
    double firstPhase,
    double response,
    Sparse spread,
    Sparse squares) {

  /** A total, or 0 if it is lost in the rounding of terms whose sizes add up to the given one. */
  static double unlessRounding(double total, double size) {
    return Math.abs(total) <= 1e-12 * size ? 0 : total;
  }
}
