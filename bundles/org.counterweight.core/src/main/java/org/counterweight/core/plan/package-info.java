/** Plans and histories: reading and writing them, and running their steps. */
@NullMarked
package org.counterweight.core.plan;

import org.jspecify.annotations.NullMarked;
