<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relc</groupId>
    <artifactId>relc-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>relc-analysis</artifactId>
  <description>The measures, and all that is worked out from their expressions</description>

  <dependencies>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-bdd-backend</artifactId>
    </dependency>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-sdp-backend</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
