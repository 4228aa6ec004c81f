<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.trasse</groupId>
    <artifactId>trasse</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>trasse-api</artifactId>
  <description>The use cases, and the Java API</description>

  <dependencies>
    <dependency>
      <groupId>org.trasse</groupId>
      <artifactId>trasse-import</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.trasse</groupId>
      <artifactId>trasse-preprocess</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.trasse</groupId>
      <artifactId>trasse-dispatch</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
      <version>3.2.4</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
      <version>4.1</version>
    </dependency>
    <dependency>
      <groupId>org.trasse</groupId>
      <artifactId>trasse-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
