/** Counterweight's calibration nodes. */
@NullMarked
package org.counterweight.knime.calibration;

import org.jspecify.annotations.NullMarked;
