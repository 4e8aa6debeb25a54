package org.whittleoracle.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.whittleoracle.cli.Run;
import org.whittleoracle.number.Rational;
import org.whittleoracle.report.Notes;
import org.whittleoracle.testing.Classes;

class AuditTest {
  private static final List<Verdict> VERDICTS = Audit.judge(Audit.claims());

  static Stream<Verdict> refutedByOneCommand() {
    return VERDICTS.stream().filter(v -> v.finding().command().matches("\\S+ (index|value) .*"));
  }

  private static Finding finding(String id) {
    return VERDICTS.stream()
        .filter(v -> v.claim().id().equals(id))
        .findAny()
        .orElseThrow()
        .finding();
  }

  @Test
  void everyVerdictIsTheOneOnRecord() throws IOException {
    assertThat(VERDICTS).allMatch(Verdict::isAsRecorded);
    assertThat(Audit.claims()).extracting(Claim::id).doesNotHaveDuplicates();
    writeSummary();
  }

  /** The build prints this file last. */
  private static void writeSummary() throws IOException {
    List<String> lines = new ArrayList<>(List.of("", "The paper's " + Audit.tally(VERDICTS), ""));
    for (String label : List.of("proved", "holds", "refuted")) {
      List<String> ids =
          VERDICTS.stream().filter(v -> v.label().equals(label)).map(v -> v.claim().id()).toList();
      String wrapped =
          String.join(", ", ids).replaceAll("(.{1,76})(?: |$)", "$1\n         ").stripTrailing();
      lines.add(String.format("%-9s%s", label, wrapped));
    }
    lines.addAll(List.of("", "Corrections: proofs-notes/errata.md, or ./whittle audit"));
    Files.write(Files.createDirectories(Path.of("target")).resolve("verdicts.txt"), lines);
  }

  /** Each was worked separately from the printed formula and from the Bellman equation. */
  @ParameterizedTest
  @CsvSource({
    "index-a-average, 0.321875, 79/320",
    "index-a-two-way-average, 0.375875, 2647/8000",
    "index-b-two-way-discounted, 0.746, 6299/10000",
    "index-b-two-way-average, 0.8, 671/1000",
    "wait-two-way, 5, 10",
    "rest-value-b, 8.4945, 7.7745",
    "rest-value-a, 3.841221875, 3.782721875",
    "rest-value-b-two-way, 6.74441, 7.54348175",
    "lowest-subsidy-a, 0.2, 0.065",
    "reward-order, 0.8811, 0.99",
    "likelihood-wait, 0.35, 0.2"
  })
  void aRefutationShowsBothValues(String id, String printed, String truth) {
    assertThat(finding(id).printed()).isEqualTo(printed);
    assertThat(Rational.parse(finding(id).truth())).isEqualTo(Rational.parse(truth));
  }

  @Test
  void theExperimentsAreRefutedByTheirKnownValues() {
    assertThat(finding("play-counts").truth()).isEqualTo("767, 705");
    assertThat(finding("learning-experiment").truth()).isEqualTo("0.25");
  }

  @ParameterizedTest
  @MethodSource("refutedByOneCommand")
  void theCommandOfARefutationPrintsTheTrueValue(Verdict verdict) {
    String output = Run.shell(verdict.finding().command()).ok();
    if (!verdict.claim().id().startsWith("strict-bound")) {
      assertThat(output.split("\\s+")).contains(verdict.finding().truth());
    }
  }

  @Test
  void everyPropertyThatAClaimNamesExists() {
    List<String> properties =
        Classes.TESTS.stream()
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> method.isAnnotatedWith(Property.class))
            .map(method -> method.getName())
            .toList();
    assertThat(properties)
        .containsAll(Audit.claims().stream().flatMap(c -> c.properties().stream()).toList());
  }

  @Test
  void theNotesAreWhatTheAuditWrites() {
    assertThat(Path.of("proofs-notes/errata.md")).hasContent(Notes.errata(VERDICTS));
    assertThat(Path.of("proofs-notes/claims.md")).hasContent(Notes.claims(VERDICTS));
  }

  @Test
  void aClaimThatFailsIsNeverCalledProved() {
    Claim broken =
        Claim.of("false", "", "", Checks.lemma(family -> true, lemmas -> false))
            .provedBy("bellman");
    assertThat(broken.judge().label()).isEqualTo("refuted");
    assertThat(broken.judge().isAsRecorded()).isFalse();
  }
}
