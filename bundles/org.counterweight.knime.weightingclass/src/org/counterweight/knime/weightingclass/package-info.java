/** Counterweight's nonresponse nodes. */
@NullMarked
package org.counterweight.knime.weightingclass;

import org.jspecify.annotations.NullMarked;
