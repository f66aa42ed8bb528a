package org.counterweight.knime.variance.weightingreport;

import java.util.Map;
import java.util.Optional;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.knime.OptionValues;
import org.counterweight.knime.variance.EstimateParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;

/** The dialog of Weighting Report. Its statistics are optional. */
@LoadDefaultsForAbsentFields
final class WeightingReportParameters extends EstimateParameters {
  @Widget(
      title = "Data file in the plan",
      description = "The path that the plan gives for the sample, relative to the plan.")
  String dataFile = "sample.csv";

  /** The step that gives the report's estimates, if any statistic is chosen. */
  Optional<PlanStep> estimates() {
    return asksForStatistics() ? Optional.of(step("estimate", Map.of())) : Optional.empty();
  }

  @Override
  protected void arrange(OptionValues options) {
    super.arrange(options);
    options.dropIf(true, "data-file");
  }
}
