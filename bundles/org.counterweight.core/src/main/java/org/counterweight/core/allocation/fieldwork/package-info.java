/** Drawing the follow-up, and estimating once it is done. */
@NullMarked
package org.counterweight.core.allocation.fieldwork;

import org.jspecify.annotations.NullMarked;
