/** The node Replicate Weights. */
@NullMarked
package org.counterweight.knime.variance.replicateweights;

import org.jspecify.annotations.NullMarked;
