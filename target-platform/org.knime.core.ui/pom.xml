<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.counterweight</groupId>
    <artifactId>knime-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../../knime-parent</relativePath>
  </parent>

  <artifactId>org.knime.core.ui</artifactId>
  <version>5.8.0</version>
  <packaging>eclipse-plugin</packaging>
  <name>Declarations of org.knime.core.ui</name>

  <properties>
    <!-- Signatures without behaviour, shaped by KNIME: there is nothing for Error Prone to judge. -->
    <knime.lint.skip>true</knime.lint.skip>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
  </properties>
</project>
