/** Estimates with their standard errors, for the whole population and for domains. */
@NullMarked
package org.counterweight.core.estimation;

import org.jspecify.annotations.NullMarked;
