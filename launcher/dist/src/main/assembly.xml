<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>home</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <!-- The class path. -->
    <dependencySet>
      <outputDirectory>boot</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.gclab:gclab-boot</include>
        <include>org.apache.felix:org.apache.felix.framework</include>
      </includes>
    </dependencySet>
    <!-- Installed by the verb shell alone, so that the others start sooner. -->
    <dependencySet>
      <outputDirectory>shell</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.gclab:gclab-shell</include>
        <include>org.apache.felix:org.apache.felix.gogo.*</include>
        <include>org.jline:jline</include>
      </includes>
    </dependencySet>
    <!-- For users' programs to compile against. -->
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.gclab:gclab-annotations</include>
        <include>org.gclab:gclab-api</include>
      </includes>
    </dependencySet>
    <!-- Every other dependency is a bundle that is always started. -->
    <dependencySet>
      <outputDirectory>bundles</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.gclab:gclab-boot</exclude>
        <exclude>org.apache.felix:org.apache.felix.framework</exclude>
        <exclude>org.gclab:gclab-shell</exclude>
        <exclude>org.apache.felix:org.apache.felix.gogo.*</exclude>
        <exclude>org.jline:jline</exclude>
        <exclude>org.gclab:gclab-annotations</exclude>
        <!-- Inside gclab-heap. -->
        <exclude>org.hdrhistogram:HdrHistogram</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
