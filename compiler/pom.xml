<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relc</groupId>
    <artifactId>relc-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>relc-compiler</artifactId>
  <description>The model, importers, the expression, analyses and emitters</description>

  <dependencies>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-grammar</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>
</project>
