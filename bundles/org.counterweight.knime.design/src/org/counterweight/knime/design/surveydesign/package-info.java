/** The node Survey Design. */
@NullMarked
package org.counterweight.knime.design.surveydesign;

import org.jspecify.annotations.NullMarked;
