<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.trasse</groupId>
    <artifactId>trasse</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>trasse-testing</artifactId>
  <description>Fixtures and reference algorithms that the tests of several modules share</description>

  <dependencies>
    <dependency>
      <groupId>org.trasse</groupId>
      <artifactId>trasse-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.trasse</groupId>
      <artifactId>trasse-postgres</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId>
      <artifactId>testcontainers-postgresql</artifactId>
      <version>2.0.5</version>
    </dependency>
  </dependencies>
</project>
