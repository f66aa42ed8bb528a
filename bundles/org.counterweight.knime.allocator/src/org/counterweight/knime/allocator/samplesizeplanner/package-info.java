/** The node Sample Size Planner. */
@NullMarked
package org.counterweight.knime.allocator.samplesizeplanner;

import org.jspecify.annotations.NullMarked;
