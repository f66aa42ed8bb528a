package org.counterweight.core.classical;

/**
 * One estimator's result for one variable. What cannot be estimated is NaN.
 *
 * @param conditionalVariance the variance given the counts of each class
 * @param squaredBias the average square of the error that those counts cause
 * @param betweenClusters the part of the variance that comes from the spread of cluster totals
 * @param classTerms each class's term in the variance; none for the unadjusted estimator
 */
record AdjustedTotal(
    double total,
    double variance,
    double conditionalVariance,
    double squaredBias,
    double betweenClusters,
    double mean,
    double varianceOfMean,
    double[] classTerms) {

  /** Oh and Scheuren's mean square error. */
  double mse() {
    return conditionalVariance + squaredBias;
  }

  /** A class's share of the variance. */
  double share(int responseClass) {
    return classTerms[responseClass] / variance;
  }
}
