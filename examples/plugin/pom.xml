<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.example</groupId>
  <artifactId>berhu-plugin</artifactId>
  <version>1.0</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <smartcd.version>1.1.0-SNAPSHOT</smartcd.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.smartcd</groupId>
      <artifactId>smartcd-api</artifactId>
      <version>${smartcd.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.smartcd</groupId>
      <artifactId>smartcd-testkit</artifactId>
      <version>${smartcd.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Optional: with a solver at hand, the contract also solves a problem in each role. -->
    <dependency>
      <groupId>io.smartcd</groupId>
      <artifactId>smartcd-core</artifactId>
      <version>${smartcd.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
