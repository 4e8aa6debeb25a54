package org.whittleoracle.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.whittleoracle.cli.Run.shell;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.cli.Run;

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

  private static final String LISTS = "['A', 0.2, 0.8, 0.25, 0.5], ['B', 0.1, 0.7, 0.15, 1]";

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
        "{\"version\": 1, \"cases\": [" + FIRST + ", " + SECOND + "]}",
        "["
            + FIRST.replace("{", "{'items': [], ")
            + ", "
            + SECOND.replace("}", ", 'history': [{'x': 1}]}")
            + "]",
        "{\"my arms\": [" + FIRST + ", " + SECOND + "]}",
        "# " + CLEAN.replace(',', ' ') + "# the footer\n",
        "# type,rho0,rho1,p,belief\n" + ROWS.replace(',', ' '),
        "  type rho0 rho1 p belief\n0 A 0.2 0.8 0.25 0.5\n1 B 0.1 0.7 0.15 1\n",
        "| **type** | rho0 | rho1 | p | belief |\n|:--|--:|---|---|---|\n"
            + ROWS.replace(",", " | ").replaceAll("(?m)^.+", "| $0 |"),
        "{'type': ['A', 'B'], 'rho0': [0.2, 0.1], 'rho1': [0.8, 0.7], 'p': [0.25, 0.15], 'belief': [0.5, 1]}",
        "{'type': {'0': 'A', '1': 'B'}, 'rho0': {'0': 0.2, '1': 0.1}, 'rho1': {'0': 0.8, '1': 0.7}, 'p': {'0': 0.25, '1': 0.15}, 'belief': {'0': 0.5, '1': 1}}",
        "{'0': " + FIRST + ", '1': " + SECOND + "}",
        "{'columns': ['type', 'rho0', 'rho1', 'p', 'belief'], 'index': [0, 1], 'data': ["
            + LISTS
            + "]}",
        "{'schema': {'fields': [{'name': 'type', 'type': 'string'}]}, 'data': ["
            + FIRST
            + ", "
            + SECOND
            + "]}",
        "[['type', 'rho0', 'rho1', 'p', 'belief'], " + LISTS + "]",
        "[{'arm': " + FIRST + "}, {'arm': " + SECOND + "}]",
        "```json\n[" + FIRST + ", " + SECOND + "]\n```\n",
        CLEAN + "Total,0.3,1.5,0.4,1.5\n",
        "type,rho0,rho1,p,belief\n,%,-,[%],\nA,20,0.8,25,0.5\nB,10,0.7,15,1\n",
        "type,rho0（％）,rho1,p (%),belief\nA,２０,0.8,100/4,1/2\nB,1e1,0.7,1.5e1%,\"1,000\"\n");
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
    shell(INDEX, "PK\3\4").refused("as CSV");
    shell(INDEX, "{\"type\": {\"0\": \"A\"}}")
        .refused("rho0, rho1, p, belief: no such columns", "--belief", "--column");
    shell(INDEX, "type rho0 rho1 p belief note\nA 0.2 0.8 0.5 0.1")
        .refused("line 2", "which are missing");
    shell(INDEX, "{'type': ['A', 'B'], 'p': [1, 0, 1]}").refused("type: has 2 entries");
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

  @Test
  void flagsServeATableWithOtherHeadingsOrNone() {
    String header = INDEX + " --header type,rho0,rho1,p,belief";
    for (String file : List.of(ROWS, ROWS.replace(',', '\t'), "[" + LISTS + "]", CLEAN)) {
      assertThat(shell(header, file).ok()).isEqualTo(RESULT);
    }
    assertThat(shell(INDEX + " --column belief=x", CLEAN.replace("belief", "X")).ok())
        .isEqualTo(RESULT);
    String nested =
        "["
            + FIRST.replace("0.5}", "{'now': 0.5}}")
            + ","
            + SECOND.replace(": 1,", ": {'now': 1},")
            + "]";
    assertThat(shell(INDEX + " --column belief=belief.now", nested).ok()).isEqualTo(RESULT);
    shell(INDEX + " --column belief=y", CLEAN).refused("no heading 'y'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"\",type,rho0,rho1,p,belief\njingle,A,0.2,0.8,0.25,0.5",
        "Unnamed: 0,type,rho0,rho1,p,belief\njingle,A,0.2,0.8,0.25,0.5",
        "type rho0 rho1 p belief\n\"jingle\" A 0.2 0.8 0.25 0.5",
        "| | type | rho0 | rho1 | p | belief |\n| jingle | A | 0.2 | 0.8 | 0.25 | 0.5 |",
        "{'jingle': " + FIRST + "}"
      })
  void namesOfRowsAreNamesOfItems(String file) {
    assertThat(shell("next -", file).ok()).isEqualTo("jingle\n");
    assertThat(shell(INDEX, file).ok()).contains("\njingle,A,");
  }

  /** At beta 0.1 the index of a is near its reward of 0.66, above b's; at 0.99 it is below. */
  @Test
  void aParameterIsUsedOrNamedWhereverItStands() {
    String catalogue =
        "name,type,rho0,rho1,p,belief,beta\na,A,0.1,0.9,0.2,0.3,0.1\nb,B,0.2,0.55,0.3,0.5,0.1\n";
    assertThat(shell("next -", catalogue).ok()).isEqualTo("a\n");
    Run flagged = shell("next - --beta 0.99", catalogue);
    assertThat(flagged.ok() + flagged.err()).startsWith("b\n").contains("column beta");
    shell("next -", catalogue.replace("0.5,0.1", "0.5,0.2")).refused("line 3", "beta");
    assertThat(shell("next -", catalogue.replace("beta", "discount_rate")).err())
        .contains("not used: discount_rate");
    assertThat(shell("next -", catalogue.replace("beta", "rest_reward_0")).err())
        .contains("not used: rest_reward_0");
    assertThat(shell("next -", "beta = 0.1\n" + CLEAN).err()).contains("'beta = 0.1'");
    assertThat(shell("index - --format csv", "{'cases': [" + FIRST + "], 'beta': 1}").ok())
        .contains("0.246875");
  }

  @Test
  void aGuessedEncodingIsNoted() {
    byte[] file =
        ("name," + CLEAN.replace("\nA", "\nCafé,A").replace("\nB", "\nx,B"))
            .getBytes(Charset.forName("windows-1252"));
    assertThat(shell("next -", file).err()).contains("Windows-1252", "--encoding");
  }

  @Test
  void aGzipFileIsUnpacked() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_8));
    }
    assertThat(shell(INDEX, packed.toByteArray()).ok()).isEqualTo(RESULT);
    byte[] whole = packed.toByteArray();
    // Joined gzip files are one file, which may be cut anywhere in any of its members.
    packed.write(whole);
    assertThat(shell(INDEX, packed.toByteArray()).ok()).hasLineCount(5);
    for (int length = 3; length < 2 * whole.length; length += 4) {
      if (length != whole.length) {
        shell(INDEX, Arrays.copyOf(packed.toByteArray(), length)).refused("cut short");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, sjis, 表示",
    "GBK, gbk, 歌曲",
    "windows-1251, cp1251, Песня",
    "KOI8-R, koi8_r, Песня",
    "UTF-16BE, utf-16be, 歌"
  })
  void theFlagNamesAnEncoding(String charset, String flag, String name) {
    String file = "name,type,rho0,rho1,p,belief\n" + name + ",A,0.2,0.8,0.25,0.5\n";
    Run run = shell("next - --encoding " + flag, file.getBytes(Charset.forName(charset)));
    assertThat(run.ok() + run.err()).isEqualTo(name + "\n");
  }

  @Test
  void aWrongEncodingIsRefused() {
    shell("next - --encoding klingon", CLEAN).refused("encoding", "'klingon'");
    shell("next - --encoding ascii", "é" + CLEAN).refused("no text in the --encoding");
  }

  @ParameterizedTest
  @ValueSource(strings = {"12\" mix", "mix\"", "mix", "\"Heroes\" (live)"})
  void aStrayQuoteNeverSwallowsRows(String last) {
    String arm = "\tA\t0.2\t0.8\t0.25\t0.5\n";
    String file = "name\ttype\trho0\trho1\tp\tbelief\n\"Weird" + arm + "b" + arm + last + arm;
    assertThat(shell("next - --count 3 --policy round-robin", file).ok().lines())
        .containsExactly("\"Weird", "b", last);
    if (!last.endsWith("\"")) {
      shell("next -", file.replace('\t', ',')).refused("line 2", "quote");
    } else {
      // This is valid CSV, so it can only be remarked on.
      assertThat(shell("next -", file.replace('\t', ',')).err()).contains("a quote on line 2");
    }
  }

  private static List<String> subsidies(String... cells) {
    Run run = subsidised(cells);
    run.ok();
    return run.json().findValuesAsText("subsidy");
  }

  private static Run subsidised(String... cells) {
    return shell(
        "value - --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 1 --beta 0.5 --format json",
        "subsidy;x\n" + String.join("\n", cells));
  }

  @Test
  void aNumberWithTwoReadingsIsSettledByItsColumnOrRefused() {
    assertThat(subsidies("1,250", "0,5")).containsExactly("1.25", "0.5");
    assertThat(subsidies("1,250", "0.5")).containsExactly("1250", "0.5");
    assertThat(subsidies("1,250", "2,000,001")).containsExactly("1250", "2000001");
    assertThat(subsidies("1.250", "2.000,5")).containsExactly("1250", "2000.5");
    assertThat(subsidies("1.250", "2\u202f001", "3'001")).containsExactly("1.25", "2001", "3001");
    assertThat(subsidised("1.250", "0,5").err()).contains("1.250 is read as 1250");
    subsidised("1,250", "3").refused("line 2", "subsidy", "1250 or 1.2500");
    subsidised("0,5", "0.5", "1,250").refused("line 4", "1250 or 1.2500");
    String german = "type;rho0;rho1;p;belief;beta;subsidy\nA;0,2;0,8;0,25;1;0,5;1,250";
    assertThat(shell("value - --format json", german).json().findValuesAsText("subsidy"))
        .containsExactly("1.25");
    shell("value -", german.replace("1,250", "1.250")).refused("1250 or 1.2500");
  }

  @Test
  void aFractionOfAPercentIsAHundredthOfIt() {
    assertThat(shell(INDEX, "type,rho0,rho1,p (%),belief\nA,0.2,0.8,1/400,1/3%").ok())
        .contains("0.000025,1/300,");
  }

  @Test
  void anItemMayBeCalledTotal() {
    Run run = shell("learn --history - --format json", "item,liked\na,0\nTotal,1");
    assertThat(run.json().findValuesAsText("name")).containsExactly("a", "Total");
    assertThat(run.err()).contains("line 3 is read like any other");
  }
}
