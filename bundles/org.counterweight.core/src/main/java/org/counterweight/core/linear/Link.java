package org.counterweight.core.linear;

/** A rising function F that turns a row's linear predictor into a factor or a probability. */
public interface Link {
  double value(int row, double predictor);

  /** F' at the point where F has the given value. */
  double slope(int row, double value);

  /** The greatest lower bound of F. */
  double lower(int row);

  /** The least upper bound of F. */
  double upper(int row);

  /** Whether F is cut off at a bound, so that its slope can be exactly 0. */
  boolean isTruncated();
}
