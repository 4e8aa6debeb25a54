package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The script at the top of the project, with stand-ins for Maven and Java that say how they were
 * run.
 */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
  private static final String MAVEN =
      """
      printf '\\033[0m\\033[0m'
      echo built >>builds
      [ ! -f broken ] || { echo 'cannot compile'; exit 1; }
      touch target/whittle.jar""";

  private static final String JAVA =
      """
      case "$*" in
        --dry-run*-Xbad*) echo 'Unrecognized option'; exit 1 ;;
        --dry-run*) exit 0 ;;
      esac
      printf '<%s>' "$@"
      exit 7""";

  @TempDir private Path folder;
  private Path project;

  @BeforeEach
  void install() throws IOException {
    project = Files.createDirectories(folder.toRealPath().resolve("real/my project"));
    Files.createDirectories(project.resolve("src/main"));
    Files.createFile(project.resolve("pom.xml"));
    Path bin = Files.createDirectories(folder.resolve("jdk/bin"));
    for (Path script :
        List.of(
            Files.copy(Path.of("whittle"), project.resolve("whittle")),
            Files.writeString(bin.resolve("mvn"), "#!/bin/sh\n" + MAVEN),
            Files.writeString(bin.resolve("java"), "#!/bin/sh\n" + JAVA))) {
      assertThat(script.toFile().setExecutable(true)).isTrue();
    }
  }

  private Run run(Path launcher, String options) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", launcher.toString(), "index", "two words", "*");
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.environment().put("JAVA_OPTS", options);
    builder
        .environment()
        .merge("PATH", folder.resolve("jdk/bin").toString(), (path, bin) -> bin + ":" + path);
    Process process = builder.directory(folder.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, err);
  }

  @Test
  void itBuildsOnlyWhatIsStaleAndPassesOnArgumentsAndStatus()
      throws IOException, InterruptedException {
    Path jar = project.resolve("target/whittle.jar");
    Run first = run(project.resolve("whittle"), "-Xmx1g");
    assertThat(first.status()).isEqualTo(7);
    assertThat(first.out())
        .endsWith("<-Dwhittle.screen=false><-Xmx1g><-jar><" + jar + "><index><two words><*>");
    assertThat(first.err()).isEqualTo("whittle: building " + jar + "\n");
    assertThat(run(project.resolve("whittle"), "").err()).isEmpty();
    Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
    run(project.resolve("whittle"), "");
    assertThat(project.resolve("builds")).hasContent("built\nbuilt");
    assertThat(project.resolve("target/whittle.pid")).doesNotExist();
  }

  @Test
  void itFollowsARelativeLinkInALinkedFolder() throws IOException, InterruptedException {
    Path bin = Files.createDirectories(folder.resolve("real/bin"));
    Files.createSymbolicLink(bin.resolve("w"), Path.of("../my project/whittle"));
    Path linked = Files.createSymbolicLink(folder.resolve("linked"), bin);
    assertThat(run(linked.resolve("w"), "").out())
        .contains("<" + project.resolve("target/whittle.jar") + ">");
  }

  @Test
  void aFailureToBuildOrToStartHasStatusThree() throws IOException, InterruptedException {
    Path broken = Files.createFile(project.resolve("broken"));
    Run unbuilt = run(project.resolve("whittle"), "");
    assertThat(unbuilt.status()).isEqualTo(3);
    assertThat(unbuilt.err()).endsWith("\ncannot compile\nwhittle: the build failed\n");
    Files.delete(broken);
    Run unstarted = run(project.resolve("whittle"), "-Xbad");
    assertThat(unstarted.status()).isEqualTo(3);
    assertThat(unstarted.err()).contains("Java did not start: Unrecognized option");
  }
}
