/** Reads plans and tables from files as people save them. */
@NullMarked
package org.counterweight.cli.input;

import org.jspecify.annotations.NullMarked;
