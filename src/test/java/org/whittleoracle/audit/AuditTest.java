package org.whittleoracle.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.whittleoracle.cli.Run;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.model.Arm;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.report.Notes;
import org.whittleoracle.testing.Classes;
import org.whittleoracle.testing.CoqSources;
import org.whittleoracle.testing.Generated;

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
  void everyVerdictIsTheOneOnRecord() {
    assertThat(VERDICTS).allMatch(Verdict::isAsRecorded);
    assertThat(Audit.claims()).extracting(Claim::id).doesNotHaveDuplicates();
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
    "lowest-subsidy-a, 'no value: q is not defined', 0.065",
    "bayes-update, 1/4, 1/3",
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
    assertThat(finding("play-counts").evidence())
        .contains("33 and 95 with the printed", "28 and 75 with ones that round");
    assertThat(finding("learning-experiment").truth()).isEqualTo("0.25 +/- 0.00");
    assertThat(finding("system-sizes").printed()).isEqualTo("5, 10, 20, 100");
    assertThat(finding("system-sizes").truth()).isEqualTo("5, 10, 50, 200");
  }

  @Test
  void theParametersBehindThePlayCountsRoundToThePrintedOnes() {
    UnaryOperator<Rational> rounded =
        value -> Rational.of(Math.round(100 * value.doubleValue()), 100);
    assertThat(Experiments.fiveArmsBeforeRounding())
        .map(Item::arm)
        .map(
            arm ->
                new Arm(
                    arm.type(),
                    rounded.apply(arm.rho0()),
                    rounded.apply(arm.rho1()),
                    rounded.apply(arm.p01()),
                    rounded.apply(arm.p10())))
        .isEqualTo(Experiments.fiveArms('b').stream().map(Item::arm).toList());
  }

  /**
   * Resting for ever is worth ten subsidies, and two beliefs that both play differ by 0.6 times
   * 0.15.
   */
  @Test
  void aStrictBoundIsRefutedByExactValues() {
    assertThat(finding("strict-bound-subsidy").evidence()).endsWith("from 8 to 9");
    assertThat(finding("strict-bound-subsidy").truth()).isEqualTo("a rise of 1");
    assertThat(finding("strict-bound-belief").printed()).isEqualTo("a rise below 0.09");
    assertThat(finding("strict-bound-belief").truth()).isEqualTo("a rise of 0.09");
  }

  @Test
  void whatThePaperDoesNotClaimIsNotHeldAgainstIt() {
    assertThat(finding("whittle-beats-myopic").holds()).isTrue();
    assertThat(Audit.claims())
        .filteredOn(claim -> !claim.inPaper())
        .allMatch(claim -> claim.where().startsWith("our own observation"))
        .map(Claim::id)
        .containsExactly("gain-at-beta-one", "regret-from-wrong-draws", "thompson-starvation");
    assertThat(finding("thompson-starvation").evidence())
        .contains(" 0 of 20 (0% to 17%) with rho1 known");
    assertThat(Audit.find(List.of("misprint")))
        .map(Claim::id)
        .contains("rest-value-b-low-threshold", "system-sizes");
  }

  @Test
  void theHeadlineCountsCausesAndLeadsWithWhatStands() {
    List<String> words =
        List.of(
            "index-a-average",
            "index-a-two-way-average",
            "strict-for-weak",
            "theorem-1",
            "thompson-starvation");
    assertThat(Headline.of(Audit.judge(Audit.find(words))))
        .isEqualTo(
            "Standing: 1 of 5 claims (1 proved, 0 tested). To correct: 1 error, 1 misprint, in 4 claims. Not counted: 1 observation of our own.");
    assertThat(VERDICTS.stream().flatMap(verdict -> verdict.cause().stream()))
        .contains(Cause.values());
  }

  /**
   * Coq checks each theorem down to its axioms, so none can rest on a claim that is only tested.
   */
  @Test
  void everyProvedClaimNamesAStatementThatCoqProves() throws IOException {
    assertThat(VERDICTS)
        .filteredOn(verdict -> verdict.label().equals("proved"))
        .flatMap(verdict -> verdict.claim().theorems())
        .isNotEmpty()
        .isSubsetOf(CoqSources.statements());
  }

  /** The theorems index_a and index_b only rewrite W, so alone they say nothing of the index. */
  @Test
  void aProvedIndexAlsoNamesTheTheoremThatMakesItTheIndex() {
    assertThat(Audit.find(List.of("index_a", "index_b")))
        .hasSize(4)
        .allSatisfy(
            claim ->
                assertThat(claim.theorems())
                    .endsWith(claim.id().endsWith("average") ? "average_index" : "whittle_index"));
    JsonNode claim = Run.shell("audit index-b-average --format json").json().at("/claims/0");
    assertThat(claim.get("theorem").asText()).isEqualTo("index_b");
    assertThat(claim.get("theorems")).hasToString("[\"index_b\",\"average_index\"]");
  }

  @Test
  void everyClaimStatesThePremisesOfItsTheorems() throws IOException {
    String statements = Files.readString(CoqSources.FOLDER.resolve("Statements.v"));
    for (Claim claim : Audit.claims()) {
      assertThat(claim.premises())
          .as(claim.id())
          .containsExactlyInAnyOrderElementsOf(
              claim.theorems().stream()
                  .flatMap(theorem -> premisesOnTheArm(theorem, statements))
                  .filter(premise -> !premise.matches("type a = [AB]|rho0 <= rho1"))
                  .distinct()
                  .toList());
    }
  }

  /** Those stand before the first quantifier of a statement. */
  private static Stream<String> premisesOnTheArm(String theorem, String statements) {
    String asInPaper = firstMatch("Definition as_in_paper := (.*)\\.", statements);
    String opening =
        firstMatch("(?s)Definition " + theorem + " : Prop :=(.*?)(?:forall|indexable)", statements);
    return Stream.of(opening.replace("as_in_paper", asInPaper).split("->|/\\\\"))
        .map(String::strip)
        .filter(premise -> !premise.isEmpty());
  }

  private static String firstMatch(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().findFirst().orElseThrow().group(1);
  }

  @ParameterizedTest
  @CsvSource({
    "'Theorem 1', theorem-1",
    "thm.3, theorem-3",
    "Lemma|2, lemma-2-belief lemma-2-subsidy strict-bound-subsidy",
    "lemma 1(3), lemma-1-crossing lemma-1-range lowest-subsidy-a lowest-subsidy-b",
    "3.2, lemma-6 vanishing-discount theorem-3 indexable-average index-a-average index-b-average",
    "fig. 5b, gain-at-beta-one",
    "§6.1, learning-experiment regret-from-wrong-draws",
    "omission|reward-order, reward-order likelihood-wait",
    "wait_formula, wait-base"
  })
  void claimsAreFoundByWhatAReaderHasInHand(String words, String ids) {
    assertThat(Audit.find(List.of(words.split("\\|"))))
        .map(Claim::id)
        .containsExactly(ids.split(" "));
  }

  @Test
  void theCommandSaysWhatWasRunAndWeighsEachFinding() {
    JsonNode claims =
        Run.shell("audit 'Theorem 1' rest-value-b --format json").json().get("claims");
    assertThat(claims.at("/0/theorem").asText()).isEqualTo("theorem_1");
    assertThat(claims.at("/0/evidence").asText())
        .contains("proved in the build", "checked just now");
    assertThat(claims.at("/1/severity").asText()).isEqualTo("misprint");
    assertThat(claims.at("/1/cause").asText()).isEqualTo("beta-for-beta-squared");
    Run.shell("audit 'Theorem 9'").refused("no claim 'Theorem 9'");
    Run.shell("audit ''").refused("no claim");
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
  void theNotesAreWhatTheAuditWrites() throws IOException {
    Generated.isUpToDate("proofs-notes/errata.md", Notes.errata(VERDICTS));
    Generated.isUpToDate("proofs-notes/claims.md", Notes.claims(VERDICTS));
  }

  @Test
  void aClaimThatFailsIsNeverCalledProved() {
    Claim broken =
        Claim.of("false", "", "", Checks.lemma(family -> true, lemmas -> false))
            .provedBy("theorem_1")
            .build();
    assertThat(broken.judge(1).label()).isEqualTo("refuted");
    assertThat(broken.judge(1).isAsRecorded()).isFalse();
    assertThat(Headline.of(List.of(broken.judge(1)))).contains("1 unexpected failure");
  }
}
