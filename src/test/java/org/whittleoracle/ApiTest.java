package org.whittleoracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.whittleoracle.testing.Classes;

/** Programs depend on the public surface, so it changes only on purpose, and only by growing. */
class ApiTest {
  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ApiTest::isApi).orElse(true)
        && !type.getPackageName()
            .matches(".*\\.(experiments|audit|internal|textbook|io|report|cli)");
  }

  @Test
  void thePublicSurfaceIsTheOneOnRecord() throws IOException {
    List<String> surface =
        Classes.MAIN.stream()
            .filter(ApiTest::isApi)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(member -> !member.getModifiers().contains(JavaModifier.BRIDGE))
            .filter(
                member ->
                    !member.getName().matches("equals|hashCode|toString|values|valueOf")
                        || !member.getFullName().matches(".*\\((java.lang.\\w+)?\\)"))
            .map(
                member ->
                    member
                        .getFullName()
                        .replaceFirst("org.whittleoracle.", "")
                        .replaceAll("(?<=[( ]|\\[L)([a-z0-9]+\\.)+", ""))
            .sorted()
            .toList();
    Files.write(Files.createDirectories(Path.of("target")).resolve("api.txt"), surface);
    assertThat(surface)
        .as("target/api.txt")
        .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources/api.txt")));
  }
}
