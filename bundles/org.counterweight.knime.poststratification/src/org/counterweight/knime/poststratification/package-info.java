/** Counterweight's post-stratification node. */
@NullMarked
package org.counterweight.knime.poststratification;

import org.jspecify.annotations.NullMarked;
