/** The weighting report: one self-contained page that shows what a run did. */
@NullMarked
package org.counterweight.core.report;

import org.jspecify.annotations.NullMarked;
