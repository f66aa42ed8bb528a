/** The node Composite Estimator. */
@NullMarked
package org.counterweight.knime.allocator.compositeestimator;

import org.jspecify.annotations.NullMarked;
