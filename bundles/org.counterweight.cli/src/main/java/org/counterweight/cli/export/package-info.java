/** Writes a plan as a KNIME workflow that holds its data. */
@NullMarked
package org.counterweight.cli.export;

import org.jspecify.annotations.NullMarked;
