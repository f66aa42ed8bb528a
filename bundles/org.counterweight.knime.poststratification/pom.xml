<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.counterweight</groupId>
    <artifactId>knime-parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../../knime-parent</relativePath>
  </parent>

  <artifactId>org.counterweight.knime.poststratification</artifactId>
  <packaging>eclipse-plugin</packaging>
</project>
