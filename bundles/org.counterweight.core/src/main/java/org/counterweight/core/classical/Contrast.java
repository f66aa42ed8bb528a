package org.counterweight.core.classical;

/**
 * How the nonrespondents of a stratum differ from its respondents, by the data or by prior values.
 *
 * @param difference the nonrespondents' mean less the respondents'
 * @param v1 the variance of the respondents' mean
 * @param v2 the variance of the follow-up's mean
 */
record Contrast(double difference, double v1, double v2) {
  /** σ = √(v1 + v2), the standard error of the difference. */
  double sigma() {
    return Math.sqrt(v1 + v2);
  }

  /** c = v1/σ²: the follow-up's weight if the two means were weighted by their precision. */
  double precisionWeight() {
    return v1 / (v1 + v2);
  }

  /** t = difference/σ. */
  double standardised() {
    return difference / sigma();
  }

  /** The variance of the mean that gives the follow-up a fixed weight W: (1 - W)² v1 + W² v2. */
  double varianceAt(double weight) {
    return (1 - weight) * (1 - weight) * v1 + weight * weight * v2;
  }
}
