package org.counterweight.core.classical;

import java.util.stream.IntStream;

/**
 * What it costs to estimate Δ by g(Δ + Z) instead of Δ + Z, where Z is standard normal and g(x) = x
 * (x²/(1 + x²))^β.
 *
 * <p>The expectations are sums over a grid of step 1/64 from -10 to 10. They are accurate to 1e-14
 * for whole β, and to 1e-6 for β ≥ 0.25.
 *
 * @param bias B = E g(Δ + Z) - Δ
 * @param meanSquare M = E (g(Δ + Z) - Δ)²
 */
record Shrinkage(double bias, double meanSquare) {
  private static final double STEP = 1.0 / 64;
  private static final int REACH = 640;
  private static final double[] MASS =
      IntStream.rangeClosed(0, REACH)
          .mapToDouble(j -> STEP * Math.exp(-j * STEP * j * STEP / 2) / Math.sqrt(2 * Math.PI))
          .toArray();

  static Shrinkage at(double beta, double delta) {
    if (beta == 0) {
      return new Shrinkage(0, 1);
    }
    double bias = 0;
    double meanSquare = 0;
    // Taking z and -z together makes the bias exactly odd in Δ.
    for (int j = REACH; j >= 0; j--) {
      double z = j * STEP;
      double above = z - (delta + z) * shareRemoved(beta, delta + z);
      double below = -z - (delta - z) * shareRemoved(beta, delta - z);
      double mass = j == 0 ? MASS[0] / 2 : MASS[j];
      bias += mass * (above + below);
      meanSquare += mass * (above * above + below * below);
    }
    return new Shrinkage(bias, meanSquare);
  }

  /** 1 - (x²/(1 + x²))^β, without cancellation for large x. It is 0 whenever β = 0. */
  static double shareRemoved(double beta, double x) {
    return beta == 0 ? 0 : -Math.expm1(-beta * Math.log1p(1 / (x * x)));
  }

  /** V = M - B². */
  double variance() {
    return Math.max(0, meanSquare - bias * bias);
  }
}
