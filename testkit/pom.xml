<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relc</groupId>
    <artifactId>relc-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>relc-testkit</artifactId>
  <description>Brute-force truth and random models for the tests of other modules</description>

  <dependencies>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-formats</artifactId>
    </dependency>
  </dependencies>
</project>
