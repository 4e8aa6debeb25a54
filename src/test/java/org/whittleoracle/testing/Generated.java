package org.whittleoracle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Committed files that the code writes. */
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
}
