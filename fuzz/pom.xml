<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hashbang</groupId>
    <artifactId>hashbang-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hashbang-fuzz</artifactId>
  <description>Jazzer targets</description>

  <properties>
    <module.name>hashbang.fuzz</module.name>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-scanner</artifactId>
    </dependency>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-source-maps</artifactId>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals><goal>copy-dependencies</goal></goals>
            <configuration><includeScope>runtime</includeScope></configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
