<?xml version="1.0" encoding="UTF-8"?>
<!-- JGit without its signature. The JVM would check that on every scan, which takes as long as a
     small scan does, and would keep JGit's classes out of the class-data archive. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>jgit</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <includes><include>org.eclipse.jgit:org.eclipse.jgit</include></includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>META-INF/MANIFEST.MF</exclude>
          <exclude>META-INF/ECLIPSE_.*</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
