package org.whittleoracle.io.read;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.ErrorContext;

/**
 * An input file that can be read more than once. A pipe is first copied to a temporary file, and a
 * gzip file is unpacked into one.
 */
public final class Source {
  /** Enough text for a title, a header and some rows. */
  static final int START_LENGTH = 1 << 16;

  private static final long MAX_COPIED_BYTES = 1L << 30;

  private final String name;
  private final Consumer<String> notes;

  /** The bytes as they came. */
  private final Path given;

  private final boolean piped;
  private Path path;
  private @Nullable Charset encoding;
  private long memory;

  private Source(String name, Path given, boolean piped, Consumer<String> notes) {
    this.name = name;
    this.given = given;
    this.piped = piped;
    this.notes = notes;
    path = given;
  }

  /**
   * Finds a file by the name the user gave; {@code -} is standard input.
   *
   * @param notes is told what had to be guessed about the file
   */
  public static Source of(String name, InputStream stdin, Consumer<String> notes) {
    try {
      Path path = Path.of(name);
      if (name.equals("-")) {
        return new Source("standard input", copy("standard input", stdin), true, notes).unwrapped();
      } else if (Files.isDirectory(path)) {
        throw new InputException(name + ": is a directory, not a file");
      } else if (Files.isRegularFile(path)) {
        return new Source(name, path, false, notes).unwrapped();
      }
      try (InputStream pipe = Files.newInputStream(path)) {
        return new Source(name, copy(name, pipe), true, notes).unwrapped();
      }
    } catch (IOException | InvalidPathException e) {
      throw failure(name, e);
    }
  }

  /** Returns a source with no bytes, to stand in messages for input that is already in memory. */
  public static Source named(String name) {
    return new Source(name, Path.of(""), false, note -> {});
  }

  /** Returns a source that holds some text. */
  public static Source ofText(String name, String text) {
    try {
      return new Source(
          name, copy(name, IOUtils.toInputStream(text, StandardCharsets.UTF_8)), true, note -> {});
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /**
   * The JDK's reader of gzip would take a later member that is cut short for the end of the file.
   */
  private Source unwrapped() throws IOException {
    if (startsWith("\u001f\u008b")) {
      try (InputStream in =
          GzipCompressorInputStream.builder().setPath(path).setDecompressConcatenated(true).get()) {
        path = copy(name, in);
      } catch (IOException damaged) {
        throw damaged instanceof FileSystemException
            ? failure(name, damaged)
            : error("the gzip file is damaged or cut short");
      }
    }
    if (startsWith("```")) {
      // Text that was copied with its Markdown fence keeps its line numbers.
      String text =
          Files.readString(path, StandardCharsets.ISO_8859_1).replaceAll("(?md)^```\\w*", "");
      path = copy(name, IOUtils.toInputStream(text, StandardCharsets.ISO_8859_1));
    }
    return this;
  }

  private static Path copy(String name, InputStream in) throws IOException {
    Path copy = TemporaryFiles.create();
    try (OutputStream out = Files.newOutputStream(copy, StandardOpenOption.WRITE)) {
      if (IOUtils.copyLarge(in, out, 0, MAX_COPIED_BYTES + 1) > MAX_COPIED_BYTES) {
        throw new LimitException(
            name + ": piped or gzipped input is limited to 1 GiB; pass a plain file");
      }
    }
    return copy;
  }

  /** Says what the text is in, unless it has a byte-order mark. */
  public void setEncoding(Charset encoding) {
    this.encoding = encoding;
  }

  /** Tells whether a file is this one, or holds just what came through a pipe. */
  public boolean isStoredIn(Path file) {
    return Files.isRegularFile(file)
        && reading(() -> piped ? Files.mismatch(given, file) < 0 : Files.isSameFile(given, file));
  }

  /** Tells whether the file came in gzip. */
  public boolean isGzipped() {
    return startsWith(given, "\u001f\u008b");
  }

  /** Notes roughly how much memory this input takes, and refuses at once what cannot fit. */
  public void needs(long bytes) {
    memory = Math.max(memory, bytes);
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new LimitException(name + ": " + Memory.advice(bytes));
    }
  }

  /** Returns the most memory that was asked for so, or 0. */
  public long memory() {
    return memory;
  }

  /** Tells the user something about this file. */
  public void note(String message) {
    notes.accept(name + ": " + message);
  }

  /** Words a file system error for a user. */
  public static InputException failure(String name, Exception e) {
    String cause = Objects.requireNonNullElse(e.getMessage(), "is damaged or cut short");
    if (e instanceof NoSuchFileException) {
      cause = "no such file or directory";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (e instanceof CharacterCodingException) {
      cause = "has bytes that are no text in the --encoding given";
    } else if (e instanceof FileSystemException refusal && refusal.getReason() != null) {
      cause = String.valueOf(refusal.getReason()).toLowerCase(Locale.ROOT);
    }
    return new InputException(name + ": " + cause);
  }

  /** Runs a step that reads this file, and words its failure for a user. */
  public <T> T reading(IOSupplier<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Returns the name to use in messages. */
  public String name() {
    return name;
  }

  /** Returns an error about this file as a whole. */
  public InputException error(String cause) {
    return error(0, cause);
  }

  /** Returns an error about one line of this file. */
  public InputException error(long line, String cause) {
    return new InputException(place(line) + ": " + cause);
  }

  /** Returns the error for a file that has more than a limit. */
  public LimitException limit(String limit) {
    return new LimitException(name + ": more than the limit of " + limit);
  }

  /** Runs a step, and puts the name of this file before any error in its input. */
  public <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw placed(name, e);
    }
  }

  /** Returns an error with a place in this file before it, unless it already names the file. */
  public InputException placed(String place, InputException error) {
    String message = String.valueOf(error.getMessage());
    return message.startsWith(name + ": ") || message.startsWith(name + ", ")
        ? error
        : ErrorContext.add(place, error);
  }

  /**
   * Names a line for a message. Minus k is row k of a table with no line a row, and 0 the whole
   * file.
   */
  public String place(long line) {
    return line == 0 ? name : name + ", " + lineOrRow(line);
  }

  static String lineOrRow(long line) {
    return line < 0 ? "row " + -line : "line " + line;
  }

  /** Returns where the bytes are. */
  public Path path() {
    return path;
  }

  /** Tells whether the file starts with some bytes, each given as the character of that code. */
  public boolean startsWith(String signature) {
    return startsWith(path, signature);
  }

  private boolean startsWith(Path file, String signature) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(signature.length()), StandardCharsets.ISO_8859_1)
          .equals(signature);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Tells whether this is a zip archive, as a workbook or a .npz file is. */
  public boolean isZip() {
    return startsWith("PK\3\4");
  }

