<?xml version="1.0" encoding="UTF-8"?>
<!-- Steps of mvn verify that Maven's own plugins cannot express. -->
<project>
  <macrodef name="check">
    <attribute name="checker"/>
    <attribute name="files"/>
    <attribute name="options" default=""/>
    <sequential>
      <javac fork="true" srcdir="${project.build.sourceDirectory}" includes="@{files}" sourcepath=""
             destdir="${project.build.directory}/checked" createMissingPackageInfoClass="false"
             classpathref="maven.compile.classpath" includeantruntime="false" encoding="UTF-8">
        <compilerarg line="-proc:only -Werror -processor org.checkerframework.checker.@{checker} @{options}"/>
        <compilerarg value="-processorpath"/>
        <compilerarg pathref="maven.plugin.classpath"/>
        <!-- Without the optimising compiler, each checker needs only one core. -->
        <compilerarg line="-J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -J-Xmx1500m -AslowTypecheckingSeconds=3600"/>
        <compilerarg line="${javac.internals} -J--add-opens=jdk.compiler/com.sun.tools.javac.comp=ALL-UNNAMED"/>
      </javac>
    </sequential>
  </macrodef>

  <!-- Two compilers side by side take half the time of one that runs both checkers. -->
  <target name="checker-framework">
    <pathconvert property="javac.internals" pathsep=" ">
      <filelist dir="/" files="api code file main model parser processing tree util"/>
      <regexpmapper from="(\w+)$" to="-J--add-exports=jdk.compiler/com.sun.tools.javac.\1=ALL-UNNAMED"/>
    </pathconvert>
    <delete dir="${project.build.directory}" includes="verdicts.txt coq.txt"/>
    <mkdir dir="${project.build.directory}/checked"/>
    <parallel>
      <check checker="nullness.NullnessChecker" files="**"
             options="-AcheckPurityAnnotations '-Astubs=${basedir}/src/build/purity.astub'"/>
      <check checker="index.IndexChecker" files="${index.checked}"/>
    </parallel>
  </target>

  <!-- AuditTest and CoqProofs write these, so a build that did not run them says so. -->
  <target name="verdicts">
    <loadfile property="verdicts" srcFile="${project.build.directory}/verdicts.txt" quiet="true"/>
    <property name="verdicts" value="No verdicts: the audit was not tested."/>
    <loadfile property="coq.result" srcFile="${project.build.directory}/coq.txt" quiet="true"/>
    <property name="coq.result" value="Coq did not run in this build; mvn -Pcoq verify checks the complete proofs."/>
    <echo level="info" taskname="audit" message="${verdicts}${line.separator}${coq.result}"/>
  </target>
</project>
