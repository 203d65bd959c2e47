<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.ulpsat</groupId>
    <artifactId>ulpsat-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fp-encoding</artifactId>
  <description>Exact IEEE-754 values and circuits for any format</description>

  <properties>
    <module.name>io.github.ulpsat.fpencoding</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.ulpsat</groupId>
      <artifactId>bitblast</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Mutation testing of the circuits: mvn -Ppit test -pl bitblast,fp-encoding -->
    <profile>
      <id>pit</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.22.1</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <targetClasses>
                <param>io.github.ulpsat.internal.fpcircuit.*</param>
              </targetClasses>
              <targetTests>
                <param>io.github.ulpsat.internal.fpcircuit.*Test</param>
              </targetTests>
              <outputFormats>
                <param>HTML</param>
                <param>CSV</param>
              </outputFormats>
              <jvmArgs>
                <arg>-Xmx512m</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-XX:TieredStopAtLevel=1</arg>
              </jvmArgs>
            </configuration>
            <executions>
              <execution>
                <phase>test</phase>
                <goals>
                  <goal>mutationCoverage</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
