<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.counterweight</groupId>
    <artifactId>counterweight</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>counterweight-knime-tests</artifactId>
  <name>Counterweight tests inside KNIME</name>
  <description>Runs the nodes and templates in the KNIME installation at knime.home.</description>

  <properties>
    <counterweight.root>${project.basedir}/../..</counterweight.root>
    <knime.site>${counterweight.root}/update-site/target/repository</knime.site>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-tree</artifactId>
      <version>9.8</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.8</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Waits for the site and the templates, unless -Dknime.site names a site that is already built. -->
    <profile>
      <id>site-of-this-build</id>
      <activation><property><name>!knime.site</name></property></activation>
      <dependencies>
        <dependency>
          <groupId>org.counterweight</groupId>
          <artifactId>counterweight-update-site</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
          <exclusions>
            <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
          </exclusions>
        </dependency>
        <dependency>
          <groupId>org.counterweight</groupId>
          <artifactId>counterweight-templates</artifactId>
          <version>${project.version}</version>
          <type>pom</type>
          <scope>test</scope>
          <exclusions>
            <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
          </exclusions>
        </dependency>
      </dependencies>
    </profile>

    <profile>
      <id>quick</id>
      <activation><property><name>quick</name></property></activation>
      <properties>
        <errorprone.tests>-nowarn</errorprone.tests>
      </properties>
    </profile>

    <profile>
      <id>without-knime</id>
      <activation><property><name>!knime.home</name></property></activation>
      <properties>
        <maven.test.skip>true</maven.test.skip>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>say-not-run</id>
                <phase>test</phase>
                <goals><goal>run</goal></goals>
                <configuration>
                  <target>
                    <echo level="warning">The tests inside KNIME were NOT run. To run them, add -Dknime.home=DIR (a KNIME 5.8 installation).</echo>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>with-knime</id>
      <activation><property><name>knime.home</name></property></activation>
      <build>
        <plugins>
          <!-- The tests compile against the installation's own jars, and those of the site. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>find-knime</id>
                <phase>generate-test-sources</phase>
                <goals><goal>run</goal></goals>
                <configuration>
                  <exportAntProperties>true</exportAntProperties>
                  <target>
                    <pathconvert property="knime.equinox" setonempty="false">
                      <last>
                        <sort>
                          <fileset dir="${knime.home}/plugins" includes="org.eclipse.osgi_*.jar" erroronmissingdir="false"/>
                        </sort>
                      </last>
                    </pathconvert>
                    <fail unless="knime.equinox">knime.home=${knime.home} is not a KNIME installation. Give the absolute path of the folder that holds "plugins".</fail>
                    <pathconvert property="knime.classpath">
                      <path refid="maven.test.classpath"/>
                      <fileset dir="${knime.site}/plugins" includes="*.jar"/>
                      <fileset dir="${knime.home}/plugins">
                        <include name="org.knime.core*.jar"/>
                        <include name="org.knime.core*/**/*.jar"/>
                        <include name="org.knime.shared*.jar"/>
                        <include name="org.knime.shared*/**/*.jar"/>
                        <include name="org.eclipse.osgi_*.jar"/>
                        <include name="org.eclipse.core.runtime_*.jar"/>
                        <include name="org.eclipse.equinox.common_*.jar"/>
                        <include name="org.eclipse.equinox.registry_*.jar"/>
                        <include name="org.eclipse.jdt.annotation_*.jar"/>
                        <include name="org.apache.commons.commons-csv_*.jar"/>
                        <include name="org.apache.xmlbeans_*.jar"/>
                        <include name="com.fasterxml.jackson.core.*.jar"/>
                      </fileset>
                    </pathconvert>
                    <delete dir="${project.build.directory}/work"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.self="override">
                    <arg>-Xlint:rawtypes,unchecked,deprecation</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone.tests}</arg>
                    <arg>-classpath</arg>
                    <arg>${knime.classpath}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <argLine>-Xmx3g</argLine>
              <useManifestOnlyJar>false</useManifestOnlyJar>
              <additionalClasspathElements>
                <element>${knime.equinox}</element>
              </additionalClasspathElements>
              <systemPropertyVariables>
                <counterweight.knime>${knime.home}</counterweight.knime>
                <counterweight.site>${knime.site}</counterweight.site>
                <counterweight.root>${counterweight.root}</counterweight.root>
                <counterweight.testClasses>${project.build.testOutputDirectory}</counterweight.testClasses>
                <counterweight.work>${project.build.directory}/work</counterweight.work>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
