<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- The root inherits from this, not the reverse, so an importer gets no third party's version. -->
  <groupId>io.smartcd</groupId>
  <artifactId>smartcd-bom</artifactId>
  <version>1.0.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <description>One version for all of SMART-CD's modules</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.smartcd</groupId>
        <artifactId>smartcd-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.smartcd</groupId>
        <artifactId>smartcd-prox</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.smartcd</groupId>
        <artifactId>smartcd-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.smartcd</groupId>
        <artifactId>smartcd-problems</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.smartcd</groupId>
        <artifactId>smartcd-io</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.smartcd</groupId>
        <artifactId>smartcd-baselines</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.smartcd</groupId>
        <artifactId>smartcd-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.smartcd</groupId>
        <artifactId>smartcd-cli</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-clean-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <!-- This project is built first, so `mvn spotless:apply` looks for its plugin here. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
