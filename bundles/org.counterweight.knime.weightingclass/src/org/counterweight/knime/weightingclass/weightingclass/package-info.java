/** The node Weighting Class. */
@NullMarked
package org.counterweight.knime.weightingclass.weightingclass;

import org.jspecify.annotations.NullMarked;
