<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.knime.workbench.repository.nodes">
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.design.surveydesign.SurveyDesignNodeFactory"/>
    <node
        category-path="/survey-weighting"
        factory-class="org.counterweight.knime.design.followupsubsample.FollowUpSubsampleNodeFactory"
        after="org.counterweight.knime.design.surveydesign.SurveyDesignNodeFactory"/>
  </extension>
</plugin>
