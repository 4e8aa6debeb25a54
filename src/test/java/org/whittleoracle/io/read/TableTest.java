package org.whittleoracle.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people save them give the clean file's result. */
class TableTest {
  private static final String INDEX = "index - --average --format csv";
  private static final String ROWS = "A,0.2,0.8,0.25,0.5\nB,0.1,0.7,0.15,1\n";
  private static final String CLEAN = "type,rho0,rho1,p,belief\n" + ROWS;
  private static final String RESULT =
      "type,rho0,rho1,p,belief,index,method\nA,0.2,0.8,0.25,0.5,0.246875,closed\nB,0.1,0.7,0.15,1,0.7,closed\n";

  private static final String FIRST =
      "{\"type\": \"A\", \"rho0\": 0.2, \"rho1\": 0.8, \"p\": \"1/4\", \"belief\": 0.5}";
  private static final String SECOND =
      "{\"belief\": 1, \"type\": \"B\", \"rho0\": 0.1, \"rho1\": 7e-1, \"p\": 0.15}";

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN,
        "\uFEFF" + CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r").strip(),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " ,\u00a0"),
        "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace('.', ','),
        "Type,Rho_0,RHO 1,P,Pi\n" + ROWS.toLowerCase(Locale.ROOT),
        "type,ρ0,ρ₁,p,π\n" + ROWS,
        "# type, rho0, rho1, p, belief\n" + ROWS,
        "My type A \"arms, beta 1\nexported today,,,,\n\n" + CLEAN,
        CLEAN.replace("\n", "\n\n,,,,\n") + "\u001a",
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("B,", "type,rho0,rho1,p,belief\nB,"),
        ",type,rho0,rho1,p,belief\n0,A,0.2,0.8,0.25,0.5\n1,B,0.1,0.7,0.15,1\n",
        "\"type\" \"rho0\" \"rho1\" \"p\" \"belief\"\n\"1\" \"A\" 0.2 0.8 0.25 0.5\n\"2\" \"B\" 0.1 0.7 0.15 1\n",
        "type,rho0 (%),rho1,p,belief\ntype A,20,80%,25 %,5E-1\nB,10,.70,+1.5e-01,100%\n",
        "[" + FIRST + ",\n" + SECOND + ",]",
        FIRST + "\n\n" + SECOND + "\n",
        "{\"version\": 1, \"cases\": [" + FIRST + ", " + SECOND + "]}");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void eachSpellingGivesTheCleanResult(String file) {
    assertThat(shell(INDEX, file).ok()).isEqualTo(RESULT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "UTF-16LE",
        "UTF-16BE",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void eachEncodingKeepsAccents(String encoding) {
    String file = "name,type,rho0,rho1,p,belief\nCafé – “€”,A,0.2,0.8,0.25,0.5\n";
    assertThat(shell("next -", file.getBytes(Charset.forName(encoding))).ok())
        .isEqualTo("Café – “€”\n");
  }

  @Test
  void objectsMayHaveDifferentKeys() {
    String twoWay = SECOND.replace("\"p\":", "\"p01\": 0, \"p10\":");
    assertThat(shell(INDEX, FIRST + twoWay).ok()).contains("B,0.1,0.7,,1,0,0.15,0.7,");
  }

  @Test
  void whatIsAmbiguousOrNoTableIsNamed() {
    shell(INDEX, "type,rho0,rho1,p,belief,pi\n" + ROWS)
        .refused("'belief' and 'pi' both mean belief");
    shell(INDEX, ROWS).refused("no header row");
    shell(INDEX, "PK\3\4").refused("save it as CSV");
    shell(INDEX, "{\"type\": {\"0\": \"A\"}}").refused("orient='records'");
    shell(INDEX, "[" + FIRST + ",\n{\"type\": }]").refused("line 2", "not valid JSON");
    shell(INDEX, "[[1, 2]]").refused("one JSON object for each row");
    shell(INDEX, CLEAN + "\"" + "x".repeat(1 << 21) + "\"").refused("line 4", "1 MiB");
  }

  @Test
  void lineNumbersCountTitlesAndBreaksInCells() {
    String file =
        "title\r\nnote,type,rho0,rho1,p,belief\r\n\"two\r\nlines\",A,0.2,0.8,0.25,0.5\r\n,A,0.2,0.8,0.25,2\r\n";
    shell(INDEX, file).refused("line 5: belief");
  }
}
