<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.smartcd</groupId>
    <artifactId>smartcd-parent</artifactId>
    <version>1.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>smartcd-baselines</artifactId>
  <description>The methods that the paper compares with, as solver plugins</description>

  <properties>
    <!-- It exports nothing to users. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.smartcd</groupId>
      <artifactId>smartcd-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.smartcd</groupId>
      <artifactId>smartcd-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.smartcd</groupId>
      <artifactId>smartcd-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.smartcd</groupId>
      <artifactId>smartcd-problems</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
