/**
 * Replicate weights: resampling the first-stage units, and redoing every step in each replicate.
 */
@NullMarked
package org.counterweight.core.replication;

import org.jspecify.annotations.NullMarked;
