<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.knime.workbench.repository.nodes">
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.weightingclass.weightingclass.WeightingClassNodeFactory"
        after="org.counterweight.knime.design.followupsubsample.FollowUpSubsampleNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.weightingclass.responsepropensity.ResponsePropensityNodeFactory"
        after="org.counterweight.knime.weightingclass.weightingclass.WeightingClassNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.weightingclass.compareadjustments.CompareAdjustmentsNodeFactory"
        after="org.counterweight.knime.variance.weightingreport.WeightingReportNodeFactory"/>
  </extension>
</plugin>
