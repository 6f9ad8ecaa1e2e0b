<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tsmill</groupId>
    <artifactId>tsmill-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tsmill-dist</artifactId>
  <packaging>pom</packaging>
  <description>The archive, which runs with only a JRE</description>

  <properties>
    <generated>${project.build.directory}/generated</generated>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>simulator-and-completion</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${generated}"/>
                <mkdir dir="${generated}/lib/sim"/>
                <java classname="org.tsmill.sim.Prebuild" classpathref="maven.runtime.classpath" fork="true" failonerror="true">
                  <sysproperty key="tsmill.home" value="${tsmill.home}"/>
                  <arg value="${generated}/lib/sim"/>
                </java>
                <java classname="org.tsmill.cli.Completion" classpathref="maven.runtime.classpath" fork="true" failonerror="true">
                  <arg value="${generated}/completion"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <id>archive</id>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>archive.xml</descriptor>
              </descriptors>
              <outputDirectory>${tsmill.home}/target</outputDirectory>
              <finalName>tsmill-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>posix</tarLongFileMode>
              <overrideUid>0</overrideUid>
              <overrideGid>0</overrideGid>
              <overrideUserName>root</overrideUserName>
              <overrideGroupName>root</overrideGroupName>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
