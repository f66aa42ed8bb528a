/** Least-cost designs under variance constraints, each with a lower bound that certifies it. */
@NullMarked
package org.counterweight.core.allocation.solver;

import org.jspecify.annotations.NullMarked;
