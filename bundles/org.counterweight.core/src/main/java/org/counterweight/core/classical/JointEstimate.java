package org.counterweight.core.classical;

import java.util.List;
import org.counterweight.core.linear.Sum;

/**
 * The weights that together minimise the error of the overall mean (Huddleston's Case II). With the
 * population shares P, a_h = P_h (p_h - c_h) σ_h and Q = Σ t_h²:
 *
 * <pre>
 * b = -Σ a_h t_h / (1 + Q), the overall bias          W_h = c_h - t_h b / (P_h σ_h)
 * from prior values:   mse = Σ P_h² ((1 - W_h)² v1_h + W_h² v2_h) + b²
 * from the survey:     mse = V_HH - 2 Σ a_h²/(1 + Q) + 5 b²          by Stein's identity
 * </pre>
 *
 * <p>A stratum with nothing to weigh keeps W = p and stays out of the sums. Weights may lie outside
 * 0 to 1, and Stein's estimate may be negative.
 */
record JointEstimate(double[] weights, double mean, double mse) {
  static JointEstimate of(double[] shares, List<StratumEstimate> strata, boolean fromPriors) {
    double signal = 1;
    double pull = 0;
    double room = 0;
    for (int h = 0; h < shares.length; h++) {
      StratumEstimate one = strata.get(h);
      if (one.isWeighed()) {
        Contrast contrast = one.contrast();
        double p = one.stratum().units().nonresponseRate();
        double a = shares[h] * (p - contrast.precisionWeight()) * contrast.sigma();
        double t = contrast.standardised();
        signal += t * t;
        pull += a * t;
        room += a * a;
      }
    }
    double bias = -pull / signal;
    double[] weights = new double[shares.length];
    Sum mean = new Sum();
    Sum variance = new Sum();
    for (int h = 0; h < shares.length; h++) {
      StratumEstimate one = strata.get(h);
      Contrast contrast = one.contrast();
      weights[h] =
          one.isWeighed()
              ? contrast.precisionWeight()
                  - contrast.standardised() * bias / (shares[h] * contrast.sigma())
              : one.weight();
      mean.add(shares[h] * one.stratum().meanAt(weights[h]));
      double own =
          fromPriors && one.isWeighed() ? contrast.varianceAt(weights[h]) : one.classicalMse();
      variance.add(shares[h] * shares[h] * own);
    }
    double correction = fromPriors ? bias * bias : 5 * bias * bias - 2 * room / signal;
    return new JointEstimate(weights, mean.value(), variance.value() + correction);
  }
}
