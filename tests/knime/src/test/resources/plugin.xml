<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension point="org.knime.workbench.repository.nodes">
    <node category-path="/" factory-class="org.counterweight.tests.knime.harness.ScriptedNodes$Source"/>
    <node category-path="/" factory-class="org.counterweight.tests.knime.harness.ScriptedNodes$Pass"/>
  </extension>
</plugin>
