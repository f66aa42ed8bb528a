/** The command line. Its flags and files are its interface; its Java classes are not. */
@NullMarked
package org.counterweight.cli;

import org.jspecify.annotations.NullMarked;
