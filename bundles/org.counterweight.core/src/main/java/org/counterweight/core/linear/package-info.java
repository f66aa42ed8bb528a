/** Sparse model matrices, and the normal equations that regressions on them lead to. */
@NullMarked
package org.counterweight.core.linear;

import org.jspecify.annotations.NullMarked;
