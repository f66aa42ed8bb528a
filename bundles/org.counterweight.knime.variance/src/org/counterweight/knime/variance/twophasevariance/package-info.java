/** The node Two-Phase Variance. */
@NullMarked
package org.counterweight.knime.variance.twophasevariance;

import org.jspecify.annotations.NullMarked;
