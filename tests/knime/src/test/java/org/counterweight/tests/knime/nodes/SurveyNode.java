package org.counterweight.tests.knime.nodes;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The nodes. Saved workflows hold these factory names and port groups. */
enum SurveyNode {
  SURVEY_DESIGN("design", "design", "SurveyDesign", "joint-probabilities"),
  FOLLOW_UP_SUBSAMPLE("subsample", "design", "FollowUpSubsample", "joint-probabilities"),
  WEIGHTING_CLASS("weighting-class", "weightingclass", "WeightingClass"),
  RESPONSE_PROPENSITY("propensity", "weightingclass", "ResponsePropensity"),
  COMPARE_ADJUSTMENTS("compare-adjustments", "weightingclass", "CompareAdjustments"),
  POST_STRATIFICATION("post-stratify", "poststratification", "PostStratification", "totals"),
  GREG_CALIBRATION("calibrate", "calibration", "GregCalibration", "totals"),
  WEIGHT_TRIMMING("trim", "calibration", "WeightTrimming"),
  TWO_PHASE_VARIANCE("estimate", "variance", "TwoPhaseVariance"),
  MINIMUM_MSE_ESTIMATOR("minimum-mse", "variance", "MinimumMseEstimator", "priors"),
  REPLICATE_WEIGHTS("replicate", "variance", "ReplicateWeights"),
  WEIGHTING_REPORT("report", "variance", "WeightingReport", "cost-curve"),
  FOLLOW_UP_ALLOCATOR(
      "allocate", "allocator", "FollowUpAllocator", "targets", "costs", "stratum-sizes"),
  FOLLOW_UP_PLANNER("plan-follow-up", "allocator", "FollowUpPlanner", "costs", "targets"),
  SAMPLE_SIZE_PLANNER("plan-sample-size", "allocator", "SampleSizePlanner"),
  FOLLOW_UP_SAMPLER("draw-follow-up", "allocator", "FollowUpSampler", "from"),
  COMPOSITE_ESTIMATOR("composite", "allocator", "CompositeEstimator");

  private final String kind;
  private final String factory;
  private final String tables;

  SurveyNode(String kind, String bundle, String name, String... tables) {
    this.kind = kind;
    this.factory =
        "org.counterweight.knime.%s.%s.%sNodeFactory"
            .formatted(bundle, name.toLowerCase(Locale.ROOT), name);
    this.tables = String.join(" ", tables);
  }

  static SurveyNode of(String kind) {
    return Stream.of(values()).filter(node -> node.kind.equals(kind)).findFirst().orElseThrow();
  }

  /** Its step in a plan. The report has none, and is called "report" in these tests. */
  String kind() {
    return kind;
  }

  String factory() {
    return factory;
  }

  /** The options that are ports, in their order. */
  List<String> tableOptions() {
    return tables.isEmpty() ? List.of() : List.of(tables.split(" ", -1));
  }
}
