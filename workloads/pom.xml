<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.gclab</groupId>
    <artifactId>gclab</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>gclab-workloads</artifactId>
  <name>gclab workloads</name>
  <packaging>pom</packaging>

  <modules>
    <module>trees</module>
    <module>library</module>
    <module>testing</module>
    <module>kv</module>
    <module>database</module>
    <module>pagerank</module>
    <module>bigdata</module>
    <module>hprof</module>
    <module>garcosim</module>
    <module>recording</module>
    <module>olden</module>
    <module>fft</module>
    <module>services</module>
    <module>warehouses</module>
  </modules>

  <properties>
    <test.jit.tier>1</test.jit.tier>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.gclab</groupId>
      <artifactId>gclab-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
