<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tsmill</groupId>
    <artifactId>tsmill-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tsmill-serial</artifactId>
  <description>The serial device: a board at the end of a UART, through jssc</description>

  <dependencies>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.java-native</groupId>
      <artifactId>jssc</artifactId>
      <version>2.10.2</version>
    </dependency>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill-sim</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill-tooling</artifactId>
    </dependency>
  </dependencies>
</project>
