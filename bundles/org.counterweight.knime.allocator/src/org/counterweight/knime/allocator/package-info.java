/** Counterweight's follow-up nodes. */
@NullMarked
package org.counterweight.knime.allocator;

import org.jspecify.annotations.NullMarked;
