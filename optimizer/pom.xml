<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relc</groupId>
    <artifactId>relc-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>relc-optimizer</artifactId>
  <description>Upgrade plans, candidate ranking and routing DAGs</description>

  <dependencies>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-analysis</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ojalgo</groupId>
      <artifactId>ojalgo</artifactId>
      <version>55.2.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
