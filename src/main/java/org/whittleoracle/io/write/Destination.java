package org.whittleoracle.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.TemporaryFiles;
import org.whittleoracle.number.InputException;

/**
 * The file that a user named for the results. It is checked before the work starts, and only its
 * content is ever replaced: not its mode, its links, or what another program has written to a
 * stream.
 */
public final class Destination {
  /** The folders whose entries stand for a process's open streams. */
  private static final Pattern STREAMS = Pattern.compile("/dev/fd|/proc/[^/]+(/task/[^/]+)?/fd");

  /** As many symbolic links in a row as Linux follows. */
  private static final int MAX_LINKS = 40;

  private final String name;
  private final Path path;

  /** Whether it is an open stream, a pipe or a device, which is written to and never replaced. */
  private final boolean stream;

  private Destination(String name, Path path, boolean stream) {
    this.name = name;
    this.path = path;
    this.stream = stream;
  }

  /** Finds the file, and refuses one that cannot be written. */
  public static Destination of(String name) {
    try {
      Path path = Path.of(name).toAbsolutePath();
      for (int links = 0; !isOpenStream(path) && Files.isSymbolicLink(path); links++) {
        if (links == MAX_LINKS) {
          throw new InputException(name + ": too many levels of symbolic links");
        }
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
      if (Files.isDirectory(path) || name.endsWith("/")) {
        throw new InputException(name + ": is a directory, not a file");
      } else if (isOpenStream(path) && Files.exists(path)) {
        return new Destination(name, path, true);
      } else if (Files.notExists(path)) {
        TemporaryFiles.delete(TemporaryFiles.createIn(folder(path)));
        return new Destination(name, path, false);
      } else if (isReadOnly(path)) {
        throw new InputException(name + ": is read-only");
      }
      return new Destination(name, path, !Files.isRegularFile(path));
    } catch (IOException | InvalidPathException e) {
      throw Source.failure(name, e);
    }
  }

  private static Path folder(Path path) {
    return path.resolveSibling(".");
  }

  private static boolean isOpenStream(Path path) throws IOException {
    return STREAMS.matcher(folder(path).toRealPath().toString()).matches();
  }

  /** The system would let its administrator write any file, so the mode is looked at too. */
  private static boolean isReadOnly(Path path) throws IOException {
    return !isWritableByMode(path) || !Files.isWritable(path);
  }

  private static boolean isWritableByMode(Path path) throws IOException {
    return !isUnix(path)
        || PosixFilePermissions.toString(Files.getPosixFilePermissions(path)).contains("w");
  }

  private static boolean isUnix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  /** Tells whether this is the program's own standard output. */
  public boolean isStandardOutput() {
    return stream && path.toString().matches(".*/fd/1");
  }

  /** Tells whether this is a terminal. */
  public boolean isTerminal() {
    try {
      return stream && path.toRealPath().toString().matches("/dev/(tty.*|pts/.*|console)");
    } catch (IOException pipe) {
      return false;
    }
  }

  /** Tells whether writing here would replace an input. */
  public boolean wouldReplace(Source input) {
    return !stream && input.isStoredIn(path);
  }

  /**
   * Tells whether a shell command may use this file: it names it, by any path, or names it as a
   * module, without the ending of a script.
   */
  public boolean isUsedBy(String typed) {
    String command = typed.replaceAll("\\\\([ '\"()&;$])", "$1");
    String own = String.valueOf(path.getFileName());
    String module = own.replaceFirst("\\.(py|[Rrm]|jl|js|rb|pl|java|class)$", "");
    return !stream
        && Files.exists(path)
        && (Pattern.compile(
                    "(?<![-\\w])("
                        + Pattern.quote(own)
                        + "|"
                        + Pattern.quote(module)
                        + ")(?![-\\w]|\\.\\w)")
                .matcher(command)
                .find()
            || Stream.of(command.split("[\\s;&|<>()'\"=]+")).anyMatch(this::wouldReplace));
  }

  /** Tells whether writing here would replace a file. */
  public boolean wouldReplace(String file) {
    try {
      return !stream && Files.isSameFile(path, Path.of(file));
    } catch (IOException | InvalidPathException absent) {
      return false;
    }
  }

  /** Writes the results, all at once where the file allows that. */
  public void write(Output output) {
    try {
      output.finish();
      if (stream) {
        copy(output, path, StandardOpenOption.APPEND);
      } else if (!replace(output)) {
        copy(output, path, StandardOpenOption.TRUNCATE_EXISTING);
      }
    } catch (IOException e) {
      throw Source.failure(name, e);
    }
  }

  /**
   * Moves a new file into place, unless it could not pass for the old one in all but its content.
   */
  private boolean replace(Output output) throws IOException {
    boolean exists = Files.exists(path);
    if (exists && !Files.isWritable(folder(path))) {
      return false;
    }
    Path partial = TemporaryFiles.createIn(folder(path));
    try {
      if (exists && isUnix(path)) {
        String identity = "unix:nlink,uid,gid,dev";
        if (!Files.readAttributes(path, identity).equals(Files.readAttributes(partial, identity))) {
          return false;
        }
        Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(path));
      }
      copy(output, partial, StandardOpenOption.TRUNCATE_EXISTING);
      Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE);
      return true;
    } finally {
      TemporaryFiles.delete(partial);
    }
  }

  private static void copy(Output output, Path target, StandardOpenOption how) throws IOException {
    try (OutputStream out = Files.newOutputStream(target, StandardOpenOption.WRITE, how)) {
      output.commit(out);
    }
  }
}
