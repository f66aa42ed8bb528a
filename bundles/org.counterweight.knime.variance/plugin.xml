<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.knime.workbench.repository.nodes">
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.variance.twophasevariance.TwoPhaseVarianceNodeFactory"
        after="org.counterweight.knime.calibration.weighttrimming.WeightTrimmingNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.variance.replicateweights.ReplicateWeightsNodeFactory"
        after="org.counterweight.knime.variance.twophasevariance.TwoPhaseVarianceNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.variance.weightingreport.WeightingReportNodeFactory"
        after="org.counterweight.knime.variance.replicateweights.ReplicateWeightsNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.variance.minimummseestimator.MinimumMseEstimatorNodeFactory"
        after="org.counterweight.knime.weightingclass.compareadjustments.CompareAdjustmentsNodeFactory"/>
  </extension>
</plugin>
