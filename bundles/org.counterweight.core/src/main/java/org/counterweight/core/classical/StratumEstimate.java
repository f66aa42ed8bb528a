package org.counterweight.core.classical;

/**
 * Huddleston's estimate in one stratum, with a weight W of its own for the follow-up.
 *
 * @param rho the share of the Hansen-Hurwitz variance that is open to shrinking
 * @param classicalMse the error at W = p, on the same footing as the result's
 */
record StratumEstimate(
    FollowUpStratum stratum,
    Contrast contrast,
    Basis basis,
    double weight,
    double rho,
    BiasedMean result,
    double classicalMse) {

  private static final double CENSUS_FALL_BACK = 2.0;
  private static final double SAMPLE_FALL_BACK = 1.5;

  /** A σ below this share of the means is rounding error. */
  private static final double NEGLIGIBLE = 1e-12;

  /** Where the weight comes from. */
  enum Basis {
    SURVEY,
    PRIOR,
    FALL_BACK,
    HANSEN_HURWITZ
  }

  /**
   * The weight from the survey itself. It is random, which {@link Shrinkage} allows for:
   *
   * <pre>
   * W = c + (p - c) (t²/(1 + t²))^β            ρ = (p - c)² σ² / ((1 - p)² v1 + p² v2)
   * variance = V_HH (1 - ρ + ρ V(β, t))        bias = sign(p - c) √(ρ V_HH) B(β, t)
   * </pre>
   */
  static StratumEstimate fromSurvey(FollowUpStratum stratum, double beta, boolean fallBack) {
    Contrast contrast = stratum.contrast();
    if (!canShrink(stratum, contrast)) {
      return unshrunk(stratum, contrast, Basis.HANSEN_HURWITZ, Double.NaN);
    }
    double p = stratum.units().nonresponseRate();
    double t = contrast.standardised();
    double rho = rho(p, contrast);
    if (fallBack
        && Math.abs(t) > (stratum.units().isCensus() ? CENSUS_FALL_BACK : SAMPLE_FALL_BACK)) {
      return unshrunk(stratum, contrast, Basis.FALL_BACK, rho);
    }
    double room = p - contrast.precisionWeight();
    double weight = p - room * Shrinkage.shareRemoved(beta, t);
    double classical = stratum.hansenHurwitzVariance();
    Shrinkage shrinkage = Shrinkage.at(beta, t);
    BiasedMean result =
        new BiasedMean(
            stratum.meanAt(weight),
            Math.signum(room) * Math.sqrt(rho * classical) * shrinkage.bias() + 0.0,
            classical * (1 - rho * (1 - shrinkage.variance())));
    return new StratumEstimate(stratum, contrast, Basis.SURVEY, weight, rho, result, classical);
  }

  /**
   * The best fixed weight if a prior difference D holds: W = c + (p - c) T²/(1 + T²) with T = D/σ.
   * Its bias is (W - p) D.
   */
  static StratumEstimate fromPrior(FollowUpStratum stratum, Contrast prior) {
    if (!canShrink(stratum, prior)) {
      return unshrunk(stratum, prior, Basis.HANSEN_HURWITZ, Double.NaN);
    }
    double p = stratum.units().nonresponseRate();
    double weight =
        p - (p - prior.precisionWeight()) * Shrinkage.shareRemoved(1, prior.standardised());
    BiasedMean result =
        new BiasedMean(
            stratum.meanAt(weight), (weight - p) * prior.difference(), prior.varianceAt(weight));
    return new StratumEstimate(
        stratum, prior, Basis.PRIOR, weight, rho(p, prior), result, prior.varianceAt(p));
  }

  /** Whether there are two means to weigh, and a standard error to weigh them by. */
  boolean isWeighed() {
    return basis != Basis.HANSEN_HURWITZ;
  }

  private static boolean canShrink(FollowUpStratum stratum, Contrast contrast) {
    double p = stratum.units().nonresponseRate();
    double scale = Math.max(Math.abs(stratum.hansenHurwitzMean()), Math.abs(contrast.difference()));
    return p > 0 && p < 1 && contrast.sigma() > NEGLIGIBLE * scale;
  }

  private static double rho(double p, Contrast contrast) {
    double room = (p - contrast.precisionWeight()) * contrast.sigma();
    return Math.min(1, room * room / contrast.varianceAt(p));
  }

  private static StratumEstimate unshrunk(
      FollowUpStratum stratum, Contrast contrast, Basis basis, double rho) {
    double variance = stratum.hansenHurwitzVariance();
    BiasedMean result = new BiasedMean(stratum.hansenHurwitzMean(), 0, variance);
    return new StratumEstimate(
        stratum, contrast, basis, stratum.units().nonresponseRate(), rho, result, variance);
  }
}
