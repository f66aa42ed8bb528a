/** The node Post-Stratification. */
@NullMarked
package org.counterweight.knime.poststratification.poststratification;

import org.jspecify.annotations.NullMarked;
