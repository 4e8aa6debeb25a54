package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.ErrorContext;

/** An input file that can be read more than once. A pipe is first copied to a temporary file. */
public final class Source {
  private static final long MAX_PIPED_BYTES = 1L << 30;

  private final String name;
  private final Path path;

  private Source(String name, Path path) {
    this.name = name;
    this.path = path;
  }

  /** Finds a file by the name the user gave; {@code -} is standard input. */
  public static Source of(String name, InputStream stdin) {
    try {
      if (name.equals("-")) {
        return copy("standard input", stdin);
      }
      Path path = Path.of(name);
      if (Files.isRegularFile(path)) {
        return new Source(name, path);
      } else if (Files.isDirectory(path)) {
        throw new InputException(name + ": is a directory, not a file");
      }
      try (InputStream pipe = Files.newInputStream(path)) {
        return copy(name, pipe);
      }
    } catch (IOException | InvalidPathException e) {
      throw failure(name, e);
    }
  }

  private static Source copy(String name, InputStream pipe) throws IOException {
    Path path = Files.createTempFile("whittle", ".in");
    path.toFile().deleteOnExit();
    try (var out = Files.newOutputStream(path)) {
      if (IOUtils.copyLarge(pipe, out, 0, MAX_PIPED_BYTES + 1) > MAX_PIPED_BYTES) {
        throw new LimitException(name + ": piped input is limited to 1 GiB; pass a file");
      }
    }
    return new Source(name, path);
  }

  /** Words a file system error for a user. */
  public static InputException failure(String name, Exception e) {
    String cause = String.valueOf(e.getMessage());
    if (e instanceof NoSuchFileException) {
      cause = "no such file or directory";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    }
    return new InputException(name + ": " + cause);
  }

  /** Returns the name to use in messages. */
  public String name() {
    return name;
  }

  /** Returns an error about this file as a whole. */
  public InputException error(String cause) {
    return new InputException(name + ": " + cause);
  }

  /** Returns an error about one line of this file. */
  public InputException error(long line, String cause) {
    return new InputException(place(line) + ": " + cause);
  }

  /** Runs a step, and puts the name of this file before any error in its input. */
  public <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw ErrorContext.add(name, e);
    }
  }

  /** Names one line of this file, for a message. */
  public String place(long line) {
    return name + ", line " + line;
  }

  /** Returns where the bytes are. */
  public Path path() {
    return path;
  }

  /** Tells whether the file starts with some bytes, each given as the character of that code. */
  public boolean startsWith(String signature) {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(signature.length()), StandardCharsets.ISO_8859_1)
          .equals(signature);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  Reader open() throws IOException {
    return Decoding.reader(Files.newInputStream(path));
  }
}
