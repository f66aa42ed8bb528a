/**
 * Steps that bend the weights towards totals or into bounds: post-strata, calibration and trimming.
 */
@NullMarked
package org.counterweight.core.calibration;

import org.jspecify.annotations.NullMarked;
