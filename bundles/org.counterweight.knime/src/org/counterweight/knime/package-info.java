/** Counterweight's bridge between KNIME and the core. */
@NullMarked
package org.counterweight.knime;

import org.jspecify.annotations.NullMarked;
