<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.tsmill</groupId>
    <artifactId>tsmill-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tsmill-player</artifactId>
  <description>The player: tsmill's demux, FFmpeg's decoders, a window and sound</description>

  <properties>
    <ffmpeg.version>7.1.1-1.5.12</ffmpeg.version>
    <!-- FFmpeg's libraries are fetched for this platform alone. -->
    <ffmpeg.platform>linux-x86_64</ffmpeg.platform>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill</artifactId>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>ffmpeg</artifactId>
      <version>${ffmpeg.version}</version>
    </dependency>
    <dependency>
      <groupId>org.bytedeco</groupId>
      <artifactId>ffmpeg</artifactId>
      <version>${ffmpeg.version}</version>
      <classifier>${ffmpeg.platform}</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.tsmill</groupId>
      <artifactId>tsmill-tooling</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>linux-arm64</id>
      <activation>
        <os>
          <name>linux</name>
          <arch>aarch64</arch>
        </os>
      </activation>
      <properties>
        <ffmpeg.platform>linux-arm64</ffmpeg.platform>
      </properties>
    </profile>
  </profiles>
</project>
