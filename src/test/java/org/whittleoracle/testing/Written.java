package org.whittleoracle.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The files that real programs wrote, as src/test/resources/writers/make_files.py has them do. */
public final class Written {
  private Written() {}

  /** The files of one folder, all of which hold the same. */
  public static Stream<Path> in(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/writers", folder))) {
      return files.sorted().toList().stream();
    }
  }
}
