<!-- The zip for MATLAB: unpack it and add its folder to the path. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>matlab</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>sigiqc</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>matlab</directory>
      <outputDirectory>.</outputDirectory>
      <excludes>
        <exclude>+sigiqc/@load/**</exclude>
      </excludes>
    </fileSet>
    <!-- That folder works round a fault of Octave's. MATLAB keeps such folders for classes. -->
    <fileSet>
      <directory>matlab/+sigiqc/@load</directory>
      <outputDirectory>+sigiqc</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>examples</directory>
      <excludes>
        <exclude>run</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>docs</directory>
    </fileSet>
  </fileSets>
  <files>
    <file><source>target/sigiqc.jar</source></file>
    <file><source>java/META-INF/THIRD-PARTY-NOTICES.txt</source></file>
    <file><source>.mvn/package/COPYING</source></file>
  </files>
</assembly>
