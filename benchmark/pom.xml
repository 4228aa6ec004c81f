<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.trasse</groupId>
    <artifactId>trasse</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>trasse-benchmark</artifactId>
  <description>Measures Trasse against its targets. It is not shipped.</description>

  <dependencies>
    <dependency>
      <groupId>org.trasse</groupId>
      <artifactId>trasse-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.trasse</groupId>
      <artifactId>trasse-testing</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
