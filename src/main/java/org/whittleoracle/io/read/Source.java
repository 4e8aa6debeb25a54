package org.whittleoracle.io.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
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
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.ErrorContext;

/**
 * An input file that can be read more than once. A pipe is first copied to a temporary file, and a
 * gzip file is unpacked into one.
 */
public final class Source {
  /** The first bytes of a zip archive, such as a workbook or a .npz file. */
  public static final String ZIP_SIGNATURE = "PK\3\4";

  /** Enough text for a title, a header and some rows. */
  static final int START_LENGTH = 1 << 16;

  /** The cause to give when a reader gives none, as when a zip archive ends too soon. */
  public static final String DAMAGED = "is damaged or cut short";

  private static final String GZIP_SIGNATURE = "\u001f\u008b";
  private static final long MAX_COPIED_BYTES = 1L << 30;

  private final String name;
  private final Path path;
  private final Consumer<String> notes;

  private Source(String name, Path path, Consumer<String> notes) {
    this.name = name;
    this.path = path;
    this.notes = notes;
  }

  /**
   * Finds a file by the name the user gave; {@code -} is standard input.
   *
   * @param notes is told what had to be guessed about the file
   */
  public static Source of(String name, InputStream stdin, Consumer<String> notes) {
    try {
      Source source = new Source(name.equals("-") ? "standard input" : name, Path.of(name), notes);
      if (name.equals("-")) {
        source = source.copied(stdin, "piped");
      } else if (Files.isDirectory(source.path)) {
        throw source.error("is a directory, not a file");
      } else if (!Files.isRegularFile(source.path)) {
        try (InputStream pipe = Files.newInputStream(source.path)) {
          source = source.copied(pipe, "piped");
        }
      }
      if (source.startsWith(GZIP_SIGNATURE)) {
        try (InputStream packed = Files.newInputStream(source.path)) {
          source = source.copied(new GZIPInputStream(packed, IOUtils.DEFAULT_BUFFER_SIZE), "gzip");
        } catch (EOFException | ZipException damaged) {
          throw source.error("the gzip file is damaged or cut short");
        }
      }
      return source;
    } catch (IOException | InvalidPathException e) {
      throw failure(name, e);
    }
  }

  /** Returns a source that holds some text. */
  public static Source ofText(String name, String text) {
    try {
      return new Source(name, Path.of(""), note -> {})
          .converted(out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  private Source copied(InputStream in, String kind) throws IOException {
    return converted(
        out -> {
          if (IOUtils.copyLarge(in, out, 0, MAX_COPIED_BYTES + 1) > MAX_COPIED_BYTES) {
            throw new LimitException(
                name + ": " + kind + " input is limited to 1 GiB; pass a plain file");
          }
        });
  }

  /** Returns a source of the same name, whose bytes are written to a temporary file. */
  Source converted(IOConsumer<OutputStream> writing) throws IOException {
    Path copy = TemporaryFiles.create();
    try (OutputStream out = Files.newOutputStream(copy, StandardOpenOption.WRITE)) {
      writing.accept(out);
    }
    return new Source(name, copy, notes);
  }

  /** Tells the user something about this file. */
  public void note(String message) {
    notes.accept(name + ": " + message);
  }

  /** Words a file system error for a user. */
  public static InputException failure(String name, Exception e) {
    String cause = Objects.requireNonNullElse(e.getMessage(), DAMAGED);
    if (e instanceof NoSuchFileException) {
      cause = "no such file or directory";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    } else if (e instanceof FileSystemException refusal && refusal.getReason() != null) {
      cause = String.valueOf(refusal.getReason()).toLowerCase(Locale.ROOT);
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

  /**
   * Names one line of this file, for a message. Minus k is row k of a table that has no line a row.
   */
  public String place(long line) {
    return name + ", " + lineOrRow(line);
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
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(signature.length()), StandardCharsets.ISO_8859_1)
          .equals(signature);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Opens an entry of a zip archive. */
  public static InputStream unpack(ZipFile zip, ZipEntry entry) throws IOException {
    InputStream in = zip.getInputStream(entry);
    if (in == null) {
      throw new ZipException("the archive has no " + entry.getName());
    }
    return in;
  }

  /** Returns the start of the text. */
  public String start() throws IOException {
    try (Reader reader = open()) {
      char[] start = new char[START_LENGTH];
      return new String(start, 0, IOUtils.read(reader, start));
    }
  }

  /** Opens the file as text. */
  public Reader open() throws IOException {
    return Decoding.reader(
        Files.newInputStream(path),
        () ->
            note(
                "is not UTF-8, so it is read as Windows-1252; if accents look wrong, save it as UTF-8"));
  }
}
