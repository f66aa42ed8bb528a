package org.counterweight.core.variance;

import java.util.List;

/**
 * The record of one weighting step that the backward pass needs.
 *
 * @param weights the weights after it
 * @param rules its rules in forward order; a step that adjusts twice has two
 */
public record Trace(double[] weights, List<BackwardRule> rules) {}
