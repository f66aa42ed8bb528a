/** The follow-up allocator: how many nonrespondents to follow up in each cell. */
@NullMarked
package org.counterweight.core.allocation.domains;

import org.jspecify.annotations.NullMarked;
