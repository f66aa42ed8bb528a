package org.counterweight.core.chain;

/**
 * The sample after a weighting step.
 *
 * @param weights the weight of one copy of each row; 0 for a row that has left the sample
 * @param copies how many times each row counts in every sum and count; 1 in the sample itself
 */
public record Level(double[] weights, double[] copies) {
  /** The weight of all of a row's copies. */
  public double mass(int row) {
    return weights[row] * copies[row];
  }
}
