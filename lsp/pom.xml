<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relc</groupId>
    <artifactId>relc-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>relc-lsp</artifactId>
  <description>The language server</description>

  <dependencies>
    <dependency>
      <groupId>relc</groupId>
      <artifactId>relc-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.code.gson</groupId>
      <artifactId>gson</artifactId>
    </dependency>
  </dependencies>
</project>
