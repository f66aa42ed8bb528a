/** The node Follow-up Subsample. */
@NullMarked
package org.counterweight.knime.design.followupsubsample;

import org.jspecify.annotations.NullMarked;
