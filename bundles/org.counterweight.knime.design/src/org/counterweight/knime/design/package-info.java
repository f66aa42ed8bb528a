/** Counterweight's design nodes. */
@NullMarked
package org.counterweight.knime.design;

import org.jspecify.annotations.NullMarked;
