<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.signbridge</groupId>
    <artifactId>signbridge-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>signbridge-junit</artifactId>
  <description>A JUnit 5 extension that gives tests a virtual Ledger.</description>

  <dependencies>
    <dependency>
      <groupId>dev.signbridge</groupId>
      <artifactId>signbridge-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.signbridge</groupId>
      <artifactId>signbridge-virtual-ledger</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.signbridge</groupId>
      <artifactId>signbridge-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
