<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps of the build that Maven has no plugin for. pom.xml calls them. -->
<project name="cdmcalc">
  <property name="build" location="${project.build.directory}"/>
  <property name="name" value="${project.artifactId}-${project.version}"/>

  <macrodef name="double-click">
    <attribute name="name"/>
    <attribute name="from"/>
    <attribute name="job"/>
    <sequential>
      <copy file="config/double-click.@{from}" tofile="${build}/double-click/@{name}" overwrite="true">
        <filterset>
          <filter token="JOB" value="@{job}"/>
        </filterset>
      </copy>
    </sequential>
  </macrodef>

  <macrodef name="distribution">
    <attribute name="file"/>
    <element name="more" implicit="true" optional="true"/>
    <sequential>
      <delete file="@{file}"/>
      <zip destfile="@{file}">
        <zipfileset prefix="${name}" file="cdmcalc" filemode="755"/>
        <zipfileset prefix="${name}" dir="${build}/double-click" filemode="755"/>
        <zipfileset prefix="${name}" dir="." includes="cdmcalc.cmd README.md docs/ examples/ formulas/ templates/"/>
        <!-- The certificate is left out: each computer must make its own. -->
        <zipfileset prefix="${name}" dir="${build}" includes="cdmcalc.jar THIRD-PARTY.txt lib/ cdmcalc-addin/" excludes="**/*.crt"/>
        <zipfileset prefix="${name}/licences" dir="${build}/classes/META-INF/licences">
          <type type="file"/>
        </zipfileset>
        <more/>
      </zip>
    </sequential>
  </macrodef>

  <!-- An index, so that no run searches the jar for catalogue files, and a project for Rehearsal. -->
  <target name="resources">
    <pathconvert property="index" dirsep="/" pathsep="${line.separator}">
      <fileset dir="formulas" includes="**/*.cdm"/>
      <map from="${basedir}${file.separator}formulas${file.separator}" to=""/>
    </pathconvert>
    <echo file="${build}/classes/formulas/index.txt" message="${index}" encoding="UTF-8"/>
    <copy file="examples/AM0107-made-up.json" tofile="${build}/classes/org/cdmcalc/cli/rehearsal.json"/>
  </target>

  <target name="zip">
    <java jar="${build}/cdmcalc.jar" fork="true" failonerror="true" outputproperty="steps">
      <arg value="addin"/>
      <arg value="--output=${build}/cdmcalc-addin"/>
      <arg value="--certificate-folder=${build}/unused-certificate"/>
    </java>
    <delete dir="${build}/unused-certificate"/>
    <double-click name="Start cdmcalc on Windows.cmd" from="cmd" job="start"/>
    <double-click name="Start cdmcalc on Mac.command" from="sh" job="start"/>
    <double-click name="Start cdmcalc on Linux.sh" from="sh" job="start"/>
    <double-click name="Set up Excel on Windows.cmd" from="cmd" job="install"/>
    <double-click name="Set up Excel on Mac.command" from="sh" job="install"/>
    <double-click name="Remove from Excel on Windows.cmd" from="cmd" job="uninstall"/>
    <double-click name="Remove from Excel on Mac.command" from="sh" job="uninstall"/>
    <distribution file="${build}/${name}.zip"/>
  </target>

  <target name="image">
    <delete dir="${build}/runtime"/>
    <exec executable="${java.home}/bin/jlink" failonerror="true">
      <arg value="--add-modules=java.se,jdk.charsets,jdk.crypto.ec,jdk.unsupported"/>
      <arg value="--no-header-files"/>
      <arg value="--no-man-pages"/>
      <arg value="--output=${build}/runtime"/>
    </exec>
    <distribution file="${build}/${name}-with-java.zip">
      <zipfileset prefix="${name}/runtime" dir="${build}/runtime" includes="bin/ lib/jspawnhelper" filemode="755"/>
      <zipfileset prefix="${name}/runtime" dir="${build}/runtime" excludes="bin/ lib/jspawnhelper"/>
    </distribution>
  </target>
</project>
