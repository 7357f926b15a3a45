<?xml version="1.0" encoding="UTF-8"?>
<!-- An extension's download, to unpack in an installation's folder. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>extension</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../../target/extensions/${gec.extension}</directory>
      <outputDirectory>extensions/${gec.extension}</outputDirectory>
      <fileMode>0644</fileMode>
    </fileSet>
  </fileSets>
</assembly>
