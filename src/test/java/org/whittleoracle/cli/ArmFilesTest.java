package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.io.read.Source;
import org.whittleoracle.io.read.arms.FiniteArmFile;
import org.whittleoracle.io.read.arms.StoredArm;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Npy;
import org.whittleoracle.testing.Written;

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

  private static final String WRITTEN = "src/test/resources/writers/";

  /** The indices of test-data/machine.json, from trying its eight policies in fractions. */
  private static final List<String> MACHINE = List.of("-383/910", "40963/18190", "3146/1295");

  private static final String BUT_PLAY =
      "{'P0': [[0.8, 0.2, 0], [0, 0.7, 0.3], [0, 0, 1]], 'R0': [1, 0.6, 0], 'R1': [0.5, 0.1, -0.5]}";

  static Stream<Path> matrices() throws IOException {
    return Written.in("matrices");
  }

  @ParameterizedTest
  @MethodSource("matrices")
  void aMatrixMayBeInAFileOfItsOwn(Path matrix) {
    assertThat(column(Run.shell(SOLVE + "--play " + matrix, BUT_PLAY), "exact")).isEqualTo(MACHINE);
  }

  @Test
  void eachActionMayHaveAFile(@TempDir Path folder) throws IOException {
    Path rest =
        Files.writeString(folder.resolve("rest.csv"), "from,bad,good\nbad,90%,10%\ngood,15%,85%");
    String files =
        "solve --beta 0.9 --exact --format csv --rewards 0,1 --play - --rest '" + rest + "'";
    Run run = Run.shell(files, "0.2 0.8\n0.1 0.9");
    assertThat(column(run, "exact")).containsExactly("126/65", "9/182");
    assertThat(column(run, "name")).containsExactly("bad", "good");
    Run.shell(files, ",good,bad\ngood,0.9,0.1\nbad,0.8,0.2").refused("rest.csv", "same order");
    Run.shell(files, ",good,bad\nbad,0.8,0.2\ngood,0.9,0.1").refused("different orders");
    Run.shell(files, "good,bad\n0.9,0.1\n0.8,0.2").refused("rest.csv", "same order");
    Run.shell(files, ",0,1\n1,0.1,0.9\n0,0.2,0.8").refused("different orders");
    Run.shell(files, "").refused("has no rows of numbers");
    Run.shell("solve --rest - --play -", "1").refused("- is given twice");
    Run.shell(files, "0.2,0.8\n0.1,x").refused("standard input, line 2", "'x'");
    Run.shell(files, "0.2,0.8\n0.1,0.9\n1,0\n0,1").refused("4 rows of 2");
    Run.shell("solve --beta 0.9 --rest '" + rest + "'").refused("--play");
    Run.shell("solve --beta 0.9").refused("FILE");
  }

  @Test
  void anArrayMayHoldOnlyTheChanceOfTheGoodState() {
    double[] good = IntStream.range(0, 12).mapToDouble(k -> CHANCES[2 * k + 1]).toArray();
    for (int[] shape : List.of(new int[] {3, 2, 2}, new int[] {3, 2, 2, 1})) {
      assertThat(
              column(
                  Run.shell(BATCH.replace("next", "good"), Npy.of("<f8", false, shape, good)),
                  "exact"))
          .containsExactly("126/65", "9/182", "18/73", "18/73", "9/110", "45/146");
    }
    String arm = "{'P0': [0.1, 0.85], 'P1': [0.8, 0.9], 'R': [0, 1]}";
    assertThat(column(Run.shell(SOLVE + "--layout state,good", arm), "exact"))
        .containsExactly("126/65", "9/182");
    Run.shell(SOLVE + "--layout state,good", arm.replace("0.85", "1.85"))
        .refused("P0 row 1", "between 0 and 1");
    Run.shell(SOLVE + "--rewards 0,1", Npy.of("<f8", false, new int[] {3, 2, 2}, good))
        .refused("arm,state,action,good");
    Run.shell(SOLVE + "--layout good,state", arm).refused("end with good");
  }

  /** The means of the rewards over the next state are 0 and 1 under each action. */
  @Test
  void rewardsMayDependOnTheNextState() {
    String arm = "{" + FIRST_ARM + ", 'R': [[[1, -9], [18, -2]], [[4, -1], [10, 0]]]}";
    Run.shell(SOLVE, arm).refused("--reward-layout", "action,state,next");
    assertThat(column(Run.shell(SOLVE + "--reward-layout action,state,next", arm), "exact"))
        .containsExactly("126/65", "9/182");
    Run apart =
        Run.shell(
            SOLVE, "{" + FIRST_ARM + ", 'R0': [[1, -9], [18, -2]], 'R1': [[4, -1], [10, 0]]}");
    assertThat(column(apart, "exact")).containsExactly("126/65", "9/182");
    assertThat(apart.err()).contains("read as state,next");
  }

  @Test
  void rewardsThatFitTwoWaysAreAQuestion() {
    String chances = "'P': [[[0.6, 0.4], [0.7, 0.3]], [[0, 1], [0.2, 0.8]]]";
    String flags = SOLVE + "--layout action,state,next ";
    String arm = "{" + chances + ", 'R': [[4, 9], [-1, 3]]}";
    Run.shell(flags, arm).refused("R is 2 x 2", "--reward-layout", "state,action", "action,state");
    assertThat(Run.shell(flags + "--reward-layout state,action", arm).ok())
        .isEqualTo(Run.shell(flags, "{" + chances + ", 'R0': [4, -1], 'R1': [9, 3]}").ok());
    assertThat(Run.shell(flags + "--reward-layout action,state", arm).ok())
        .isEqualTo(Run.shell(flags, "{" + chances + ", 'R0': [4, 9], 'R1': [-1, 3]}").ok());
    Run.shell(flags + "--reward-layout state", arm).refused("reward-layout: state needs 2");
  }

  @Test
  void columnsThatSumToOneAreNamedWithTheirFlag() {
    String arm = "{'P0': [[0.9, 0.15], [0.1, 0.85]], 'P1': [[0.2, 0.1], [0.8, 0.9]], 'R': [0, 1]}";
    Run.shell(SOLVE, arm).refused("columns sum to 1", "--layout next,state");
    assertThat(column(Run.shell(SOLVE + "--layout next,state", arm), "exact"))
        .containsExactly("126/65", "9/182");
  }

  @Test
  void aMatlabFileIsNamedWithAWayOutThatWorks() {
    Run.shell("solve --beta 0.9 " + WRITTEN + "refused/scipy.mat")
        .refused("MATLAB", "scipy.io.loadmat");
    assertThat(
            column(
                Run.shell(
                    "solve --beta 0.9 --exact --format csv " + WRITTEN + "arms/from-matlab.npz"),
                "exact"))
        .isEqualTo(MACHINE);
  }

  @Test
  void descriptionsInAnArchiveArePassedOver() {
    Run run = Run.shell("solve --beta 0.9 --exact --format csv " + WRITTEN + "arms/described.npz");
    assertThat(column(run, "exact")).hasSize(3).startsWith("1");
    assertThat(run.err()).isEmpty();
  }

  /** The entries are zeros, so a reader that looked at them would complain of their sums. */
  @Test
  void tooManyStatesAreRefusedFromTheHeader() throws IOException {
    byte[] header = Npy.header("|u1", false, "5001, 5001");
    byte[] array = Arrays.copyOf(header, header.length + 5001 * 5001);
    Run.shell(SOLVE, Npy.zip(Map.of("P1.npy", array))).refused("limit of 5000 states", "sparse");
    Run.shell(SOLVE, "0,".repeat(6000) + "1").refused("limit of 5000 states");
  }

  /** The 401 entries of the first row add up to 1.0017. */
  @Test
  void aLongRowIsScaledExactly() {
    String row = "0, " + "0.0017, ".repeat(200) + "0.0033, ".repeat(200) + "0.0017";
    StringBuilder rows = new StringBuilder("[" + row + "]");
    IntStream.rangeClosed(1, 401).forEach(state -> rows.append(", {'" + state + "': 1}"));
    Source source =
        Source.ofText("arm", "{'P1': [" + rows + "], 'R1': [0" + ", 0".repeat(401) + "]}");
    List<StoredArm> arms = new ArrayList<>();
    FiniteArmFile.open(source, new FiniteArmFile.Hints(null, null, null, null, null), note -> {})
        .forEach(arms::add);
    assertThat(arms.get(0).arm().chances(0, true))
        .containsEntry(1, Rational.of(17, 10_017))
        .containsEntry(201, Rational.of(33, 10_017));
  }
}
