<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.counterweight</groupId>
    <artifactId>counterweight</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>..</relativePath>
  </parent>

  <artifactId>knime-parent</artifactId>
  <packaging>pom</packaging>
  <name>Counterweight for KNIME</name>

  <modules>
    <module>../bundles/org.counterweight.knime</module>
    <module>../bundles/org.counterweight.knime.design</module>
    <module>../bundles/org.counterweight.knime.weightingclass</module>
    <module>../bundles/org.counterweight.knime.poststratification</module>
    <module>../bundles/org.counterweight.knime.calibration</module>
    <module>../bundles/org.counterweight.knime.variance</module>
    <module>../bundles/org.counterweight.knime.allocator</module>
    <module>../features/org.counterweight.feature</module>
    <module>../update-site</module>
    <module>../templates</module>
    <module>../tests/installation</module>
    <module>../tests/knime</module>
  </modules>

  <properties>
    <!-- The last line of Tycho that runs on Maven 3.8. -->
    <tycho.version>3.0.5</tycho.version>
    <knime.lint.skip>false</knime.lint.skip>
    <!-- -Dquick overrides this, and so leaves out the second compiler pass. -->
    <quick>${knime.lint.skip}</quick>
  </properties>

  <!-- The declarations carry KNIME's version, so the core's is taken from the parent. -->
  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.counterweight</groupId>
        <artifactId>org.counterweight.core</artifactId>
        <version>${project.parent.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <!-- Tycho adds these to the target platform. A bundle sees only what its manifest asks for. -->
  <dependencies>
    <dependency>
      <groupId>org.counterweight</groupId>
      <artifactId>org.counterweight.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-maven-plugin</artifactId>
        <version>${tycho.version}</version>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <pomDependencies>consider</pomDependencies>
          <executionEnvironment>JavaSE-17</executionEnvironment>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-compiler-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <useProjectSettings>false</useProjectSettings>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-packaging-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <skipPomGeneration>true</skipPomGeneration>
        </configuration>
      </plugin>
      <!-- Tycho compiles with Eclipse's compiler. This javac pass over the same sources is for Error
           Prone and NullAway. Unlike compile, testCompile leaves the module's artifact alone. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>lint</id>
            <phase>prepare-package</phase>
            <goals><goal>testCompile</goal></goals>
            <configuration>
              <skip>${quick}</skip>
              <compileSourceRoots><root>${project.basedir}/src</root></compileSourceRoots>
              <outputDirectory>${project.build.directory}/lint-classes</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <!-- Where KNIME's classes come from. The first profile yields to either of the others.
       Only it has the javac pass, since Maven cannot see into the jars of a real KNIME bundle. -->
  <profiles>
    <profile>
      <id>declarations</id>
      <activation><activeByDefault>true</activeByDefault></activation>
      <modules>
        <module>../target-platform/org.knime.core</module>
        <module>../target-platform/org.knime.core.ui</module>
      </modules>
    </profile>
    <profile>
      <id>knime-installation</id>
      <activation><property><name>knime.home</name></property></activation>
      <properties>
        <knime.lint.skip>true</knime.lint.skip>
      </properties>
      <build>
        <plugins>
          <plugin>
            <groupId>org.eclipse.tycho</groupId>
            <artifactId>target-platform-configuration</artifactId>
            <version>${tycho.version}</version>
            <configuration>
              <target>
                <file>${maven.multiModuleProjectDirectory}/target-platform/installation.target</file>
              </target>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>knime-update-site</id>
      <activation><property><name>knime.p2</name></property></activation>
      <properties>
        <knime.lint.skip>true</knime.lint.skip>
      </properties>
      <repositories>
        <repository>
          <id>knime</id>
          <layout>p2</layout>
          <url>${knime.p2}</url>
        </repository>
      </repositories>
    </profile>
  </profiles>
</project>
