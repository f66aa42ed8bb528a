package org.counterweight.validation;

import org.apache.commons.math3.special.Erf;
import org.counterweight.validation.MadeToMeasure.Ratios;

/**
 * Huddleston's ratios under the approximation that explains his tables: a standard normal error
 * rounded to the nearest of the 14 points ±0.25, ±0.75, ..., ±3.25. Its variance is 1.019.
 */
final class HuddlestonGrid {
  private static final int POINTS_A_SIDE = 7;

  private HuddlestonGrid() {}

  static Ratios census(double beta, double delta) {
    double bias = 0;
    double mse = 0;
    for (int j = -POINTS_A_SIDE; j < POINTS_A_SIDE; j++) {
      double x = delta + j / 2.0 + 0.25;
      double error = x * Math.pow(x * x / (1 + x * x), beta) - delta;
      bias += mass(j) * error;
      mse += mass(j) * error * error;
    }
    return new Ratios(mse - bias * bias, mse);
  }

  /** A double sum over the errors of both means. It makes no use of the product's ρ. */
  static Ratios sample(double nonresponse, double fraction, double delta) {
    double v1 = 1 / (1 - nonresponse);
    double v2 = 1 / (nonresponse * fraction);
    double sigma = Math.sqrt(v1 + v2);
    double c = v1 / (v1 + v2);
    double bias = 0;
    double mse = 0;
    for (int i = -POINTS_A_SIDE; i < POINTS_A_SIDE; i++) {
      for (int j = -POINTS_A_SIDE; j < POINTS_A_SIDE; j++) {
        double first = Math.sqrt(v1) * (i / 2.0 + 0.25);
        double t = delta + (Math.sqrt(v2) * (j / 2.0 + 0.25) - first) / sigma;
        double weight = c + (nonresponse - c) * t * t / (1 + t * t);
        double error = first + sigma * (weight * t - nonresponse * delta);
        bias += mass(i) * mass(j) * error;
        mse += mass(i) * mass(j) * error * error;
      }
    }
    double classical = (1 - nonresponse) * (1 - nonresponse) * v1 + nonresponse * nonresponse * v2;
    return new Ratios((mse - bias * bias) / classical, mse / classical);
  }

  /** The probability of the point j/2 + 1/4. The outermost points take the tails. */
  private static double mass(int j) {
    int step = j < 0 ? -j - 1 : j;
    return tail(step / 2.0) - (step + 1 < POINTS_A_SIDE ? tail((step + 1) / 2.0) : 0);
  }

  private static double tail(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }
}
