/** Planning and drawing the follow-up of nonrespondents. */
@NullMarked
package org.counterweight.core.allocation;

import org.jspecify.annotations.NullMarked;
