package org.counterweight.knime.variance.twophasevariance;

import org.counterweight.knime.variance.EstimateParameters;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

/** The dialog of Two-Phase Variance. */
@LoadDefaultsForAbsentFields
final class TwoPhaseVarianceParameters extends EstimateParameters {}
