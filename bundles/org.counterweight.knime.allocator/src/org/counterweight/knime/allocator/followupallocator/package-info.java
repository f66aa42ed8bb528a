/** The node Follow-up Allocator. */
@NullMarked
package org.counterweight.knime.allocator.followupallocator;

import org.jspecify.annotations.NullMarked;
