<?xml version="1.0" encoding="UTF-8"?>
<!-- The plugin for plain ImageJ: one folder with the Fiji jar and the libraries that Fiji has. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>imagej</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>CovTree</baseDirectory>
  <files>
    <file>
      <source>${project.build.directory}/CovTree_.jar</source>
    </file>
    <file>
      <source>LICENSE</source>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>src/main/resources/META-INF/licenses</directory>
      <outputDirectory>licenses</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.scijava:*</include>
        <include>net.imglib2:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
