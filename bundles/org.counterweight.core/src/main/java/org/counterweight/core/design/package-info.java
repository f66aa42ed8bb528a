/** How the sample was drawn: the first phase, and later phases drawn from it. */
@NullMarked
package org.counterweight.core.design;

import org.jspecify.annotations.NullMarked;
