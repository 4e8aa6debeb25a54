package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.whittleoracle.testing.CoqRun;
import org.whittleoracle.testing.CoqSources;

/** Has Coq check what {@code solve --certificate} writes. It runs only in {@code -Pcoq}. */
@EnabledIfSystemProperty(named = "coq", matches = "true", disabledReason = "needs mvn -Pcoq")
class CertificateProofs {
  /** What Coq says when the checker answers false. */
  private static final String REFUTED = "true = true";

  @TempDir private Path folder;

  /** A certificate in pieces. The model and the checker are the same for every arm. */
  private record Parts(String model, String claim, String checker, String proof) {
    static Parts of(String text) {
      int arm = text.indexOf("(** * 2.");
      int checker = text.indexOf("(** * 4.");
      int proof = text.indexOf("(** * 5.");
      return new Parts(
          text.substring(0, arm),
          text.substring(arm, checker),
          text.substring(checker, proof),
          text.substring(proof));
    }

    Parts claiming(String regex, String replacement) {
      String changed = claim.replaceFirst(regex, replacement);
      assertThat(changed).isNotEqualTo(claim);
      return new Parts(model, changed, checker, proof);
    }
  }

  private String certificate(String arm, String flags) throws IOException {
    Path file = folder.resolve("written.v");
    Run.shell("solve - " + flags + " --certificate '" + file + "'", arm).ok();
    return Files.readString(file);
  }

  private Parts parts(String arm, String flags) throws IOException {
    return Parts.of(certificate(arm, flags));
  }

  /** Compiles the shared parts once, since they take seconds and each small arm takes far less. */
  private void compileShared(Parts any) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("Shared.v"), any.model() + any.checker());
    CoqRun.of(folder, "Shared.v").ok();
  }

  private CoqRun checkWithShared(List<Parts> all) throws IOException, InterruptedException {
    StringBuilder text =
        new StringBuilder(
            "From Coq Require Import List ZArith QArith Qreals Reals.\nImport ListNotations.\nFrom Whittle Require Import Shared.\n");
    for (int k = 0; k < all.size(); k++) {
      Parts one = all.get(k);
      assertThat(folder.resolve("Shared.v")).hasContent(one.model() + one.checker());
      text.append("Module Arm" + k + ".\n" + one.claim() + one.proof() + "End Arm" + k + ".\n");
    }
    Files.writeString(folder.resolve("Arms.v"), text);
    return CoqRun.of(folder, "Arms.v");
  }

  @Test
  void aFileStandsAloneKeepsNamesAsTextAndAssumesOnlyTheListedAxioms() throws Exception {
    String arm =
        """
        {"P0": [["1/3", "2/3"], [0, 1]], "P1": [[1, 0], ["6/7", "1/7"]], "R0": [1, 0], "R1": [0.5, -0.5],
         "states": ["*) Axiom cheat : False. (*", "ça \\" (* \\n 状態"]}""";
    Files.writeString(
        folder.resolve("Alone.v"),
        certificate(arm, "--beta 9/11") + "Print Assumptions certificate.\nFail Check cheat.\n");
    List<String> assumed =
        CoqRun.assumptions(CoqRun.of(folder, "Alone.v").ok().split("Axioms:")[1]);
    assertThat(assumed)
        .isNotEmpty()
        .isSubsetOf(Files.readAllLines(CoqSources.FOLDER.resolve("axioms.txt")));
  }

  @Test
  void everyDiscountedVectorIsProvedAndSoAreTiesAndWitnesses() throws Exception {
    List<Parts> all = new ArrayList<>();
    for (JsonNode arm :
        new ObjectMapper().readTree(new File("test-data/finite-vectors.json")).get("arms")) {
      if (arm.get("beta").doubleValue() < 1) {
        all.add(parts(arm.toString(), ""));
      }
    }
    assertThat(all).hasSizeGreaterThan(50);
    all.add(parts(TiedArmFiles.touch(), "--beta 0.9"));
    all.add(parts(TiedArmFiles.narrowReversal(), "--beta 0.9"));
    all.add(parts(TiedArmFiles.RESTS_AT_ONE_SUBSIDY, "--beta 0.75"));
    all.add(parts(Files.readString(Path.of("test-data/machine.json")), "--beta 0.999999 --exact"));
    all.add(parts(Files.readString(Path.of("test-data/machine.json")), "--beta 0"));
    compileShared(all.get(0));
    assertThat(checkWithShared(all).ok().split("claim =", -1)).hasSize(all.size() + 1);
  }

  /** The index of state 1 of the machine is 40963/18190, or 2.25195162177020. */
  @Test
  void aTamperedClaimIsRejected() throws Exception {
    Parts machine = parts(Files.readString(Path.of("test-data/machine.json")), "--beta 0.9");
    Parts witness = parts(Files.readString(Path.of("test-data/not-indexable.json")), "--beta 0.9");
    compileShared(machine);
    checkWithShared(List.of(machine, witness)).ok();
    for (Parts tampered :
        List.of(
            machine.claiming("\\(2\\.2519\\d+,", "(2.25195162177021,"),
            machine.claiming(", 2\\.2519\\d+\\)", ", 2.25195162177019)"),
            machine.claiming("Action 0\\.6 ", "Action 0.600001 "),
            witness.claiming("nat := 2", "nat := 1"))) {
      CoqRun run = checkWithShared(List.of(tampered));
      assertThat(run.status()).isNotZero();
      assertThat(run.output()).contains(REFUTED);
    }
  }
}
