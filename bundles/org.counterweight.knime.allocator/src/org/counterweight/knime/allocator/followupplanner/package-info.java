/** The node Follow-up Planner. */
@NullMarked
package org.counterweight.knime.allocator.followupplanner;

import org.jspecify.annotations.NullMarked;
