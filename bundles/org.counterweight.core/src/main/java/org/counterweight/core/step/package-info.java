/** What every plan step has: options, the columns it reads, the tables it gives, and notes. */
@NullMarked
package org.counterweight.core.step;

import org.jspecify.annotations.NullMarked;
