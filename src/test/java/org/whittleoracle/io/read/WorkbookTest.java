package org.whittleoracle.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.cli.Run;
import org.whittleoracle.testing.Npy;
import org.whittleoracle.testing.Written;

/** Workbooks as openpyxl, XlsxWriter, pandas and LibreOffice write them. */
class WorkbookTest {
  private static final String INDEX = "index --average --format csv ";
  private static final String FOLDER = "src/test/resources/writers/";

  static Stream<Path> cases() throws IOException {
    return Written.in("cases");
  }

  static Stream<Path> logs() throws IOException {
    return Written.in("logs");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void percentagesMergedCellsAndFormulasGiveTheCleanResult(Path book) {
    assertThat(shell(INDEX + book).ok())
        .isEqualTo(
            shell(INDEX + "-", "type,rho0,rho1,p,belief\nA,0.2,0.8,0.25,0.5\nB,0.1,0.8,0.15,1")
                .ok());
  }

  /** Like arms come again in the order in which they were played. */
  @ParameterizedTest
  @MethodSource("logs")
  void datesAndTimesOrderALog(Path log) {
    assertThat(
            shell(
                    "next - --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 0 --count 3 --history "
                        + log,
                    "name\nb\nc\na")
                .ok())
        .isEqualTo("a\nb\nc\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1900", "1904"})
  void furtherCellsAreRepeatedAsWhatTheyShow(String calendar) {
    assertThat(shell(INDEX + FOLDER + "extras/xlsxwriter-" + calendar + ".xlsx").ok())
        .contains(
            ",2024-03-01,2024-03-01 23:00:05,08:30:00,30:00:00,true,\"two\r\nlines\",_x000D_,");
  }

  @Test
  void aFormulaIsReadOnlyIfItWasComputed() {
    for (String writer : List.of("openpyxl", "xlsxwriter")) {
      shell(INDEX + FOLDER + "refused/" + writer + "-formula.xlsx")
          .refused("line 2", "rho1", "cell C2", "never computed");
    }
    assertThat(shell(INDEX + FOLDER + "extras/libreoffice-zero.xlsx").ok()).contains("\nA,0,0.8,");
    Run extra = shell(INDEX + FOLDER + "extras/xlsxwriter-sum.xlsx");
    assertThat(extra.ok()).contains("0.5,,0.246875");
    assertThat(extra.err()).contains("under sum", "never computed");
  }

  /** A spreadsheet makes 4 January of a typed 1/4. */
  @Test
  void aDateIsNoNumber() {
    shell(INDEX + FOLDER + "refused/openpyxl-date.xlsx")
        .refused("line 2", "p: the cell holds the date 2024-01-04");
  }

  private static Map<String, byte[]> parts() throws IOException {
    Map<String, byte[]> parts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(FOLDER + "cases/xlsxwriter-merged.xlsx")) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        parts.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    }
    return parts;
  }

  @Test
  void theLimitIsCheckedFromTheSizesThatTheArchiveStates() throws IOException {
    byte[] book = Npy.zip(parts());
    int directory = new String(book, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1 << 28);
    shell(INDEX + "-", book).refused("256 MiB");
  }

  @Test
  void aDamagedWorkbookIsReadOrRefused() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 150; trial++) {
      Map<String, byte[]> parts = parts();
      byte[] part =
          parts.get(
              List.of("xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/sharedStrings.xml")
                  .get(trial % 5 % 3));
      part[part.length - 1 - random.nextInt(part.length * 2 / 3)] =
          (byte) "9A-\"<&\0".charAt(random.nextInt(7));
      Run run = shell(INDEX + "-", Npy.zip(parts));
      assertThat(run.status()).as(run.err()).isIn(0, 2);
    }
  }

  @Test
  void aHeadingOrACellOfAnArrayThatWasNeverComputedIsRefused() {
    shell(INDEX + FOLDER + "refused/openpyxl-heading.xlsx").refused("cell F1", "never computed");
    shell(INDEX + FOLDER + "refused/xlsxwriter-array.xlsx")
        .refused("rho0: cell B2", "never computed");
  }

  @Test
  void ofTwoMatricesNeitherIsChosen() {
    shell("solve --rewards 0,1,2 --beta 0.9 " + FOLDER + "refused/pandas-two-matrices.xlsx")
        .refused("sheets P0, P1");
  }
}
