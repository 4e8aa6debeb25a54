<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN"
    "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Faults and size only: layout belongs to the formatter. -->
<module name="Checker">
  <property name="charset" value="UTF-8"/>
  <module name="FileLength">
    <property name="max" value="450"/>
  </module>
  <module name="RegexpMultiline">
    <property name="format" value="(?m)^(?! *//).*+\n *+@SuppressWarnings\([^)]*\)(?! //)"/>
    <property name="message" value="Say why the warning is suppressed, in a // comment above or beside it."/>
  </module>
  <module name="TreeWalker">
    <module name="SuppressWarnings">
      <property name="format" value="^(all|index|lowerbound|upperbound|value)$"/>
      <property name="tokens" value="CLASS_DEF, INTERFACE_DEF, ENUM_DEF, RECORD_DEF, METHOD_DEF, CTOR_DEF, COMPACT_CTOR_DEF"/>
      <message key="suppressed.warning.not.allowed" value="Suppress the Index Checker on a single declaration only."/>
    </module>
    <module name="AvoidStarImport"/>
    <module name="UnusedImports"/>
    <module name="UnusedLocalVariable"/>
    <module name="RedundantModifier"/>
    <module name="ModifierOrder"/>
    <module name="NeedBraces"/>
    <module name="EmptyCatchBlock"/>
    <module name="EmptyStatement"/>
    <module name="EqualsHashCode"/>
    <module name="FallThrough"/>
    <module name="StringLiteralEquality"/>
    <module name="SimplifyBooleanExpression"/>
    <module name="SimplifyBooleanReturn"/>
    <module name="OneTopLevelClass"/>
    <module name="TypeName"/>
    <module name="MethodName"/>
    <module name="MemberName"/>
    <module name="ConstantName"/>
    <module name="TodoComment">
      <property name="format" value="TODO|FIXME|XXX"/>
    </module>
    <module name="MethodLength">
      <property name="max" value="80"/>
    </module>
    <module name="IllegalImport">
      <property name="illegalClasses" value="java.util.Date, java.util.Vector"/>
    </module>
    <module name="RegexpSinglelineJava">
      <property name="format" value="\.to(Lower|Upper)Case\(\)|printStackTrace\(\)"/>
      <property name="message" value="Name the locale; never print a stack trace."/>
    </module>
  </module>
</module>
