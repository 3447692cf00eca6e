<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.vmpager</groupId>
    <artifactId>vmpager-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vmpager-samples</artifactId>
  <description>The lessons.</description>

  <properties>
    <javac.concat>indyWithConstants</javac.concat>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.vmpager</groupId>
      <artifactId>vmpager-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
