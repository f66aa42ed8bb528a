/** The classical nonresponse estimators, in their closed forms. */
@NullMarked
package org.counterweight.core.classical;

import org.jspecify.annotations.NullMarked;
