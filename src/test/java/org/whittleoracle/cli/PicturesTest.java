package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.NodeList;

/** What each command draws when {@code -o} names a picture. */
class PicturesTest {
  private static final String SONG = "--type A --rho0 0.2 --rho1 0.8 --p 0.25";

  @TempDir private Path folder;

  /** Returns the words of the SVG that a command draws, which must be well-formed XML. */
  private String words(String command, String input, int status) throws Exception {
    Path file = folder.resolve("picture.svg");
    Run run = Run.shell(command + " -o '" + file + "'", input);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.out()).isEmpty();
    DocumentBuilderFactory xml = DocumentBuilderFactory.newDefaultInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    NodeList texts = xml.newDocumentBuilder().parse(file.toFile()).getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(k -> texts.item(k).getTextContent().strip())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "index " + SONG + " --beta 0.9 | 0 | p 0.25, beta 0.9",
        "index " + SONG + " --belief 0.5 --average --exact | 0 | average reward",
        "index test-data/five-arms-b.csv --beta 0.9 | 0 | arm5",
        "index --type channel --p01 0.2 --p10 0.1 --seen 0:1 --rests 0:5 --beta 0.9 | 0 | seen 1",
        "index " + SONG + " --epsilon 0.1 --belief1 0:1:0.5 --beta 0.9 | 0 | not proved",
        "solve test-data/machine.json --beta 0.9 | 0 | Whittle index by state",
        "solve test-data/machine.json --average --subsidy 1 | 0 | relative value",
        "solve test-data/not-indexable.json --beta 0.9 | 0 | state 2 rests, then plays again",
        "solve test-data/finite-vectors.json | 0 | the first 12 of",
        "check test-data/as-printed.csv | 1 | FAIL: 3 wrong of 7 checked",
        "check --type A --formula 0/0 | 1 | FAIL",
        "simulate test-data/five-arms-b.csv --beta 0.9 --policy whittle,myopic | 0 | Lead over whittle",
        "simulate test-data/five-arms-b.csv --average --steps 1 | 0 | upper bound",
        "simulate test-data/five-arms-b.csv --epsilon 0.1 --beta 0.9 --steps 50 | 0 | ±",
        "experiments five-arms | 0 | Figure 3(c)",
        "report --chart --type B --rho0 0.2 --rho1 0.8 --p01 0.25 --p10 0.1 | 0 | index, printed",
        "report --chart test-data/five-arms-b.csv | 0 | arm5"
      })
  void eachCommandDrawsItsResult(String command, int status, String shown) throws Exception {
    assertThat(words(command, "", status)).contains(shown);
  }

  @Test
  void thePapersFiguresFourToSixAreDrawnWithTheirMargins() throws Exception {
    assertThat(words("experiments", "", 0))
        .contains("Figure 4(c): 200 arms", "Figure 5(b)", "Figure 6(c)", "95% bands", "±");
    Run.shell("experiments four-arms -o '" + folder.resolve("x.svg") + "'").refused("no figure");
  }

  @Test
  void curvesThatHideEachOtherGetAChartOfTheirDifference() throws Exception {
    String arms = "type,rho0,rho1,p,beta\nA,.2,.8,.25,.99\nA,.2,.8,.25,%s\n";
    assertThat(words("index -", arms.formatted(".999"), 0)).contains("Difference from beta 0.99");
    assertThat(words("index -", arms.formatted(".3"), 0)).doesNotContain("Difference");
  }

  @Test
  void namesStayText() throws Exception {
    String arms = "name,p\n<script>&\u0001,0.1\n\"a\nb\",0.5\n";
    assertThat(words("index - --type A --rho0 0.2 --rho1 0.8 --beta 0.9", arms, 0))
        .contains("<script>&");
    String arm = "{'P1': [[1, 0], [0, 1]], 'R1': [0, 1], 'states': ['</text>', 'good']}";
    assertThat(words("solve - --beta 0.9", arm, 0)).contains("</text>", "good", "Gittins");
  }

  /** A play in state 0 earns 1 for ever and a rest nothing, so no subsidy makes up for it. */
  @Test
  void whatCannotBeDrawnIsSaid() throws Exception {
    String arm =
        "{'P0': [{'1': 1}, {'1': 1}, {'2': 1}], 'P1': [{'2': 1}, {'1': 1}, {'2': 1}], 'R0': [0, 0, 1], 'R1': [0, 0, 1]}";
    assertThat(words("solve - --average", arm, 0)).contains("1 infinite, not drawn");
    assertThat(words("solve - --beta 0.9", TiedArmFiles.narrowReversal(), 0))
        .contains("not indexable", "changes back and forth");
  }

  @Test
  void aPngHoldsTheCurveAtAProjectorsWidth() throws IOException {
    Path file = folder.resolve("index.PNG");
    Run.shell("index " + SONG + " --beta 0.9 -o '" + file + "'").ok();
    BufferedImage image = ImageIO.read(file.toFile());
    assertThat(image.getWidth()).isEqualTo(1920);
    // The index of this arm falls with the belief, so the curve is lower on the right.
    assertThat(curveRow(image, 400)).isLessThan(curveRow(image, 1000));
    assertThat(curveRow(image, 1000)).isLessThan(curveRow(image, 1700));
  }

  private static int curveRow(BufferedImage image, int column) {
    return IntStream.range(0, image.getHeight())
        .filter(row -> (image.getRGB(column, row) & 0xFFFFFF) == 0x0072B2)
        .findFirst()
        .orElseThrow();
  }
}
