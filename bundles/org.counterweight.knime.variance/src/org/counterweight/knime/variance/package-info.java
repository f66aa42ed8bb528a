/** Counterweight's variance nodes. */
@NullMarked
package org.counterweight.knime.variance;

import org.jspecify.annotations.NullMarked;
