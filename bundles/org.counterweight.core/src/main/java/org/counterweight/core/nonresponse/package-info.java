/** Adjustments for nonresponse by weighting classes and by a logistic model. */
@NullMarked
package org.counterweight.core.nonresponse;

import org.jspecify.annotations.NullMarked;
