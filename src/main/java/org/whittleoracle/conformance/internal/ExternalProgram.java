package org.whittleoracle.conformance.internal;

import java.io.File;
import java.io.IOException;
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

  private final Process process;
  private final Set<ProcessHandle> seen = ConcurrentHashMap.newKeySet();

  private ExternalProgram(Process process) {
    this.process = process;
  }

  /** Gives a shell command some text as standard input, and returns the lines that it prints. */
  public static List<String> run(String command, String input, Duration limit) {
    try {
      Path folder = Files.createTempDirectory("whittle");
      try {
        return run(command, Files.writeString(folder.resolve("in"), input), folder, limit);
      } finally {
        for (String name : List.of("in", "out", "err", "")) {
          // A file that a stray process still holds open must not turn a verdict into an error.
          folder.resolve(name).toFile().delete();
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot run the program: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("interrupted while the program ran");
    }
  }

  private static List<String> run(String command, Path input, Path folder, Duration limit)
      throws IOException, InterruptedException {
    File out = folder.resolve("out").toFile();
    File err = folder.resolve("err").toFile();
    List<String> words = new ArrayList<>(SETSID);
    words.addAll(
        File.separatorChar == '/' ? List.of("sh", "-c", command) : List.of("cmd", "/c", command));
    ExternalProgram program =
        new ExternalProgram(
            new ProcessBuilder(words)
                .redirectInput(input.toFile())
                .redirectOutput(out)
                .redirectError(err)
                .start());
    Thread onExit = new Thread(program::stop);
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      program.await(out, err, limit);
    } finally {
      program.stop();
      Runtime.getRuntime().removeShutdownHook(onExit);
    }
    if (program.process.exitValue() != 0) {
      String said =
          lines(err).stream().filter(line -> !line.isEmpty()).reduce("", (a, b) -> ": " + b);
      throw new InputException(
          "the program failed with exit status " + program.process.exitValue() + said);
    }
    return lines(out);
  }

  private static List<String> lines(File file) throws IOException {
    byte[] bytes = Files.readAllBytes(file.toPath());
    return new String(bytes, StandardCharsets.UTF_8).lines().map(String::strip).toList();
  }

  private void await(File out, File err, Duration limit) throws InterruptedException {
    long start = System.nanoTime();
    for (boolean done = false; !done; ) {
      process.descendants().forEach(seen::add);
      done = process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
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

  private void stop() {
    process.descendants().forEach(seen::add);
    process.destroyForcibly();
    seen.forEach(ProcessHandle::destroyForcibly);
    try {
      if (!SETSID.isEmpty()) {
        new ProcessBuilder("sh", "-c", "kill -s KILL -- -" + process.pid())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start()
            .waitFor();
      }
      process.waitFor();
    } catch (IOException e) {
      throw new InputException("cannot stop the program: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
