package org.counterweight.core.report;

import org.counterweight.core.chain.ResponseModel;

/**
 * How many responded, and how evenly. Sums run over the rows that were asked, with the weights d
 * that come into the step and the estimated response probabilities ρ.
 *
 * <pre>
 *   R = 1 - 2 S,   S² = Σ d (ρ - mean ρ)² / (Σ d - 1)
 * </pre>
 *
 * <p>That is the R-indicator of Schouten, Cobben and Bethlehem, without a correction for its bias
 * in small samples. Where only respondents have a ρ, the sums run over them, with d/ρ for d.
 */
record ResponseRates(int asked, int responded, double weightedRate, double indicator) {
  static ResponseRates of(ResponseModel model, double[] weights) {
    int asked = 0;
    int responded = 0;
    double askedWeight = 0;
    double respondedWeight = 0;
    Moments all = new Moments();
    Moments respondents = new Moments();
    for (int k = 0; k < weights.length; k++) {
      if (model.asked().test(k)) {
        double propensity = model.propensity().applyAsDouble(k);
        asked++;
        askedWeight += weights[k];
        all.add(propensity, weights[k]);
        if (model.responded().test(k)) {
          responded++;
          respondedWeight += weights[k];
          respondents.add(propensity, weights[k] / propensity);
        }
      }
    }
    double deviation = Double.isNaN(all.deviation()) ? respondents.deviation() : all.deviation();
    return new ResponseRates(asked, responded, respondedWeight / askedWeight, 1 - 2 * deviation);
  }

  double rate() {
    return (double) responded / asked;
  }

  private static final class Moments {
    private double total;
    private double sum;
    private double squares;

    void add(double value, double weight) {
      if (weight != 0) {
        total += weight;
        sum += weight * value;
        squares += weight * value * value;
      }
    }

    double deviation() {
      return total > 1
          ? Math.sqrt(Math.max(0, squares - sum * sum / total) / (total - 1))
          : Double.NaN;
    }
  }
}
