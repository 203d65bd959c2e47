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

  <artifactId>solver-core</artifactId>
  <description>Terms, SMT-LIB, the engines and the Java API</description>

  <properties>
    <!-- For the pit profile. -->
    <targetClasses>io.github.ulpsat.internal.floats.interval.*Rules,io.github.ulpsat.internal.floats.interval.Predicates,io.github.ulpsat.internal.floats.interval.RoundingEffect,io.github.ulpsat.internal.floats.interval.Transfer</targetClasses>
    <targetTests>io.github.ulpsat.internal.floats.interval.TransferTest,io.github.ulpsat.internal.floats.interval.PropagationTest</targetTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.ulpsat</groupId>
      <artifactId>fp-encoding</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- What only a release needs. The launcher's own build leaves it out. -->
    <profile>
      <id>release</id>
      <activation>
        <property>
          <name>!launcher</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
            <version>3.3.1</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>jar-no-fork</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>jar</goal>
                </goals>
                <configuration>
                  <excludePackageNames>io.github.ulpsat.internal:io.github.ulpsat.internal.*</excludePackageNames>
                  <doclint>all,-missing</doclint>
                  <show>public</show>
                  <quiet>true</quiet>
                  <detectOfflineLinks>false</detectOfflineLinks>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
