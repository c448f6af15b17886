<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>hashbang</groupId>
    <artifactId>hashbang-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>hashbang-srfi</artifactId>
  <description>The Scheme library (srfi 220)</description>

  <properties>
    <module.name>hashbang.srfi</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>hashbang</groupId>
      <artifactId>hashbang-directives</artifactId>
    </dependency>
  </dependencies>

  <build>
    <sourceDirectory>src/main/scheme</sourceDirectory>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>compile-scheme</id>
            <phase>compile</phase>
            <goals><goal>exec</goal></goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <workingDirectory>${project.build.sourceDirectory}</workingDirectory>
              <arguments>
                <argument>-XX:TieredStopAtLevel=1</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>kawa.repl</argument>
                <argument>--warn-as-error</argument>
                <argument>-d</argument>
                <argument>${project.build.outputDirectory}</argument>
                <argument>-e</argument>
                <argument>(hashbang.reader.Hashbang:enable)</argument>
                <!-- Kawa has no option to leave out its line about each file that it compiles. -->
                <argument>-e</argument>
                <argument>
                  (define-simple-class Quiet (java.io.PrintStream)
                    ((*init*) (invoke-special java.io.PrintStream (this) '*init* java.lang.System:err))
                    ((println line ::String) ::void
                     (unless (line:startsWith "(compiling ") ((this):print (java.lang.String:format "%s%n" line)))))
                  (java.lang.System:setErr (Quiet))
                </argument>
                <argument>-C</argument>
                <argument>srfi/220.scm</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin><artifactId>maven-source-plugin</artifactId></plugin>
      <plugin>
        <!-- There is no Java here, so the Javadoc jar holds the library's manual page. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>manual</id>
            <goals><goal>jar</goal></goals>
            <configuration>
              <classifier>javadoc</classifier>
              <classesDirectory>../docs</classesDirectory>
              <includes><include>scheme-api.md</include></includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
