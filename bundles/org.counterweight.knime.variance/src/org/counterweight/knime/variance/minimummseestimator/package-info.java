/** The node Minimum-MSE Estimator. */
@NullMarked
package org.counterweight.knime.variance.minimummseestimator;

import org.jspecify.annotations.NullMarked;
