package org.counterweight.core.classical;

import java.util.List;

/**
 * A simple random sample of n from N, sorted into classes, with y seen on a simple random subsample
 * of m_c of the n_c units in each class. Weighting classes and the Hansen-Hurwitz follow-up are
 * both of this form. With w_c = n_c/n:
 *
 * <pre>
 * mean = Σ w_c ȳ_c
 * variance of N · mean = N Σ [(N - 1)(n_c - 1)/(n - 1) - (m_c - 1)] w_c s²_c / m_c
 *                      + N (N - n)/(n - 1) Σ w_c (ȳ_c - mean)²
 * </pre>
 *
 * <p>The variance is exactly unbiased and never negative. It is NaN if n = 1 &lt; N, or if a class
 * has m_c = 1 &lt; n_c.
 */
final class DoubleSample {
  /** A class with at least one observed unit. */
  record Part(int sampled, Moments observed) {}

  private final double population;
  private final int sampled;
  private final double mean;

  DoubleSample(double population, List<Part> parts) {
    this.population = population;
    this.sampled = parts.stream().mapToInt(Part::sampled).sum();
    this.mean = parts.stream().mapToDouble(part -> share(part) * part.observed().mean()).sum();
  }

  double mean() {
    return mean;
  }

  /** A class's term in the variance of the total. */
  double varianceTerm(Part part) {
    if (sampled == 1) {
      return population == 1 ? 0 : Double.NaN;
    }
    int observed = part.observed().count();
    double within = (population - 1) * (part.sampled() - 1) / (sampled - 1) - (observed - 1);
    return part.observed().varianceTimes(population * within * share(part) / observed)
        + population * (population - sampled) / (sampled - 1) * spread(part);
  }

  /** A class's term in the variance given the counts: that of N w_c ȳ_c, as if N_c were N w_c. */
  double conditionalVarianceTerm(Part part) {
    return part.observed().varianceOfTotal(population * part.sampled() / sampled);
  }

  /** A class's term in Oh and Scheuren's squared bias: (N - n)/(N - 1) N²/n w_c (ȳ_c - mean)². */
  double squaredBiasTerm(Part part) {
    if (sampled == 1) {
      return varianceTerm(part);
    }
    double correction = (population - sampled) / (population - 1);
    return correction * population * population / sampled * spread(part);
  }

  private double share(Part part) {
    return (double) part.sampled() / sampled;
  }

  private double spread(Part part) {
    double distance = part.observed().mean() - mean;
    return share(part) * distance * distance;
  }
}
