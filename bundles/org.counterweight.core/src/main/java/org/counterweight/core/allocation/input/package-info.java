/** The tables and options that several follow-up steps read alike. */
@NullMarked
package org.counterweight.core.allocation.input;

import org.jspecify.annotations.NullMarked;
