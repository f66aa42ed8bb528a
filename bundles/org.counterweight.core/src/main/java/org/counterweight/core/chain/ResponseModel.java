package org.counterweight.core.chain;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Who responded, and how likely that was.
 *
 * @param asked the rows in the step's scope that are not known to be ineligible
 * @param responded the respondents among them
 * @param propensity an asked row's estimated response probability; NaN where the step has none
 */
public record ResponseModel(
    IntPredicate asked, IntPredicate responded, IntToDoubleFunction propensity) {}
