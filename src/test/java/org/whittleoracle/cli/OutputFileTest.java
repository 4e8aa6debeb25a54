package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The flag -o replaces the content of its file, and nothing else. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class OutputFileTest {
  private static final String INDEX =
      "index --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0.5 --average";
  private static final String CSV = "index,method\n0.246875,closed\n";

  @TempDir private Path folder;

  private static Run write(Path file) {
    return Run.shell(INDEX + " -o '" + file + "'");
  }

  private Path file(String name, String mode) throws IOException {
    return Files.setPosixFilePermissions(
        Files.writeString(folder.resolve(name), "before"), PosixFilePermissions.fromString(mode));
  }

  /**
   * Starts the command line in a process of its own, with a folder of its own for temporary files.
   */
  private ProcessBuilder process(String words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.resolve("tmp")),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(words.split(" ")));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  @Test
  void theNameGivesTheFormatUnlessTheFlagDoes() {
    write(folder.resolve("out.CSV")).ok();
    assertThat(folder.resolve("out.CSV")).hasContent(CSV);
    Run.shell(INDEX + " --format csv -o '" + folder.resolve("out.json") + "'").ok();
    assertThat(folder.resolve("out.json")).hasContent(CSV);
  }

  @Test
  void modesAndLinksAreKept() throws IOException {
    Path secret = file("secret.csv", "rw-------");
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), secret.getFileName());
    write(link).ok();
    assertThat(link).isSymbolicLink();
    assertThat(secret).hasContent(CSV);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
        .isEqualTo("rw-------");

    Path twin = Files.createLink(folder.resolve("twin"), file("linked.csv", "rw-r--r--"));
    write(folder.resolve("linked.csv")).ok();
    assertThat(twin).hasContent(CSV);

    write(Files.createSymbolicLink(folder.resolve("dangling.csv"), Path.of("new"))).ok();
    assertThat(folder.resolve("new")).hasContent(CSV);
    assertThat(folder.toFile().list()).hasSize(6);
  }

  @Test
  void whatMustNotBeWrittenIsRefusedBeforeTheWork() throws IOException {
    Path readOnly = file("kept", "r--r--r--");
    write(readOnly).refused("read-only");
    assertThat(readOnly).hasContent("before");
    write(folder).refused("is a directory");
    Run.shell("report no-such-input -o '" + folder.resolve("missing/r.html") + "'")
        .refused("r.html: no such file");
    Path log = Files.writeString(folder.resolve("log.csv"), "item,liked\na,1");
    Run.shell("learn --history '" + log + "' -o '" + log + "'").refused("would erase");
    assertThat(log).hasContent("item,liked\na,1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/dev/stdout", "/dev/stderr"})
  void aStreamThatIsAppendedToALogKeepsTheLog(String stream)
      throws IOException, InterruptedException {
    ProcessBuilder.Redirect log =
        ProcessBuilder.Redirect.appendTo(file("log", "rw-------").toFile());
    assertThat(
            process(INDEX + " --format csv -o " + stream)
                .redirectOutput(log)
                .redirectError(log)
                .start()
                .waitFor())
        .isZero();
    assertThat(folder.resolve("log")).hasContent("before" + CSV);
  }

  @ParameterizedTest
  @ValueSource(strings = {"index - -o out.csv", "check --exec cat<never"})
  void aSignalLeavesNoTemporaryFile(String words) throws IOException, InterruptedException {
    assertThat(new ProcessBuilder("mkfifo", "never").directory(folder.toFile()).start().waitFor())
        .isZero();
    Process process = process(words).redirectError(folder.resolve("said").toFile()).start();
    File temporary = folder.resolve("tmp").toFile();
    while (process.isAlive() && temporary.list().length == 0) {
      Thread.sleep(10);
    }
    assertThat(process.toHandle().destroy()).isTrue();
    process.waitFor();
    assertThat(temporary).isEmptyDirectory();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("never", "tmp", "said");
    assertThat(folder.resolve("said")).isEmptyFile();
  }
}
