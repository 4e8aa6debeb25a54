package org.whittleoracle.conformance.internal.program;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/**
 * Runs a user's program once, within limits, and leaves no process behind. Its streams are files,
 * so it cannot block on a pipe whatever order it reads and writes in.
 */
public final class ExternalProgram {
  private static final long MAX_OUTPUT_BYTES = 8 << 20;
  private static final int POLL_MILLIS = 10;

  /** Where it exists, this gives the program a process group, which reaches even its orphans. */
  private static final List<String> SETSID =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(p -> new File(p).canExecute())
          .limit(1)
          .toList();

  /** Guards against a start after the stop, when the command is interrupted at the wrong moment. */
  private boolean ended;

  private @Nullable Path folder;
  private @Nullable Process process;
  private final Set<ProcessHandle> seen = ConcurrentHashMap.newKeySet();

  private ExternalProgram() {}

  /**
   * What a program did.
   *
   * @param status its exit status
   * @param output what it printed
   * @param complaint the last line of its error stream, or nothing
   */
  public record Result(int status, String output, String complaint) {}

  /** Gives a shell command some text as standard input. */
  public static Result run(String command, String input, Duration limit) {
    ExternalProgram program = new ExternalProgram();
    Thread onExit = new Thread(program::end);
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      Path folder = program.createFolder(input);
      File out = folder.resolve("out").toFile();
      File err = folder.resolve("err").toFile();
      Process process = program.start(command, folder);
      program.await(process, out, err, limit);
      List<String> complaints =
          text(err)
              .lines()
              .map(String::strip)
              .filter(line -> !line.matches("|Execution halted"))
              .toList();
      return new Result(
          process.exitValue(),
          text(out),
          complaints.isEmpty() ? "" : complaints.get(complaints.size() - 1));
    } catch (IOException e) {
      throw new InputException("cannot run the program: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("interrupted while the program ran");
    } finally {
      program.end();
      Runtime.getRuntime().removeShutdownHook(onExit);
    }
  }

  private synchronized Path createFolder(String input) throws IOException {
    requireRunning();
    Path created = Files.createTempDirectory("whittle");
    folder = created;
    Files.writeString(created.resolve("in"), input);
    return created;
  }

  private synchronized Process start(String command, Path files) throws IOException {
    requireRunning();
    List<String> words = new ArrayList<>(SETSID);
    words.addAll(
        File.separatorChar == '/' ? List.of("sh", "-c", command) : List.of("cmd", "/c", command));
    Process started =
        new ProcessBuilder(words)
            .redirectInput(files.resolve("in").toFile())
            .redirectOutput(files.resolve("out").toFile())
            .redirectError(files.resolve("err").toFile())
            .start();
    process = started;
    return started;
  }

  private void requireRunning() throws IOException {
    if (ended) {
      throw new InterruptedIOException("interrupted");
    }
  }

  /** Stops every process, and deletes the files. */
  private synchronized void end() {
    Path files = folder;
    try {
      if (process != null && !ended) {
        stop(process);
      }
    } finally {
      ended = true;
      if (files != null) {
        // A file that a stray process still holds open must not turn a verdict into an error.
        List.of("in", "out", "err", "").forEach(name -> files.resolve(name).toFile().delete());
      }
    }
  }

  /** A stray process may still be writing, so no more than the limit is read. */
  private static String text(File file) throws IOException {
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return new String(in.readNBytes((int) MAX_OUTPUT_BYTES), StandardCharsets.UTF_8);
    }
  }

  private void await(Process running, File out, File err, Duration limit)
      throws InterruptedException {
    long start = System.nanoTime();
    for (boolean done = false; !done; ) {
      running.descendants().forEach(seen::add);
      done = running.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (out.length() + err.length() > MAX_OUTPUT_BYTES) {
        throw new InputException(
            "the program printed more than the limit of 8 MiB, and was stopped");
      } else if (!done && System.nanoTime() - start > limit.toNanos()) {
        throw new InputException(
            "the program did not finish within the time limit of "
                + Rational.of(limit.toMillis(), 1000).toPlainString()
                + " s, and was stopped; if it is only slow, raise --timeout");
      }
    }
  }

  private void stop(Process running) {
    running.descendants().forEach(seen::add);
    running.destroyForcibly();
    seen.forEach(ProcessHandle::destroyForcibly);
    try {
      if (!SETSID.isEmpty()) {
        new ProcessBuilder("sh", "-c", "kill -s KILL -- -" + running.pid())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
      }
      running.waitFor();
    } catch (IOException e) {
      throw new InputException("cannot stop the program: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
