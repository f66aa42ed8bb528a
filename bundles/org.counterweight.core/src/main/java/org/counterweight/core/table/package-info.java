/** Columnar tables, and the refusal of bad input. Arrays are shared, never copied or changed. */
@NullMarked
package org.counterweight.core.table;

import org.jspecify.annotations.NullMarked;
