package org.whittleoracle.conformance.internal.hidden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.whittleoracle.cli.view.VectorView;
import org.whittleoracle.family.Families;
import org.whittleoracle.formula.FastValues;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.io.write.Format;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generated;
import org.whittleoracle.verification.InputRounding;
import org.whittleoracle.verification.Quantity;
import org.whittleoracle.verification.TestVector;
import org.whittleoracle.verification.Vectors;

class VectorsTest {
  private static final List<TestVector> VECTORS = Vectors.all();
  private static final List<TestVector> REVEALING = Vectors.revealing();

  @ParameterizedTest
  @EnumSource(names = {"JSON", "CSV"})
  void theCommittedFilesAreWhatTheCommandWrites(Format format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Output output = new Output(format)) {
      VectorView.write(VECTORS, output);
      output.commit(bytes);
    }
    Path file = Path.of("test-data", "vectors." + format.name().toLowerCase(Locale.ROOT));
    assertThat(file).as("rewrite with ./whittle vectors").hasBinaryContent(bytes.toByteArray());
  }

  @Test
  void theCommittedRevealingVectorsAreWhatTheCommandWrites() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Output output = new Output(Format.JSON)) {
      VectorView.writeRevealing(REVEALING, output);
      output.commit(bytes);
    }
    Generated.isUpToDate(
        "test-data/revealing-vectors.json", bytes.toString(StandardCharsets.UTF_8));
  }

  @Test
  void valueIterationConfirmsEveryRevealingIndexButTheHardOnes() {
    assertThat(REVEALING).extracting(TestVector::id).doesNotHaveDuplicates();
    assertThat(REVEALING)
        .filteredOn(
            vector ->
                vector.quantity() == Quantity.INDEX && vector.group() != TestVector.Group.HARD)
        .hasSize(170 * Families.GENERAL.size())
        .allMatch(vector -> vector.confirmed() || isAverageAtTheFixedPoint(vector.at()));
  }

  /** There the two actions can tie over a whole range of subsidies, so iteration finds no sign. */
  private static boolean isAverageAtTheFixedPoint(HiddenCase c) {
    return c.criterion().isAverage() && c.arm().afterRest(c.belief()).equals(c.belief());
  }

  @Test
  void theRevealingIndexInDoublesMeetsEveryTolerance() {
    for (TestVector vector : REVEALING) {
      if (vector.quantity() == Quantity.INDEX) {
        HiddenCase c = InputRounding.read(vector.at());
        assertThat(RevealingIndex.of(c.arm(), c.criterion()).at(c.belief().value().doubleValue()))
            .as(vector.id())
            .isCloseTo(vector.expected().orElseThrow().doubleValue(), within(vector.tolerance()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"vectors", "revealing-vectors"})
  void theJsonFileMeetsItsSchema(String name) throws IOException {
    ObjectMapper json = new ObjectMapper();
    Schema schema =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(json.readTree(new File("test-data/" + name + ".schema.json")));
    JsonNode vectors = json.readTree(new File("test-data/" + name + ".json"));
    assertThat(schema.validate(vectors)).isEmpty();
    assertThat(
            schema.validate(json.readTree("{\"formatVersion\": 1, \"cases\": [{\"id\": \"x\"}]}")))
        .isNotEmpty();
  }

  /** The double path, given only the doubles nearest to the inputs, is such an implementation. */
  @Test
  void aSoundImplementationInDoublesMeetsEveryTolerance() {
    for (TestVector vector : VECTORS) {
      Case c = InputRounding.read(vector.at()).asPaperCase().orElseThrow();
      FastValues values = FastValues.of(c.arm(), c.criterion());
      double x = c.belief().value().doubleValue();
      double argument = vector.argument().orElse(Rational.ZERO).doubleValue();
      double answer =
          switch (vector.quantity()) {
            case INDEX -> WhittleIndex.of(c.arm(), c.criterion()).at(x);
            case PLAY -> values.play(x, argument);
            case REST -> values.rest(x, argument);
            case THRESHOLD -> values.threshold(argument);
            case WAIT -> values.waitSteps(x, argument);
          };
      double expected =
          vector.expected().map(Rational::doubleValue).orElse(Double.POSITIVE_INFINITY);
      assertThat(answer).as(vector.id()).isCloseTo(expected, within(vector.tolerance()));
    }
  }

  @Test
  void everyMistakeIsCaughtAndEveryStandardIndexConfirmed() {
    assertThat(VECTORS).hasSize(2400).extracting(TestVector::id).doesNotHaveDuplicates();
    assertThat(
            Stream.concat(VECTORS.stream(), REVEALING.stream())
                .flatMap(vector -> MistakesCaught.by(vector).stream())
                .distinct())
        .containsAll(List.of(HiddenMistake.values()).stream().map(HiddenMistake::id).toList())
        .contains("digits-lost", "rest-value-a", "rest-value-b", "rest-value-b-two-way");
    assertThat(VECTORS)
        .filteredOn(vector -> vector.id().matches("(oscillating-)?index.*"))
        .allMatch(TestVector::confirmed);
  }
}
