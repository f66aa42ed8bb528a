package org.counterweight.core.nonresponse;

import org.counterweight.core.chain.Level;

/** Whether response rates and fits count each row by its incoming weight, or once. */
public enum Rate {
  WEIGHTED,
  UNWEIGHTED;

  /** c: what one copy of a row counts for. */
  double of(Level in, int row) {
    return this == WEIGHTED ? in.weights()[row] : 1;
  }
}
