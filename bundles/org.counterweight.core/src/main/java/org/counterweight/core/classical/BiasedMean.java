package org.counterweight.core.classical;

import java.util.List;
import org.counterweight.core.linear.Sum;

/** An estimate of a mean, with its bias and its variance. */
public record BiasedMean(double mean, double bias, double variance) {
  /**
   * The mean over independent strata with population shares P: the means and the biases add up with
   * the factor P, and the variances with P².
   */
  public static BiasedMean overall(double[] shares, List<BiasedMean> strata) {
    return new BiasedMean(
        Sum.of(shares.length, h -> shares[h] * strata.get(h).mean()),
        Sum.of(shares.length, h -> shares[h] * strata.get(h).bias()),
        Sum.of(shares.length, h -> shares[h] * shares[h] * strata.get(h).variance()));
  }

  /** Σ P² mse. This is Huddleston's figure, which ignores that biases of one sign pile up. */
  public static double summedMse(double[] shares, List<BiasedMean> strata) {
    return Sum.of(shares.length, h -> shares[h] * shares[h] * strata.get(h).mse());
  }

  public double mse() {
    return variance + bias * bias;
  }
}
