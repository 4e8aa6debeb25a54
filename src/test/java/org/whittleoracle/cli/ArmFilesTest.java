package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.testing.Npy;

/** Finite arms in the forms in which people store them. */
class ArmFilesTest {
  private static final String SOLVE = "solve - --beta 0.9 --exact --format csv ";
  private static final String BATCH = SOLVE + "--layout arm,state,action,next --rewards 0,1";

  /** Three arms, by arm, state, action and next state. */
  private static final double[] CHANCES = {
    0.9, 0.1, 0.2, 0.8, 0.15, 0.85, 0.1, 0.9, 0.7, 0.3, 0.5, 0.5, 0.4, 0.6, 0.2, 0.8, 0.6, 0.4,
    0.55, 0.45, 0.3, 0.7, 0.05, 0.95
  };

  private static final String FIRST_ARM =
      "'P0': [[0.9, 0.1], [0.15, 0.85]], 'P1': [[0.2, 0.8], [0.1, 0.9]]";

  private static List<String> column(Run run, String name) {
    List<String[]> rows = run.ok().lines().map(line -> line.split(",", -1)).toList();
    int place = List.of(rows.get(0)).indexOf(name);
    return rows.stream().skip(1).map(row -> row[place]).toList();
  }

  /** The indices come from trying the four policies of each arm in fractions. */
  @ParameterizedTest
  @CsvSource({"<f8, false", ">f8, true", "<f4, true", ">f4, false"})
  void everyKindOfNumpyArrayGivesTheSameIndices(String type, boolean fortran) throws IOException {
    byte[] array = Npy.of(type, fortran, new int[] {3, 2, 2, 2}, CHANCES);
    for (byte[] file : List.of(array, Npy.zip(Map.of("transitions.npy", array)))) {
      Run run = Run.shell(BATCH, file);
      assertThat(run.out()).startsWith("arm,state,index,");
      assertThat(column(run, "exact"))
          .containsExactly("126/65", "9/182", "18/73", "18/73", "9/110", "45/146");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ARM, 'R': [0, 1]}",
        "{ARM, 'R0': [[0], [1]], 'R1': [[0], [1]]}",
        "{ARM, 'C': [0, -1]}",
        "{ARM, 'C0': [1, 0], 'C1': [1, 0], 'states': ['bad', 'good']}",
        "[{ARM, 'reward': [0, 1]}]",
        "{'R': [0, 1], 'arms': [{ARM}]}"
      })
  void rewardsMayBeSharedOrColumnsOrCosts(String form) {
    assertThat(column(Run.shell(SOLVE, form.replace("ARM", FIRST_ARM)), "exact"))
        .containsExactly("126/65", "9/182");
  }

  @Test
  void theFileMayGiveBetaAndNameItsKeysInWords() {
    String arm =
        "{" + FIRST_ARM.replace("P0", "P_passive") + ", 'R': [0, 1], 'beta': 0.9, 'note': 'x'}";
    Run run = Run.shell("solve - --exact --format csv", arm);
    assertThat(column(run, "exact")).containsExactly("126/65", "9/182");
    assertThat(run.err()).contains("not understood", "note");
  }

  @Test
  void anUnknownKeyNeverMakesAnArmRested() {
    Run.shell(SOLVE, "{" + FIRST_ARM.replace("P0", "Q") + ", 'R1': [0, 1]}")
        .refused("Q: not understood");
  }

  @Test
  void aLayoutIsInferredOnlyWhereOneAloneFits() {
    String rows = "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]";
    Run run = Run.shell(SOLVE + "--rewards 0,1,2", "[" + rows + "," + rows + "]");
    assertThat(column(run, "exact")).containsExactly("0", "0", "0");
    assertThat(run.err()).contains("read as action,state,next");
    Run.shell(SOLVE + "--rewards 0,1", "[[[1, 0], [0, 1]], [[1, 0], [0, 1]]]")
        .refused("--layout", "action,state,next", "state,action,next");
  }

  @Test
  void anErrorNamesTheArmAndTheRow() {
    double[] broken = CHANCES.clone();
    broken[22] += 0.3;
    Run.shell(BATCH, Npy.of("<f8", false, new int[] {3, 2, 2, 2}, broken))
        .refused("arm 2", "P1 row 1");
  }

  @Test
  void aHeaderIsCheckedBeforeAnythingIsAllocated() {
    Run.shell(BATCH, Npy.header("<f8", false, "99999999999, 2, 2, 2")).refused("cut short");
    Run.shell(BATCH, Npy.header("|O", false, "3, 2, 2, 2")).refused("pickled");
  }

  @Test
  void anArmThatIsNotIndexableDoesNotStopTheRest() throws IOException {
    String arms =
        "["
            + Files.readString(Path.of("test-data/not-indexable.json"))
            + ", {"
            + FIRST_ARM
            + ", 'R': [0, 1]}]";
    assertThat(column(Run.shell(SOLVE, arms), "exact")).startsWith("").endsWith("126/65", "9/182");
  }
}
