package org.whittleoracle.testing;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** The public surface: the public types of the packages that the module exports. */
public final class Api {
  private Api() {}

  /** The exported packages. */
  public static List<String> packages() throws IOException {
    String descriptor = Files.readString(Path.of("src/main/java/module-info.java"));
    return Pattern.compile("exports ([\\w.]+);")
        .matcher(descriptor)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  /** Their public types, nested ones included. */
  public static List<Class<?>> types() throws IOException {
    List<String> packages = packages();
    return Classes.MAIN.stream()
        .filter(type -> packages.contains(type.getPackageName()))
        .<Class<?>>map(JavaClass::reflect)
        .filter(Api::isVisible)
        .sorted(Comparator.comparing(Class::getName))
        .toList();
  }

  private static boolean isVisible(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }
}
