package org.counterweight.core.allocation.planning;

/**
 * Hansen and Hurwitz's design: a simple random sample of n from N, and a follow-up of the share f
 * of its nonrespondents.
 *
 * <pre>
 *   variance of the mean = (1/n - 1/N) S² + (1/f - 1) P S2² / n
 *   expected cost        = n (u + c2 P f)                        u = c0 + c1 (1 - P)
 * </pre>
 *
 * @param population N
 * @param nonresponse P, the share that does not respond at first
 * @param variance S², of all units
 * @param nonrespondentVariance S2²
 * @param unitCost u, above 0
 * @param followUpCost c2
 */
record Scenario(
    double population,
    double nonresponse,
    double variance,
    double nonrespondentVariance,
    double unitCost,
    double followUpCost) {

  /** A sample size n and a subsampling rate f. */
  record Size(double n, double f) {}

  double varianceAt(Size size) {
    return (1 / size.n - 1 / population) * variance + (1 / size.f - 1) * hidden() / size.n;
  }

  double costAt(Size size) {
    return size.n * (unitCost + followUpCost * nonresponse * size.f);
  }

  /** Whether U = S² - P S2² is not above 0, which leaves no variance among the respondents. */
  boolean isDegenerate() {
    return variance <= hidden();
  }

  /** f = √(S2² u / (c2 U)), at most 1. */
  double bestRate() {
    if (isDegenerate() || followUpCost == 0 || nonresponse == 0) {
      return 1;
    }
    return Math.min(
        1, Math.sqrt(nonrespondentVariance * unitCost / (followUpCost * (variance - hidden()))));
  }

  /** The size that just meets a variance at a rate. If that exceeds N, the rate rises instead. */
  Size forVariance(double target, double f) {
    double n = (variance + (1 / f - 1) * hidden()) / (target + variance / population);
    return n <= population
        ? new Size(n, f)
        : new Size(population, f == 1 ? 1 : hidden() / (population * target + hidden()));
  }

  /** The size that just spends a budget at a rate. If that exceeds N, the rate rises instead. */
  Size forBudget(double budget, double f) {
    double n = budget / (unitCost + followUpCost * nonresponse * f);
    if (n <= population) {
      return new Size(n, f);
    }
    return new Size(
        population, Math.min(1, (budget / population - unitCost) / (followUpCost * nonresponse)));
  }

  /** Z = P S2². */
  private double hidden() {
    return nonresponse * nonrespondentVariance;
  }
}
