package org.counterweight.core.allocation.domains;

import java.util.List;

/**
 * A variable in a domain, and the precision wanted of it. A number that is not given is NaN.
 *
 * @param se a target for the total's standard error, in place of the CV
 * @param size the domain's known size
 * @param bias the assumed bias of the respondents-only total, in place of the step's share
 */
record Goal(String variable, List<String> domain, double cv, double se, double size, double bias) {
  static Goal of(String variable, List<String> domain, double cv) {
    return new Goal(variable, domain, cv, Double.NaN, Double.NaN, Double.NaN);
  }

  boolean hasTarget() {
    return !Double.isNaN(cv) || !Double.isNaN(se);
  }

  /** The variable and the domain, which no other goal shares. */
  List<Object> key() {
    return List.of(variable, domain);
  }
}
