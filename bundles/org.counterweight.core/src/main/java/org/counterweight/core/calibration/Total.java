package org.counterweight.core.calibration;

/**
 * One column of a calibration model.
 *
 * @param known its total, or NaN if earlier weights estimate it
 * @param tolerance the relative miss that is allowed; 0 if it must be met
 */
record Total(String variable, String category, double known, double tolerance) {
  boolean isEstimated() {
    return Double.isNaN(known);
  }

  /** Whether a ridge approaches it. A share of 0 leaves no room, so a total of 0 is met. */
  boolean isApproached() {
    return tolerance > 0 && known != 0;
  }

  String name() {
    return name(variable, category);
  }

  static String name(String variable, String category) {
    if (variable.equals("*")) {
      return "the population count";
    }
    return category.isEmpty() ? variable : variable + "=" + category;
  }
}
