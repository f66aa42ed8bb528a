/** The node GREG Calibration. */
@NullMarked
package org.counterweight.knime.calibration.gregcalibration;

import org.jspecify.annotations.NullMarked;
