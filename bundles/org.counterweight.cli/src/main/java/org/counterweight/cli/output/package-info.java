/** Writes result tables as CSV, whole or not at all. */
@NullMarked
package org.counterweight.cli.output;

import org.jspecify.annotations.NullMarked;
