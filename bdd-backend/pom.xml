<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relc</groupId>
    <artifactId>relc-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>relc-bdd-backend</artifactId>
  <description>Decision diagrams by frontier construction and JavaBDD</description>

  <dependencies>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-compiler</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.com-github-javabdd</groupId>
      <artifactId>com.github.javabdd</artifactId>
    </dependency>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
