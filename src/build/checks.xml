<?xml version="1.0" encoding="UTF-8"?>
<!-- Steps of mvn verify that Maven's own plugins cannot express. -->
<project>
  <property name="out" location="${project.build.directory}/checks"/>

  <!-- Runs one checker, and leaves what it said in NAME.log and its exit status in NAME.status. -->
  <macrodef name="check">
    <attribute name="name"/>
    <attribute name="checker"/>
    <attribute name="files"/>
    <attribute name="options" default=""/>
    <sequential>
      <apply executable="${java.home}/bin/javac" parallel="true" relative="true"
             dir="${project.build.sourceDirectory}" output="${out}/@{name}.log"
             resultproperty="@{name}.result" failifexecutionfails="false">
        <arg line="-proc:only -Werror -encoding UTF-8 @{options}"/>
        <arg line="-processor org.checkerframework.checker.@{checker}"/>
        <arg value="-processorpath"/>
        <arg pathref="maven.plugin.classpath"/>
        <arg value="-classpath"/>
        <arg pathref="maven.compile.classpath"/>
        <!-- Without the optimising compiler, a checker needs only one core. -->
        <arg line="-J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -J-Xms512m -J-Xmx1500m"/>
        <arg line="-AslowTypecheckingSeconds=3600 ${javac.internals}"/>
        <arg value="-J--add-opens=jdk.compiler/com.sun.tools.javac.comp=ALL-UNNAMED"/>
        <fileset dir="${project.build.sourceDirectory}" includes="@{files}" excludes="module-info.java"/>
      </apply>
      <echo file="${out}/@{name}.part" message="${@{name}.result}"/>
      <move file="${out}/@{name}.part" tofile="${out}/@{name}.status" quiet="true"/>
    </sequential>
  </macrodef>

  <!-- Anything but an exit status of 0, within half an hour, fails the build. -->
  <macrodef name="await">
    <attribute name="name"/>
    <sequential>
      <waitfor maxwait="30" maxwaitunit="minute" checkevery="100">
        <available file="${out}/@{name}.status"/>
      </waitfor>
      <loadfile property="@{name}.findings" srcFile="${out}/@{name}.log" quiet="true"/>
      <loadfile property="@{name}.status" srcFile="${out}/@{name}.status"/>
      <fail message="The @{name} check failed:${line.separator}${@{name}.findings}">
        <condition><not><equals arg1="${@{name}.status}" arg2="0"/></not></condition>
      </fail>
      <echo level="info" taskname="checker" message="The @{name} check passed."/>
    </sequential>
  </macrodef>

  <!-- The nullness check takes longest of all, so it runs on one core while the build goes on. -->
  <target name="start-checkers">
    <delete dir="${out}"/>
    <mkdir dir="${out}"/>
    <pathconvert property="javac.internals" pathsep=" ">
      <filelist dir="/" files="api code file main model parser processing tree util"/>
      <regexpmapper from="(\w+)$" to="-J--add-exports=jdk.compiler/com.sun.tools.javac.\1=ALL-UNNAMED"/>
    </pathconvert>
    <parallel>
      <daemons>
        <check name="nullness" checker="nullness.NullnessChecker" files="**/*.java"
               options="-AcheckPurityAnnotations '-Astubs=${basedir}/src/build/purity.astub'"/>
      </daemons>
      <check name="index" checker="index.IndexChecker" files="${index.checked}"/>
    </parallel>
    <await name="index"/>
  </target>

  <target name="await-checkers">
    <await name="nullness"/>
  </target>

  <!-- The jar must name a licence for each library that it bundles. -->
  <target name="licenses">
    <pathconvert property="bundled" refid="maven.runtime.classpath" pathsep="${line.separator}">
      <regexpmapper from="([^/\\]+)-[0-9.]+\.jar$" to="\1"/>
    </pathconvert>
    <pathconvert property="unmatched" pathsep=", " setonempty="false">
      <difference>
        <tokens><propertyresource name="bundled"/></tokens>
        <tokens>
          <concat>
            <zipentry zipfile="${project.build.directory}/whittle.jar" name="META-INF/licenses/README.txt"/>
            <filterchain>
              <tokenfilter><containsregex pattern="^- ([^:]+):.*" replace="\1"/></tokenfilter>
            </filterchain>
          </concat>
        </tokens>
      </difference>
    </pathconvert>
    <fail if="unmatched" message="src/build/licenses/README.txt and the jar differ in: ${unmatched}"/>
  </target>

  <!-- The tests write these files, so a build that did not run one of them says so. -->
  <target name="summary" depends="licenses">
    <loadfile property="verdicts" srcFile="${out}/verdicts.txt" quiet="true"/>
    <property name="verdicts" value="No verdicts: the audit was not tested."/>
    <loadfile property="z3.result" srcFile="${out}/z3.txt" quiet="true"/>
    <property name="z3.result" value="Z3 did NOT run in this build."/>
    <loadfile property="coq.result" srcFile="${out}/coq.txt" quiet="true"/>
    <property name="coq.result" value="Coq did not run in this build; mvn -Pcoq verify checks the complete proofs."/>
    <echo level="info" taskname="audit"
          message="${verdicts}${line.separator}${z3.result}${line.separator}${coq.result}"/>
  </target>
</project>
