package org.whittleoracle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.testing.Npy;
import org.whittleoracle.testing.Written;

/** Finite arms in one file, and a user's indices for them in another. */
class CheckAnswersTest {
  /** The indices of these two arms at beta 1/2 are 1/3, 1 and 2, 2. */
  private static final String ARMS =
      """
      [{"P1": [[0.5, 0.5], [0, 1]], "R1": [0, 1], "states": ["low", "high"]},
       {"P1": [[1, 0], [0, 1]], "R1": [2, 2], "states": ["low", "high"]}]""";

  @TempDir private Path folder;

  private Run check(String arms, byte[] answers) throws IOException {
    Path file = Files.writeString(folder.resolve("arms.json"), arms);
    return Run.shell("check '" + file + "' --beta 0.5 --format json --answers -", answers);
  }

  private Run check(String answers) throws IOException {
    return check(ARMS, answers.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arm,state,index\n0,0,0.3333\n0,1,1\n1,1,2\n1,0,2",
        "index,arm,state,whittle\n0,0,low,0.3333\n1,0,high,1\n2,1,low,2\n3,1,high,2",
        "# arm state index\n0.0 0.0 0.3333\n0.0 1.0 1.0\n1.0 0.0 2.0\n1.0 1.0 2.0",
        "[[0.3333, 1], [2, 2]]",
        "[[0.3333 1.    ]\n [2.     2.    ]]",
        "0.3333,1\n2,2\n",
        "0.3333\n1\n2\n2\n",
        "{\"indices\": [0.3333, 1]}\n{\"indices\": [2, 2]}"
      })
  void answersAreReadAsTablesOrArrays(String answers) throws IOException {
    Run right = check(answers);
    assertThat(right.status()).as(right.err()).isZero();
    assertThat(right.json().get("rows").asInt()).isEqualTo(4);
    JsonNode worst = check(answers.replace("0.3333", "0.3433")).json().get("worst");
    assertThat(worst).hasSize(1);
    assertThat(worst.at("/0/arm").asInt(-1) + worst.at("/0/state").asInt(-1)).isZero();
  }

  @Test
  void aNumpyArrayIsReadInEitherOrder() throws IOException {
    for (boolean fortran : new boolean[] {false, true}) {
      check(ARMS, Npy.of("<f8", fortran, new int[] {2, 2}, 1.0 / 3, 1, 2, 2)).ok();
    }
  }

  @Test
  void answersThatDoNotFitTheArmsAreRefused() throws IOException {
    check("[[1, 2, 3], [1, 2, 3]]").refused("arm 0", "3 answers for 2 states");
    check("[[1, 2], [1, 2], [1, 2]]").refused("3 rows for 2 arms");
    check("arm,state,index\n2,0,1").refused("line 2", "no arm '2'");
    check("arm,state,index\n1,2,1").refused("arm 1", "no state '2'");
    check("arm,state,index\n1,0,1\n1,0,1").refused("line 3", "twice");
    Run.shell("check test-data/machine.json --beta 0.9").refused("--answers");
  }

  @ParameterizedTest
  @ValueSource(strings = {"state\n0\n1\n0\n1", "Arm\n0\n0\n1\n1", ",state\n0,0\n1,1\n2,0\n3,1"})
  void labelsAloneAreNotJudgedAsAnswers(String labels) throws IOException {
    check(labels).refused("index: no such column");
  }

  @Test
  void anArmWithNoIndicesIsUndecidedUnlessTheCodeSaysSo() throws IOException {
    String flags = "check test-data/not-indexable.json --beta 0.9 --answers -";
    assertThat(Run.shell(flags, "-0.7173 0.3028 0.3").status()).isEqualTo(3);
    assertThat(Run.shell(flags, "None").ok()).contains("not indexable");
  }

