package org.counterweight.core.variance;

/** The forms of the variance. They have the same expectation in large samples. */
public enum Form {
  /** Conditions on the counts in each stratum of a later phase. */
  LINEARISED,
  /** The textbook double sum over joint inclusion probabilities. */
  DOUBLE_SUM,
  /** Sums over the final respondents alone, of residuals without calibration factors. */
  EL_BESHIR
}
