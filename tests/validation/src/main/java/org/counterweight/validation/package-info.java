/** The validation: published figures and a coverage study, both through plans as users run them. */
@NullMarked
package org.counterweight.validation;

import org.jspecify.annotations.NullMarked;
