<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.counterweight</groupId>
    <artifactId>counterweight</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>

  <artifactId>counterweight-templates</artifactId>
  <packaging>pom</packaging>
  <name>Counterweight workflow templates</name>
  <description>Exports every plan in the examples as a KNIME workflow.</description>

  <dependencies>
    <dependency>
      <groupId>org.counterweight</groupId>
      <artifactId>org.counterweight.cli</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>run</goal></goals>
            <configuration>
              <target>
                <delete>
                  <fileset dir="${project.build.directory}" includes="*.knwf"/>
                </delete>
                <apply executable="${java.home}/bin/java" dest="${project.build.directory}" force="true" failonerror="true">
                  <arg value="-XX:TieredStopAtLevel=1"/>
                  <arg value="-jar"/>
                  <arg file="${project.basedir}/../bundles/org.counterweight.cli/target/counterweight.jar"/>
                  <arg value="export"/>
                  <srcfile/>
                  <arg value="--to"/>
                  <targetfile/>
                  <fileset dir="${project.basedir}/../examples" includes="*/*.yaml"/>
                  <firstmatchmapper>
                    <regexpmapper from="^(.*)/plan\.yaml$" to="\1.knwf" handledirsep="true"/>
                    <regexpmapper from="^(.*)/(?:plan-)?(.*)\.yaml$" to="\1-\2.knwf" handledirsep="true"/>
                  </firstmatchmapper>
                </apply>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
