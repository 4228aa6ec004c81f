<?xml version="1.0" encoding="UTF-8"?>
<!-- What users get: the launcher, the libraries, the manual and the examples. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>contents</id>
  <baseDirectory>trasse</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/dist</directory>
      <outputDirectory>.</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>docs/**</include>
        <include>examples/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>target/native</directory>
      <outputDirectory>lib/native</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <scope>runtime</scope>
      <excludes>
        <exclude>com.google.ortools:ortools-${ortools.platform}</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
