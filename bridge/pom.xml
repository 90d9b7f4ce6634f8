<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.signbridge</groupId>
    <artifactId>signbridge-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>signbridge-bridge</artifactId>
  <description>The Java API: accounts, review and signing.</description>

  <properties>
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.signbridge</groupId>
      <artifactId>signbridge-prepare</artifactId>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-toml</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.signbridge</groupId>
      <artifactId>signbridge-virtual-ledger</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.signbridge</groupId>
      <artifactId>signbridge-test-support</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
