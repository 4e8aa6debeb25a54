package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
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
    assertThat(Run.shell(INDEX + " --format csv -o '" + folder.resolve("out.json") + "'").err())
        .contains("warning", "will hold csv");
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

  private static final String CASES = "type,rho0,rho1,p,belief,note\nA,0.2,0.8,0.25,0.5,x\n";

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  private static String gunzip(Path file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void tabsAndGzipAreWritten() throws IOException {
    write(folder.resolve("out.tsv")).ok();
    assertThat(folder.resolve("out.tsv")).hasContent(CSV.replace(',', '\t'));
    write(folder.resolve("out.csv.gz")).ok();
    assertThat(gunzip(folder.resolve("out.csv.gz"))).isEqualTo(CSV);
  }

  /** A state that never moves has its reward as its index. */
  @Test
  void indicesAreWrittenAsAnArrayByArmAndState() throws IOException {
    Path file = folder.resolve("out.npy");
    String arms =
        "[{'P1': [[1, 0], [0, 1]], 'R1': [1, 2]}, {'P1': [[1, 0], [0, 1]], 'R1': [3, 0.5]}]";
    Run.shell("solve - --beta 0.5 --exact -o '" + file + "'", arms).ok();
    byte[] bytes = Files.readAllBytes(file);
    assertThat(new String(bytes, 0, 128, StandardCharsets.ISO_8859_1))
        .isEqualTo(
            "\u0093NUMPY\1\0v\0%-117s\n"
                .formatted("{'descr': '<f8', 'fortran_order': False, 'shape': (2, 2), }"));
    assertThat(
            ByteBuffer.wrap(bytes, 128, bytes.length - 128)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer())
        .isEqualTo(DoubleBuffer.wrap(new double[] {1, 2, 3, 0.5}));
    Run.shell(
            "solve - --beta 0.5 -o '" + file + "'",
            arms.replace("]}]", "]}, {'P1': [[1]], 'R1': [0]}]"))
        .refused("different numbers of states");
    Run.shell("solve test-data/not-indexable.json --beta 0.9 -o '" + file + "'")
        .refused("no index");
    assertThat(file).hasBinaryContent(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    INDEX + ", x.xlsx",
    INDEX + " --format csv, x.svg",
    "next test-data/five-arms-b.csv, x.png",
    INDEX + ", x.pdf",
    INDEX + ", x.html",
    INDEX + ", x.npz.gz",
    INDEX + " --format json, x.tsv",
    "next test-data/five-arms-b.csv, x.npy",
    "audit index-a-average --page errata, x.json",
    "audit index-a-average --page errata, x.csv",
    "report, x.svg",
    "report, x.json",
    "report --chart, x.html"
  })
  void noFormatIsWrittenUnderTheNameOfAnother(String command, String name) {
    Run.shell(command + " -o '" + folder.resolve(name) + "'")
        .refused(name.substring(name.indexOf('.') + 1, name.indexOf('.') + 4));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theChartIsNeverPassedOffAsThatOfAnotherArm() {
    Run.shell("report --chart --type B").refused("missing");
    Run.shell("report --chart --beta 0.9").refused("missing");
    Run.shell("report nosuch.csv --chart").refused("nosuch.csv");
    Run.shell("report --type B").refused("give FILE");
  }

  private Run inPlace(String name, byte[] content) throws IOException {
    Path file = Files.write(folder.resolve(name), content);
    return Run.shell("index '" + file + "' --average -o '" + file + "'");
  }

  @Test
  void anInputThatSurvivesWholeMayGainItsResults() throws IOException {
    String result =
        "type,rho0,rho1,p,belief,note,index,method\nA,0.2,0.8,0.25,0.5,x,0.246875,closed\n";
    inPlace("x.csv", CASES.getBytes(StandardCharsets.UTF_8)).ok();
    inPlace("x.csv", Files.readAllBytes(folder.resolve("x.csv"))).ok();
    assertThat(folder.resolve("x.csv")).hasContent(result);
    inPlace("x.tsv.gz", gzip(CASES.replace(',', '\t'))).ok();
    assertThat(gunzip(folder.resolve("x.tsv.gz"))).isEqualTo(result.replace(',', '\t'));
    inPlace(
            "x.json",
            "[{'type': 'A', 'rho0': 0.2, 'rho1': 0.8, 'p': 0.25, 'belief': 0.5, 'year': 1999}]"
                .replace('\'', '"')
                .getBytes(StandardCharsets.UTF_8))
        .ok();
    assertThat(folder.resolve("x.json")).content().contains("\"year\":1999,\"index\":0.246875");
  }

  static Stream<Arguments> inputsThatWouldLoseSomething() throws IOException {
    Stream<Arguments> texts =
        Stream.of(
                "x.txt:" + CASES,
                "x.tsv:" + CASES,
                "x.csv:" + CASES.replace(',', ';'),
                "x.csv:My arms\n" + CASES,
                "x.csv:" + CASES + "Total,0.2,0.8,0.25,0.5,\n",
                "x.csv:" + CASES.replace("note", ""),
                "x.csv:," + CASES.replace("\nA", "\n0,A"),
                "x.csv:" + CASES.replace("x\n", "0.3\n").replace("note", "index"),
                "x.json:{\"by\": \"me\", \"cases\": [{\"type\": \"A\", \"rho0\": 0.2, \"rho1\": 0.8, \"p\": 0.25, \"belief\": 0.5}]}",
                "x.json:[{\"type\": \"A\", \"rho0\": 0.2, \"rho1\": 0.8, \"p\": 0.25, \"belief\": 0.5, \"tags\": [1]}]")
            .map(text -> text.split(":", 2))
            .map(parts -> Arguments.of(parts[0], parts[1].getBytes(StandardCharsets.UTF_8)));
    byte[] workbook =
        Files.readAllBytes(Path.of("src/test/resources/writers/cases/pandas-second-sheet.xlsx"));
    return Stream.concat(
        texts,
        Stream.of(
            Arguments.of("x.xlsx", workbook),
            Arguments.of("x.csv", workbook),
            Arguments.of("x.csv", gzip(CASES)),
            Arguments.of(
                "x.csv", CASES.replace("x\n", "表\n").getBytes(Charset.forName("Shift_JIS")))));
  }

  @ParameterizedTest
  @MethodSource("inputsThatWouldLoseSomething")
  void anyOtherInputIsLeftAsItWas(String name, byte[] content) throws IOException {
    Run run = inPlace(name, content);
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).containsAnyOf("would erase", "cannot be written as .xlsx");
    assertThat(folder.resolve(name)).hasBinaryContent(content);
  }

  @Test
  void textIsNotRewrittenFromAnEncodingThatItIsNotIn() throws IOException {
    Path file = Files.writeString(folder.resolve("x.csv"), CASES.replace("x\n", "é\n"));
    Run.shell("index '%s' --average --encoding cp1251 -o '%1$s'".formatted(file))
        .refused("would erase");
  }

  @Test
  void anInputThatIsPipedOrRunIsKept() throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "item,liked\na,1");
    Run.shell("learn --history - -o '" + log + "'", Files.readAllBytes(log)).refused("would erase");
    Path script = file("my.py", "rw-------");
    for (String command :
        List.of("python3 " + script, "cd there && python3 my.py", "python3 -m my")) {
      Run.shell("check --exec '" + command + "' -o '" + script + "'").refused("would erase");
    }
    Run.shell("solve --beta 0.9 --play '" + log + "' -o '" + log + "'").refused("would erase");
    assertThat(script).hasContent("before");
    Run.shell("check --exec 'python3 my\\ code.py' -o '" + file("my code.py", "rw-------") + "'")
        .refused("would erase");
  }

  @Test
  void aTerminalIsShownEscapeCodesAsText() {
    byte[] file = CASES.replace("x\n", "\u001b[2Jx\u009b\n").getBytes(StandardCharsets.UTF_8);
    String[] words = {"index", "-", "--average", "--format", "csv"};
    assertThat(Run.on(file, true, console -> Main.run(console, words)).ok())
        .contains("\\u001b[2Jx\\u009b");
    assertThat(Run.on(file, false, console -> Main.run(console, words)).ok())
        .contains("\u001b[2Jx\u009b");
  }

  private String saidInLittleMemory(String words) throws IOException, InterruptedException {
    ProcessBuilder run = process(words).redirectError(folder.resolve("said").toFile());
    run.command().add(1, "-Xmx32m");
    assertThat(run.start().waitFor()).isEqualTo(2);
    return Files.readString(folder.resolve("said"));
  }

  @Test
  void whatCannotFitInMemoryIsRefusedWithItsNeed() throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("arm.csv"), ("0.00025,".repeat(3999) + "0.00025\n").repeat(60));
    assertThat(saidInLittleMemory("solve arm.csv --beta 0.9"))
        .containsPattern(
            "^whittle: arm.csv: needs roughly 1\\d{3} MiB .* JAVA_OPTS=-Xmx1\\d{3}m\n$");
    Files.writeString(folder.resolve("log.csv"), "item,time,liked\n" + "a,1,1\n".repeat(400_000));
    assertThat(saidInLittleMemory("learn --history log.csv"))
        .startsWith("whittle: log.csv: needs roughly 171 MiB");
  }

  @Test
  void aCertificateReplacesNoInput() throws IOException {
    String matrix = "0.5,0.5\n0,1\n";
    Path input = Files.writeString(folder.resolve("arm.v"), matrix);
    String solve = "solve --beta 0.5 --rewards 0,1 --certificate '%s' ";
    for (String files : List.of("'%1$s'", "--play '%1$s'", "--play - --rest '%1$s'")) {
      Run.shell((solve + files).formatted(input), "1,0\n0,1").refused("is also the input");
    }
    Run.shell((solve + "-").formatted(input), matrix).refused("is also the input");
    assertThat(input).hasContent(matrix);
    Run.shell((solve + "--play -").formatted(folder.resolve("proof.v")), matrix).ok();
    assertThat(folder.resolve("proof.v")).content().contains("Qed.");
  }
}
