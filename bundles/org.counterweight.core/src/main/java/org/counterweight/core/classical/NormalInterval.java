package org.counterweight.core.classical;

import org.apache.commons.math3.special.Erf;
import org.counterweight.core.step.Options;

/** The confidence interval estimate ± z √variance. */
record NormalInterval(double z) {
  static NormalInterval read(Options options) {
    double level = options.number("confidence", 0.95, c -> c > 0 && c < 1, "between 0 and 1");
    return new NormalInterval(Math.sqrt(2) * Erf.erfInv(level));
  }

  double low(double estimate, double variance) {
    return estimate - z * Math.sqrt(variance);
  }

  double high(double estimate, double variance) {
    return estimate + z * Math.sqrt(variance);
  }
}
