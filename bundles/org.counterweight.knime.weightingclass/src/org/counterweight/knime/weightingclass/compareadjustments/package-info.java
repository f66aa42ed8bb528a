/** The node Compare Adjustments. */
@NullMarked
package org.counterweight.knime.weightingclass.compareadjustments;

import org.jspecify.annotations.NullMarked;
