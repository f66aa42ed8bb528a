<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.knime.workbench.repository.categories">
    <category
        level-id="survey-weighting"
        name="Survey Weighting"
        description="Weight a survey for nonresponse, estimate with honest standard errors, and plan the follow-up."
        icon="icons/icon.png"
        path="/"/>
  </extension>
</plugin>
