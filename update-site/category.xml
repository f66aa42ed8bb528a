<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.counterweight.feature">
    <category name="counterweight"/>
  </feature>
  <bundle id="org.apache.commons.math3"/>
  <bundle id="org.snakeyaml.engine"/>
  <category-def name="counterweight" label="Counterweight">
    <description>Survey weighting, variance estimation and follow-up planning.</description>
  </category-def>
</site>
