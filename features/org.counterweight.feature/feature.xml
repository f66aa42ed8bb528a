<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.counterweight.feature" label="Counterweight Survey Weighting" version="1.0.0.qualifier" provider-name="Counterweight">
  <description>
    Nodes that weight a survey for nonresponse, give standard errors for the whole chain of weights,
    and plan the cheapest follow-up that meets precision targets.
  </description>

  <requires>
    <import plugin="org.knime.core" version="5.8.0" match="compatible"/>
    <import plugin="org.knime.core.ui" version="5.8.0" match="compatible"/>
  </requires>

  <plugin id="org.counterweight.core" version="0.0.0" unpack="false"/>
  <plugin id="org.counterweight.knime" version="0.0.0" unpack="false"/>
  <plugin id="org.counterweight.knime.design" version="0.0.0" unpack="false"/>
  <plugin id="org.counterweight.knime.weightingclass" version="0.0.0" unpack="false"/>
  <plugin id="org.counterweight.knime.poststratification" version="0.0.0" unpack="false"/>
  <plugin id="org.counterweight.knime.calibration" version="0.0.0" unpack="false"/>
  <plugin id="org.counterweight.knime.variance" version="0.0.0" unpack="false"/>
  <plugin id="org.counterweight.knime.allocator" version="0.0.0" unpack="false"/>
</feature>
