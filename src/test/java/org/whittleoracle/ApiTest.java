package org.whittleoracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.whittleoracle.testing.Api;
import org.whittleoracle.testing.Generated;

/** Programs depend on the public surface, so it changes only on purpose, and only by growing. */
class ApiTest {
  private static final Path RELEASED = Path.of("src/test/resources/api-released.txt");

  /** One line for each type, supertype and member, with its whole signature. */
  static List<String> surface() throws IOException, IllegalAccessException {
    List<String> lines = new ArrayList<>();
    for (Class<?> type : Api.types()) {
      lines.add(type.toGenericString().replace("sealed ", "") + closedParts(type));
      Stream.concat(
              Stream.ofNullable(type.getGenericSuperclass()),
              Stream.of(type.getGenericInterfaces()))
          .map(Type::getTypeName)
          .filter(name -> !name.equals("java.lang.Object"))
          .forEach(name -> lines.add(type.getName() + " is a " + name));
      Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
          .filter(ApiTest::isPublic)
          .map(Executable::toGenericString)
          .sorted()
          .forEach(lines::add);
      for (Field field : type.getDeclaredFields()) {
        if (isPublic(field)) {
          // Compilers copy a primitive constant into its callers, so its value is part of the API.
          lines.add(
              field.toGenericString()
                  + (field.getType().isPrimitive() ? " = " + field.get(null) : ""));
        }
      }
    }
    return lines.stream()
        .map(line -> line.replaceAll("org\\.whittleoracle\\.|java\\.(lang|util)\\.|^public ", ""))
        .toList();
  }

  private static boolean isPublic(Member member) {
    return Modifier.isPublic(member.getModifiers()) && !member.isSynthetic();
  }

  /** What cannot even grow without breaking a caller's switch, pattern or implementation. */
  private static String closedParts(Class<?> type) {
    Stream<String> parts = Stream.empty();
    if (type.isEnum()) {
      parts = Stream.of(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name());
    } else if (type.isRecord()) {
      parts = Stream.of(type.getRecordComponents()).map(component -> component.getName());
    } else if (type.isSealed()) {
      parts = Stream.of(type.getPermittedSubclasses()).map(Class::getSimpleName).sorted();
    }
    return parts.map(part -> " " + part).collect(Collectors.joining());
  }

  @Test
  void nothingThatWasReleasedHasChanged() throws IOException, IllegalAccessException {
    List<String> broken = new ArrayList<>(Files.readAllLines(RELEASED));
    assertThat(broken).isNotEmpty();
    broken.removeAll(surface());
    assertThat(broken).as("BREAK: these released signatures have changed or gone").isEmpty();
  }

  @Test
  void everyAdditionIsOnRecord() throws IOException, IllegalAccessException {
    List<String> added = new ArrayList<>(surface());
    added.removeAll(Files.readAllLines(RELEASED));
    Generated.isUpToDate(
        "src/test/resources/api-added.txt",
        added.stream().map(line -> line + "\n").collect(Collectors.joining()));
  }

  @Test
  void theModuleExportsJustThePackagesOfTheManual() throws IOException {
    List<String> documented =
        Pattern.compile("(?m)^\\| `([a-z.]+)` \\|")
            .matcher(Files.readString(Path.of("docs/library.md")))
            .results()
            .map(row -> "org.whittleoracle." + row.group(1))
            .toList();
    assertThat(Api.packages()).containsExactlyInAnyOrderElementsOf(documented);
  }
}
