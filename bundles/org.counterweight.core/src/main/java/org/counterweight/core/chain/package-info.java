/** The chain of weighting steps, and what a step must do to take part in it. */
@NullMarked
package org.counterweight.core.chain;

import org.jspecify.annotations.NullMarked;
