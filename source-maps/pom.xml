<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hashbang</groupId>
    <artifactId>hashbang-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hashbang-source-maps</artifactId>
  <description>The decoder of source maps (ECMA-426), which the reader finds as a service</description>

  <properties>
    <module.name>hashbang.sourcemaps</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-reader</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-source-plugin</artifactId></plugin>
      <plugin><artifactId>maven-javadoc-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
