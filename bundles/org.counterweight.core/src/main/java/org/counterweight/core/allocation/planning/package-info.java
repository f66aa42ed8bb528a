/** Planning before fieldwork: sampling fractions, waves and sample sizes. */
@NullMarked
package org.counterweight.core.allocation.planning;

import org.jspecify.annotations.NullMarked;
