<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relc</groupId>
    <artifactId>relc-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>relc-sdp-backend</artifactId>
  <description>Minimal paths and multi-variable-inversion disjoint products</description>

  <dependencies>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-compiler</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jgrapht</groupId>
      <artifactId>jgrapht-core</artifactId>
    </dependency>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
