<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.knime.workbench.repository.nodes">
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.poststratification.poststratification.PostStratificationNodeFactory"
        after="org.counterweight.knime.weightingclass.responsepropensity.ResponsePropensityNodeFactory"/>
  </extension>
</plugin>
