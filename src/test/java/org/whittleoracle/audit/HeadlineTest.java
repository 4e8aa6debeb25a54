package org.whittleoracle.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.whittleoracle.cli.Run;
import org.whittleoracle.report.Notes;
import org.whittleoracle.testing.Generated;

/** Every place that counts the claims gives the same counts, and lists as many as it counts. */
class HeadlineTest {
  private static final List<Verdict> VERDICTS = Audit.judge(Audit.claims());

  /** The counts come from the rows of the page of claims, and not from {@link Headline}. */
  private static final String CLAIMS = Notes.claims(VERDICTS);

  private static final int PROVED = rows("Proved").size();
  private static final int TESTED = rows("Holds as tested").size();
  private static final int REFUTED = rows("Refuted as printed").size();
  private static final int OUR_OWN = rows("Our own observations").size();

  private static final String STANDING =
      "%s of %s claims (%s proved, %s tested)"
          .formatted(PROVED + TESTED, PROVED + TESTED + REFUTED, PROVED, TESTED);

  private static final String TO_CORRECT =
      "%s errors, %s misprints, %s omissions"
          .formatted(causes("error"), causes("misprint"), causes("omission"));

  private static final String HEADLINE =
      "Standing: %s. To correct: %s, in %s claims. Not counted: %s observations of our own."
          .formatted(STANDING, TO_CORRECT, REFUTED, OUR_OWN);

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  private static List<String> rows(String heading) {
    String section = matches("(?s)## " + heading + "\n(.*?)(?:\n## |$)", CLAIMS).get(0);
    return matches("(?m)^(\\| \\[?`.*)", section);
  }

  private static long causes(String severity) {
    return matches("\\| " + severity + " \\| `([^`]+)`", CLAIMS).stream().distinct().count();
  }

  @Test
  void thePagesAndTheCommandAgree() throws IOException {
    assertThat(CLAIMS).contains(HEADLINE);
    assertThat(Run.shell("audit").ok()).startsWith(HEADLINE);
    String errata = Notes.errata(VERDICTS);
    assertThat(errata).contains(HEADLINE);
    assertThat(matches("(?m)^### (.*)", errata)).hasSize(REFUTED);
    assertThat(Files.readString(Path.of("README.md")))
        .contains("| " + STANDING + " |", "| " + TO_CORRECT + " |");
  }

  @Test
  void theReportAgreesAndMarksWhatIsOurOwn() {
    String page =
        Run.shell("report - --beta 0.9", "type,rho0,rho1,p,belief\nA,0.2,0.8,0.25,1\n").ok();
    assertThat(page).contains(HEADLINE);
    assertThat(matches("</i>\n(proved)</span>", page)).hasSize(PROVED);
    assertThat(matches("</i>\n(holds)</span>", page)).hasSize(TESTED + OUR_OWN);
    assertThat(matches("</i>\n(our own observation)", page)).hasSize(OUR_OWN);
    assertThat(matches("</i>\n(error|misprint|omission)</span>", page)).hasSize(REFUTED);
  }

  /** The build prints this summary last. */
  @Test
  void theSummaryOfTheBuildAgrees() throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of("", "The paper's claims. " + Headline.of(VERDICTS).replace(". ", ".\n"), ""));
    int listed = 0;
    for (String label : List.of("proved", "holds", "error", "misprint", "omission")) {
      List<String> ids =
          VERDICTS.stream()
              .filter(v -> v.claim().inPaper())
              .filter(
                  v -> v.cause().map(c -> c.severity().toString()).orElse(v.label()).equals(label))
              .map(v -> v.claim().id())
              .toList();
      listed += ids.size();
      String wrapped =
          String.join(", ", ids).replaceAll("(.{1,76})(?: |$)", "$1\n         ").stripTrailing();
      lines.add(String.format("%-9s%s", label, wrapped));
    }
    lines.addAll(List.of("", "Corrections: proofs-notes/errata.md, or ./whittle audit"));
    String summary = String.join("\n", lines) + "\n";
    Generated.forSummary("verdicts", summary);
    assertThat(summary.replace('\n', ' ')).contains(HEADLINE);
    assertThat(listed).isEqualTo(PROVED + TESTED + REFUTED);
  }
}
