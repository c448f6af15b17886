<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hashbang</groupId>
    <artifactId>hashbang-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hashbang-cli</artifactId>
  <description>The hashbang command, and the release archive</description>

  <properties>
    <module.name>hashbang.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-scanner</artifactId>
    </dependency>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-runner</artifactId>
    </dependency>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-source-maps</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- The assembly only adds files, and a jar left by an older build would be on the class path. -->
        <artifactId>maven-clean-plugin</artifactId>
        <executions>
          <execution>
            <id>old-release</id>
            <phase>prepare-package</phase>
            <goals><goal>clean</goal></goals>
            <configuration>
              <excludeDefaultDirectories>true</excludeDefaultDirectories>
              <filesets>
                <fileset><directory>${project.build.directory}/release</directory></fileset>
              </filesets>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <!-- A manifest and no classes. To open the JDK's class loader with a JVM flag instead would
             turn off the archived module graph, and slow every start. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>start</id>
            <phase>prepare-package</phase>
            <goals><goal>jar</goal></goals>
            <configuration>
              <classifier>start</classifier>
              <excludes><exclude>**</exclude></excludes>
              <archive combine.self="override">
                <addMavenDescriptor>false</addMavenDescriptor>
                <manifestEntries>
                  <Main-Class>hashbang.cli.Main</Main-Class>
                  <Add-Opens>java.base/jdk.internal.loader</Add-Opens>
                  <Class-Path>../hashbang-cli.jar ../hashbang-runner.jar ../hashbang-reader.jar ../hashbang-directives.jar ../hashbang-srfi.jar ../kawa.jar</Class-Path>
                </manifestEntries>
              </archive>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <configuration>
          <appendAssemblyId>false</appendAssemblyId>
          <attach>false</attach>
          <tarLongFileMode>posix</tarLongFileMode>
        </configuration>
        <executions>
          <execution>
            <id>jgit</id>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <finalName>jgit</finalName>
              <descriptors><descriptor>src/assembly/jgit.xml</descriptor></descriptors>
            </configuration>
          </execution>
          <!-- The unpacked release, in target/release, is what bin/hashbang runs in a checkout. -->
          <execution>
            <id>folder</id>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <finalName>release</finalName>
              <descriptors><descriptor>src/assembly/folder.xml</descriptor></descriptors>
            </configuration>
          </execution>
          <execution>
            <id>archive</id>
            <phase>package</phase>
            <goals><goal>single</goal></goals>
            <configuration>
              <finalName>hashbang-${project.version}</finalName>
              <descriptors><descriptor>src/assembly/archive.xml</descriptor></descriptors>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
