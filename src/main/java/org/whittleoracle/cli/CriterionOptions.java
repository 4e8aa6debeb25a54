package org.whittleoracle.cli;

import java.util.Map;
import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import picocli.CommandLine.Option;

/** The flags that choose between discounted and average reward. */
final class CriterionOptions {
  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "The discount factor; 1 means average reward.")
  private @Nullable String beta;

  @Option(names = "--average", description = "Average reward: the same as --beta 1.")
  private boolean average;

  Map<Column, String> flags() {
    if (average && beta != null && !beta.matches("1(\\.0*)?")) {
      throw new InputException("beta: give --beta or --average, not both");
    }
    String text = average ? "1" : beta;
    return text == null ? Map.of() : Map.of(Column.BETA, text);
  }

  Criterion required() {
    return new Criterion(Row.of(flags()).number(Column.BETA));
  }

  Optional<Criterion> given() {
    return flags().isEmpty() ? Optional.empty() : Optional.of(required());
  }

  Criterion orElse(Criterion usual) {
    return given().orElse(usual);
  }
}
