<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of its own. Run "mvn install" in Hashbang's checkout first. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>acme-text</artifactId>
  <version>1.0</version>

  <licenses>
    <license><name>MIT</name></license>
  </licenses>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <!-- Add the libraries that this one imports. A script that names it gets them too. -->
  <dependencies>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-srfi</artifactId>
      <version>0.1.0</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>test</id>
            <phase>test</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>java</executable>
              <classpathScope>test</classpathScope>
              <workingDirectory>${project.build.directory}</workingDirectory>
              <arguments>
                <argument>-Dkawa.import.path=${project.build.outputDirectory}/*.sld</argument>
                <argument>-cp</argument><classpath/>
                <argument>kawa.repl</argument>
                <argument>--with-arg-count=0</argument>
                <argument>-e</argument><argument>(hashbang.reader.Hashbang:enable)</argument>
                <argument>${project.basedir}/src/test/scheme/text-test.scm</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- With -Pclasses the jar also has the library compiled, for programs that use plain Kawa. -->
    <profile>
      <id>classes</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>compile</id>
                <phase>compile</phase>
                <goals><goal>exec</goal></goals>
                <configuration>
                  <executable>java</executable>
                  <classpathScope>compile</classpathScope>
                  <arguments>
                    <argument>-cp</argument><classpath/>
                    <argument>kawa.repl</argument>
                    <argument>--with-arg-count=0</argument>
                    <argument>-e</argument><argument>(hashbang.reader.Hashbang:enable)</argument>
                    <argument>-d</argument><argument>${project.build.outputDirectory}</argument>
                    <argument>-C</argument><argument>src/main/resources/acme/text.sld</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
