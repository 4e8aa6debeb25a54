package org.whittleoracle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files that the tests write: committed ones, and the parts of the build's summary. */
public final class Generated {
  private Generated() {}

  /** Fails if a file is stale. With {@code -Dregenerate}, it writes the file instead. */
  public static void isUpToDate(String file, String content) throws IOException {
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(Path.of(file), content);
    }
    assertThat(Path.of(file))
        .as("%s is stale; write it again with mvn test -Dregenerate", file)
        .content(StandardCharsets.UTF_8)
        .isEqualTo(content);
  }

  /** Leaves a part of the summary that the build prints last. */
  public static void forSummary(String name, String text) throws IOException {
    Files.writeString(
        Files.createDirectories(Path.of("target", "checks")).resolve(name + ".txt"), text);
  }
}
