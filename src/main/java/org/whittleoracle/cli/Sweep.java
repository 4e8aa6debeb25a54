package org.whittleoracle.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/** A range of beliefs, written as start:end:step. */
final class Sweep {
  private static final int MAX_POINTS = 1_000_001;

  private Sweep() {}

  /** Returns each belief exactly, as text; none if the flag is not a sweep. */
  static List<String> beliefs(String flag) {
    if (!flag.contains(":")) {
      return List.of();
    }
    List<Rational> parts =
        Arrays.stream(flag.split(":", -1))
            .filter(part -> !part.isBlank())
            .map(part -> Row.of(Map.of(Column.BELIEF, part.strip())).number(Column.BELIEF))
            .toList();
    if (parts.size() != 3 || parts.get(2).signum() == 0) {
      throw new InputException(
          "belief: a sweep is start:end:step, such as 0:1:0.05, got '" + flag + "'");
    }
    Rational start = Require.exactProbability("belief", parts.get(0));
    Rational steps =
        Require.exactProbability("belief", parts.get(1)).subtract(start).divide(parts.get(2));
    if (steps.signum() < 0 || steps.signum() > 0 && steps.isLessThan(Rational.ONE)) {
      throw new InputException(
          "belief: the step of '"
              + flag
              + "' does not lead from its start to its end; a sweep is start:end:step");
    } else if (!steps.isLessThan(Rational.of(MAX_POINTS))) {
      throw new LimitException("belief: a sweep is limited to a million steps");
    }
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToObj(k -> start.add(parts.get(2).multiply(k)).toString())
        .toList();
  }
}
