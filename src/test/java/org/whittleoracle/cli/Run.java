package org.whittleoracle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;

/** One run of the command line in this process, with what it printed. */
public record Run(int status, String out, String err) {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");

  /** Runs words as a shell would split them; a leading launcher name is dropped. */
  public static Run shell(String line) {
    return shell(line, "");
  }

  public static Run shell(String line, String input) {
    return shell(line, input.getBytes(UTF_8));
  }

  public static Run shell(String line, byte[] input) {
    String[] words =
        WORD.matcher(line.replaceFirst("^(\\./)?whittle ?", ""))
            .results()
            .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
            .toArray(String[]::new);
    return on(input, false, console -> Main.run(console, words));
  }

  static Run on(byte[] input, boolean terminal, ToIntFunction<Console> command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        command.applyAsInt(
            new Console(
                new ByteArrayInputStream(input),
                out,
                new PrintStream(err, true, UTF_8),
                terminal,
                terminal));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The output of a run that must have succeeded. */
  public String ok() {
    assertThat(status).as(err + out).isZero();
    return out;
  }

  public JsonNode json() {
    try {
      return new ObjectMapper()
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .readTree(out);
    } catch (JsonProcessingException e) {
      throw new AssertionError(err + out, e);
    }
  }

  /** Bad input: status 2, no output, and one line that says these things. */
  public void refused(String... parts) {
    assertThat(status).as(err + out).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err)
        .startsWith("whittle: ")
        .hasLineCount(1)
        .contains(parts)
        .doesNotContain("Exception");
  }
}
