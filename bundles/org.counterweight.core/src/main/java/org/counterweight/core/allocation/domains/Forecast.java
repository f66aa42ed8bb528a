package org.counterweight.core.allocation.domains;

import java.util.function.IntToDoubleFunction;
import org.counterweight.core.allocation.solver.Sparse;

/**
 * The anticipated mean square error of one goal, if m_g nonrespondents are tried in each cell:
 *
 * <pre>
 *   V1 + α² (VR + b²) + (1 - α)² V2        V2 = Σ_g (a_g/m_g - A_g/M_g)
 * </pre>
 *
 * @param attempts a, which is A where every attempt gets an answer
 * @param census Σ A_g/M_g
 * @param bias b, the assumed bias of the respondents-only total
 */
record Forecast(Goal goal, Measure measure, Sparse attempts, double census, double bias) {
  /** How the answers will be weighted when only a share q of the attempts gets one. */
  enum FollowUpNonresponse {
    /** By the number who answer: a = A/q. */
    REWEIGHTED,
    /** By the expected number: a = A + Q (1 - q)/q. */
    KNOWN_RATE
  }

  static Forecast of(
      Goal goal, Measure measure, CellTerms terms, FollowUpNonresponse rule, double biasShare) {
    double[] a = new double[terms.count()];
    Sparse spread = measure.spread();
    for (int i = 0; i < spread.size(); i++) {
      a[spread.indices()[i]] = spread.values()[i];
    }
    Sparse lost = rule == FollowUpNonresponse.REWEIGHTED ? spread : measure.squares();
    for (int i = 0; i < lost.size(); i++) {
      int g = lost.indices()[i];
      a[g] += lost.values()[i] * (1 / terms.responseRates()[g] - 1);
    }
    return new Forecast(
        goal,
        measure,
        Sparse.of(a),
        spread.dot(g -> 1.0 / terms.nonrespondents()[g]),
        Double.isNaN(goal.bias()) ? biasShare * measure.total() : goal.bias());
  }

  /** Whether there is a variance to go by, and a total to compare it with if that is needed. */
  boolean isEstimable() {
    return !hasTooFewRespondents() && (measure.total() != 0 || !Double.isNaN(goal.se()));
  }

  boolean hasTooFewRespondents() {
    return measure.respondents() < 2;
  }

  boolean constrains() {
    return goal.hasTarget() && isEstimable();
  }

  /** T, the variance that the target allows. */
  double allowed() {
    double se = Double.isNaN(goal.se()) ? goal.cv() * measure.total() : goal.se();
    return se * se;
  }

  /** V2. */
  double followUpVariance(IntToDoubleFunction counts) {
    return Math.max(0, attempts.dot(g -> 1 / counts.applyAsDouble(g)) - census);
  }

  /** VR + b². */
  double respondentsError() {
    return measure.response() + bias * bias;
  }

  /** What no follow-up can reduce. */
  double floor(double alpha) {
    return measure.firstPhase() + (alpha == 0 ? 0 : alpha * alpha * respondentsError());
  }

  double variance(double alpha, int[] counts) {
    return floor(alpha) + (1 - alpha) * (1 - alpha) * followUpVariance(g -> counts[g]);
  }

  /** The CV at a variance; NaN if the total is 0 or there are too few respondents. */
  double cv(double variance) {
    return hasTooFewRespondents() || measure.total() == 0
        ? Double.NaN
        : Math.sqrt(variance) / Math.abs(measure.total());
  }
}
