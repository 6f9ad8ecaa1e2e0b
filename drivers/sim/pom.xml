<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tsmill</groupId>
    <artifactId>tsmill-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tsmill-sim</artifactId>
  <description>The sim device: the Verilated core through JNA</description>

  <dependencies>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill</artifactId>
    </dependency>
    <dependency>
      <groupId>net.java.dev.jna</groupId>
      <artifactId>jna</artifactId>
      <version>5.19.1</version>
    </dependency>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill-tooling</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- With these in the jar, another project needs no checkout. -->
      <resource>
        <directory>../..</directory>
        <targetPath>META-INF/tsmill</targetPath>
        <includes>
          <include>hdl/boards/*.sv</include>
          <include>hdl/boards/bitstreams.txt</include>
          <include>hdl/rtl/**</include>
          <include>sim/**/*.cpp</include>
          <include>sim/**/*.h</include>
          <include>sim/**/*.map</include>
        </includes>
      </resource>
    </resources>
  </build>

  <profiles>
    <profile>
      <id>checks</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>require-tools</id>
                <phase>validate</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <fail message="The simulator's tests and the archive need Verilator 5 and g++ on the PATH; 'scripts/setup sim' installs them. For the jars alone, add -Dquick -DskipTests.">
                      <condition>
                        <not>
                          <and>
                            <available file="verilator" filepath="${env.PATH}"/>
                            <available file="g++" filepath="${env.PATH}"/>
                          </and>
                        </not>
                      </condition>
                    </fail>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
