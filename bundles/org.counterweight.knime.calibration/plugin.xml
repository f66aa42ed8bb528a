<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.knime.workbench.repository.nodes">
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.calibration.gregcalibration.GregCalibrationNodeFactory"
        after="org.counterweight.knime.poststratification.poststratification.PostStratificationNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.calibration.weighttrimming.WeightTrimmingNodeFactory"
        after="org.counterweight.knime.calibration.gregcalibration.GregCalibrationNodeFactory"/>
  </extension>
</plugin>