  /** The first two or three arms of ArmFilesTest, whose indices the written files hold. */
  private String arms(int count) throws IOException {
    List<String> good =
        List.of(
            "[[0.1, 0.8], [0.85, 0.9]]", "[[0.3, 0.5], [0.6, 0.8]]", "[[0.4, 0.45], [0.7, 0.95]]");
    return "check '"
        + Files.writeString(folder.resolve("good.json"), good.subList(0, count).toString())
        + "' --layout arm,state,action,good --rewards 0,1 --beta 0.9 --format json --answers ";
  }

  static Stream<Path> written() throws IOException {
    return Written.in("answers");
  }

  @ParameterizedTest
  @MethodSource("written")
  void whatPandasAndRWriteIsRead(Path answers) throws IOException {
    Run run = Run.shell(arms(3) + answers);
    run.ok();
    assertThat(run.json().get("rows").asInt()).isEqualTo(6);
    if (answers.getFileName().toString().startsWith("r-long")) {
      assertThat(run.err()).contains("counts the arms from 1", "counts the states from 1");
    }
  }

  @Test
  void keysThatCouldBeArmsOrStatesAreAQuestion() throws IOException {
    String byState = "{'0': {'0': 1.93846, '1': 0.24658}, '1': {'0': 0.04945, '1': 0.24658}}";
    for (String either :
        List.of(
            byState,
            ",0,1\n0,1.93846,0.24658\n1,0.04945,0.24658",
            "{'1': [0.04945, 0.24658], '0': [1.93846, 0.24658]}")) {
      Run.shell(arms(2) + "-", either).refused("--answer-layout");
      Run.shell(arms(2) + "- --answer-layout state,arm", either).ok();
    }
    assertThat(Run.shell(arms(2) + "-", "[[1.93846, 0.04945], [0.24658, 0.24658]]").err())
        .contains("is read as arm,state");

    assertThat(Run.shell(arms(2) + "- --answer-layout arm,state", byState).status()).isEqualTo(1);
    Run.shell(arms(2) + "-", "state,0,1\n0,1.93846,0.24658\n1,0.04945,0.24658").ok();
    Run.shell(arms(2) + "-", "{'V1': [1.93846, 0.24658], 'V2': [0.04945, 0.24658]}").ok();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "// Mine\n{'arm 1': [2, 2], 'arm 0': [0.3333, 1]}",
        "[{'arm': 1, 'indices': [2, 2]}, {'arm': 0, 'indices': [0.3333, 1]}]",
        "high,low,arm\n-,-,-\n2,2,1\n1,0.3333,0",
        "{'slow': [2, 2], 'fast': [0.3333, 1]}",
        "{'high': {'0': 1, '1': 2}, 'low': {'0': 0.3333, '1': 2}}",
        "[{'id': 'slow', 'indices': [2, 2]}, {'id': 'fast', 'indices': [0.3333, 1]}]",
        "high,low\n1,0.3333\n2,2",
        "arm,index\n1,2\n1,2\n0,0.3333\n0,1",
        "arm,state,value\nslow,low,2\nslow,high,2\nfast,low,0.3333\nfast,high,1"
      })
  void labelsPutAnswersInTheirPlaces(String answers) throws IOException {
    String named = ARMS.replace("[{", "[{'id': 'fast', ").replace(" {\"P1", " {'id': 'slow', \"P1");
    Run run = check(named, answers.getBytes(StandardCharsets.UTF_8));
    run.ok();
    assertThat(run.json().get("rows").asInt()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arm,0,1\n0,0.3333,1\n1,2,",
        "0.3333 1\n2",
        "[[0.3333, 1], [2, NaN]]",
        "0.3333 1 2"
      })
  void armsMayDifferInSize(String answers) throws IOException {
    String arms = "[{'P1': [[0.5, 0.5], [0, 1]], 'R1': [0, 1]}, {'P1': [[1]], 'R1': [2]}]";
    Run run = check(arms, answers.getBytes(StandardCharsets.UTF_8));
    run.ok();
    assertThat(run.json().get("rows").asInt()).isEqualTo(3);
  }
}
