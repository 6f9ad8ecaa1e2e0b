<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tsmill</groupId>
    <artifactId>tsmill-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tsmill</artifactId>
  <description>The jobs, the framers and the reference device, in pure Java</description>

  <dependencies>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>2.22.3</version>
    </dependency>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill-tooling</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
    </dependency>
    <!-- An independent Reed-Solomon codec, to hold ours against. -->
    <dependency>
      <groupId>com.google.zxing</groupId>
      <artifactId>core</artifactId>
      <version>3.5.4</version>
      <scope>test</scope>
    </dependency>
    <!-- For scripts/bench loops. -->
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-generator-annprocess</artifactId>
      <version>1.37</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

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
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>enforce</id>
                <goals>
                  <goal>check</goal>
                </goals>
                <configuration>
                  <rules>
                    <rule>
                      <limits>
                        <limit>
                          <counter>LINE</counter>
                          <minimum>0.901</minimum>
                        </limit>
                      </limits>
                    </rule>
                  </rules>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <profile>
      <id>release</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <!-- Maven's Javadoc plugin would add the packages that are exported only to the drivers. -->
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <executions>
              <execution>
                <id>javadoc</id>
                <phase>package</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <delete dir="target/javadoc"/>
                    <exec executable="${java.home}/bin/javadoc" failonerror="true">
                      <arg line="--module org.tsmill --module-source-path org.tsmill=src/main/java -d target/javadoc"/>
                      <arg line="-encoding UTF-8 -quiet -Xdoclint:all,-missing -Werror --module-path"/>
                      <arg pathref="maven.compile.classpath"/>
                    </exec>
                    <jar destfile="target/${project.build.finalName}-javadoc.jar" basedir="target/javadoc"/>
                    <attachartifact file="${project.build.directory}/${project.build.finalName}-javadoc.jar" classifier="javadoc"/>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- A few chosen tests cannot reach the limit. -->
    <profile>
      <id>chosen-tests</id>
      <activation>
        <property>
          <name>test</name>
        </property>
      </activation>
      <properties>
        <jacoco.haltOnFailure>false</jacoco.haltOnFailure>
      </properties>
    </profile>
  </profiles>
</project>
