package org.counterweight.core.calibration;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.counterweight.core.linear.Link;

/**
 * The function F that gives a row's factor g from u = q x'β, within that row's bounds L and U.
 *
 * <pre>
 *   linear, truncated   g = 1 + u, cut at the bounds         F' = 1
 *   raking              g = exp(u), cut at the bounds        F' = g
 *   logit               g rises from L through 1 to U        F' = (g - L)(U - g)/((1 - L)(U - 1))
 * </pre>
 *
 * <p>F' is 0 where g is cut. If bounds on the weight exclude g = 1 for a row, its logit curve
 * passes through the middle of its bounds instead.
 *
 * @param weights the incoming weight of each row, which turns bounds on the weight into bounds on g
 */
record Distance(Calibrate.Method method, Bounds factor, Bounds weight, double[] weights)
    implements Link {
  @Override
  public double lower(int row) {
    double least = method == Calibrate.Method.RAKING ? Math.max(0, factor.lower()) : factor.lower();
    return isWeightBounded(row) ? Math.max(least, weight.lower() / weights[row]) : least;
  }

  @Override
  public double upper(int row) {
    return isWeightBounded(row)
        ? Math.min(factor.upper(), weight.upper() / weights[row])
        : factor.upper();
  }

  private boolean isWeightBounded(int row) {
    return weight.isSet() && weights[row] > 0;
  }

  @Override
  public boolean isTruncated() {
    return method != Calibrate.Method.LOGIT && (factor.isSet() || weight.isSet());
  }

  @Override
  public double value(int row, double u) {
    double lower = lower(row);
    double upper = upper(row);
    if (method != Calibrate.Method.LOGIT || lower >= upper) {
      double g = method == Calibrate.Method.RAKING ? Math.exp(u) : 1 + u;
      return g < lower ? lower : Math.min(g, upper);
    }
    double below = centre(lower, upper) - lower;
    double above = upper - lower - below;
    return lower
        + (upper - lower) / (1 + above / below * Math.exp(-u * (upper - lower) / (below * above)));
  }

  @Override
  public double slope(int row, double g) {
    double lower = lower(row);
    double upper = upper(row);
    if (!(g > lower && g < upper)) {
      return 0;
    }
    return switch (method) {
      case LINEAR, TRUNCATED -> 1;
      case RAKING -> g;
      case LOGIT ->
          (g - lower)
              * (upper - g)
              / ((centre(lower, upper) - lower) * (upper - centre(lower, upper)));
    };
  }

  /**
   * The derivative of the new weight with respect to the old one, at a fixed β. It is g, unless a
   * bound on the weight is one of the row's bounds on g, and so moves with the old weight.
   */
  double weightSlope(int row, double g) {
    double lower = lower(row);
    double upper = upper(row);
    // The derivatives of the bounds on g with respect to the logarithm of the old weight.
    double dLower = isWeightBounded(row) && lower == weight.lower() / weights[row] ? -lower : 0;
    double dUpper = isWeightBounded(row) && upper == weight.upper() / weights[row] ? -upper : 0;
    if (!(g > lower && g < upper)) {
      return g + (g <= lower ? dLower : dUpper);
    }
    if (method != Calibrate.Method.LOGIT) {
      return g;
    }
    // g = L + (U - L) s, with logit s = log(below/above) + u (1/below + 1/above).
    double below = centre(lower, upper) - lower;
    double above = upper - lower - below;
    double dCentre = lower < 1 && upper > 1 ? 0 : (dLower + dUpper) / 2;
    double dBelow = (dCentre - dLower) / below;
    double dAbove = (dUpper - dCentre) / above;
    double s = (g - lower) / (upper - lower);
    double u = Math.log((g - lower) * above / ((upper - g) * below)) / (1 / below + 1 / above);
    double dLogit = dBelow - dAbove - u * (dBelow / below + dAbove / above);
    return g + (1 - s) * dLower + s * dUpper + (upper - lower) * s * (1 - s) * dLogit;
  }

  private static double centre(double lower, double upper) {
    return lower < 1 && upper > 1 ? 1 : (lower + upper) / 2;
  }

  /** The first row whose bounds on the factor and on the weight exclude each other. */
  OptionalInt impossibleRow() {
    return IntStream.range(0, weight.isSet() ? weights.length : 0)
        .filter(row -> lower(row) > upper(row))
        .findFirst();
  }
}
