<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hashbang</groupId>
    <artifactId>hashbang-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hashbang-directives</artifactId>
  <description>The standard handlers: shebang, SPDX, Emacs, Vim, frontmatter, manifest, origin and source map</description>

  <properties>
    <module.name>hashbang.directives</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-reader</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-source-plugin</artifactId></plugin>
      <plugin><artifactId>maven-javadoc-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
