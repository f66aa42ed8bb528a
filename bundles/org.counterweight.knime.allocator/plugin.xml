<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.knime.workbench.repository.nodes">
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.allocator.samplesizeplanner.SampleSizePlannerNodeFactory"
        after="org.counterweight.knime.variance.minimummseestimator.MinimumMseEstimatorNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.allocator.followupplanner.FollowUpPlannerNodeFactory"
        after="org.counterweight.knime.allocator.samplesizeplanner.SampleSizePlannerNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.allocator.followupallocator.FollowUpAllocatorNodeFactory"
        after="org.counterweight.knime.allocator.followupplanner.FollowUpPlannerNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.allocator.followupsampler.FollowUpSamplerNodeFactory"
        after="org.counterweight.knime.allocator.followupallocator.FollowUpAllocatorNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.allocator.compositeestimator.CompositeEstimatorNodeFactory"
        after="org.counterweight.knime.allocator.followupsampler.FollowUpSamplerNodeFactory"/>
  </extension>
</plugin>
