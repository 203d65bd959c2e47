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

  <artifactId>bitblast</artifactId>
  <description>Hashed gates, word circuits, CNF and the Sat4j binding</description>

  <properties>
    <!-- For the pit profile. -->
    <targetClasses>io.github.ulpsat.internal.circuit.*,io.github.ulpsat.internal.cnf.*</targetClasses>
    <targetTests>io.github.ulpsat.internal.circuit.*Test,io.github.ulpsat.internal.cnf.*Test</targetTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ow2.sat4j</groupId>
      <artifactId>org.ow2.sat4j.core</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
    </dependency>
  </dependencies>
</project>
