/** The node Response Propensity. */
@NullMarked
package org.counterweight.knime.weightingclass.responsepropensity;

import org.jspecify.annotations.NullMarked;
