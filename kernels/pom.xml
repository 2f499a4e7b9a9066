<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.picospike</groupId>
    <artifactId>picospike-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>picospike-kernels</artifactId>
  <description>The hot loops, each in a scalar and a Vector API form that give the same bits.</description>

  <properties>
    <java.release/>
    <!-- javac always warns about an incubating module. -->
    <warnings.fail>false</warnings.fail>
    <javadoc.options>--add-modules=jdk.incubator.vector</javadoc.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.picospike</groupId>
      <artifactId>picospike-fixedpoint</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
