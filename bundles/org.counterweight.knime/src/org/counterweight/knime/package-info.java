/** Runs any step of a plan as a KNIME node: tables, histories, progress, messages and dialogs. */
@NullMarked
package org.counterweight.knime;

import org.jspecify.annotations.NullMarked;
