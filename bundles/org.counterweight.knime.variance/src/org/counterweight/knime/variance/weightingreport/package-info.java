/** The node Weighting Report. */
@NullMarked
package org.counterweight.knime.variance.weightingreport;

import org.jspecify.annotations.NullMarked;
