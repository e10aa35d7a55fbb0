<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.qfan</groupId>
    <artifactId>qfan-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>qfan-bench</artifactId>
  <name>qfan benchmarks</name>

  <dependencies>
    <dependency>
      <groupId>dev.qfan</groupId>
      <artifactId>qfan-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
