<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.picospike</groupId>
    <artifactId>picospike-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>picospike-sim-core</artifactId>
  <description>Network and chip descriptions, the engine, mapping, the ledger and timing.</description>

  <dependencies>
    <dependency>
      <groupId>dev.picospike</groupId>
      <artifactId>picospike-fixedpoint</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.picospike</groupId>
      <artifactId>picospike-kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.picospike</groupId>
      <artifactId>picospike-noc</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.picospike</groupId>
      <artifactId>picospike-estimators</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.11.1</version>
    </dependency>
  </dependencies>
</project>