  /** Opens the file as such an archive. */
  public ZipFile zip() {
    try {
      return new ZipFile(path.toFile());
    } catch (IOException e) {
      throw error("the archive is damaged or cut short; save it again, or as CSV");
    }
  }

  /**
   * Opens an entry of an archive. It ends at the size that it states, so limits may rest on that.
   */
  public static InputStream unpack(ZipFile zip, String name) throws IOException {
    ZipEntry entry = zip.getEntry(name);
    InputStream in = entry == null ? null : zip.getInputStream(entry);
    if (entry == null || in == null) {
      throw new ZipException("the archive has no " + name);
    }
    return BoundedInputStream.builder().setInputStream(in).setMaxCount(entry.getSize()).get();
  }

  /** Returns the start of the text. */
  public String start() {
    try (Reader reader = open()) {
      char[] start = new char[START_LENGTH];
      return new String(start, 0, IOUtils.read(reader, start));
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Tells whether a character is anywhere in the text. */
  boolean contains(char wanted) {
    try (Reader reader = open()) {
      char[] block = new char[START_LENGTH];
      int count = reader.read(block);
      while (count >= 0 && new String(block, 0, count).indexOf(wanted) < 0) {
        count = reader.read(block);
      }
      return count >= 0;
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Tells whether all of the bytes are UTF-8 text. */
  public boolean isUtf8() {
    try (Reader strict = Files.newBufferedReader(path)) {
      return IOUtils.consume(strict) >= 0;
    } catch (IOException other) {
      return false;
    }
  }

  /** Tells whether they are, and no other encoding has been given. */
  boolean isReadAsUtf8() {
    return (encoding == null || encoding.equals(StandardCharsets.UTF_8)) && isUtf8();
  }

  /** Opens the file as text. */
  public Reader open() {
    return reading(
        () ->
            Decoding.reader(
                Files.newInputStream(path),
                encoding,
                () ->
                    note(
                        "is not UTF-8, so it is read as Windows-1252; if names look wrong, give --encoding, such as Shift_JIS, GBK or windows-1251")));
  }
}
