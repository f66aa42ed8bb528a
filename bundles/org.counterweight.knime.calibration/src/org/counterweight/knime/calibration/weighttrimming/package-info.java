/** The node Weight Trimming. */
@NullMarked
package org.counterweight.knime.calibration.weighttrimming;

import org.jspecify.annotations.NullMarked;
