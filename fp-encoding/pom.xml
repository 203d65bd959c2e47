<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.ulpsat</groupId>
    <artifactId>ulpsat-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>fp-encoding</artifactId>
  <description>Exact IEEE-754 values and circuits for any format</description>

  <properties>
    <!-- For the pit profile. -->
    <targetClasses>io.github.ulpsat.internal.fpcircuit.*</targetClasses>
    <targetTests>io.github.ulpsat.internal.fpcircuit.*Test</targetTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.ulpsat</groupId>
      <artifactId>bitblast</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
