/** The node Follow-up Sampler. */
@NullMarked
package org.counterweight.knime.allocator.followupsampler;

import org.jspecify.annotations.NullMarked;
