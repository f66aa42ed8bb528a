/**
 * The variance of a weighting chain by phase: kernels, backward rules, and the pass through them.
 */
@NullMarked
package org.counterweight.core.variance;

import org.jspecify.annotations.NullMarked;
