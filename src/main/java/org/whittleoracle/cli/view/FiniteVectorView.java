package org.whittleoracle.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.whittleoracle.conformance.internal.finite.FiniteProbes;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.JsonWriter;
import org.whittleoracle.io.write.Output;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;

/**
 * The layout of the finite-arm vectors, which {@code solve} and {@code check} read as a list of
 * arms.
 */
public final class FiniteVectorView {
  private static final int FORMAT_VERSION = 1;

  private FiniteVectorView() {}

  /** Writes the vectors as JSON. */
  public static void write(Output output) {
    List<Fields> arms = new ArrayList<>();
    new FiniteProbes(OptionalInt.empty(), Optional.empty(), true, false, List.of())
        .arms()
        .forEach(probe -> arms.add(row("", probe)));
    new FiniteProbes(OptionalInt.empty(), Optional.of(Criterion.average()), false, false, List.of())
        .arms()
        .forEach(probe -> arms.add(row("average-", probe)));
    output.text(
        JsonWriter.document(new Fields().put("formatVersion", FORMAT_VERSION).put("arms", arms)));
  }

  private static Fields row(String prefix, FiniteProbes.Probe probe) {
    FiniteArm arm = probe.arm();
    List<Bounds> indices = FiniteSolver.exactlyWithBounds(arm, probe.criterion()).indices();
    return new Fields()
        .put("id", prefix + probe.id())
        .put("P0", matrix(arm, false))
        .put("P1", matrix(arm, true))
        .put("R0", byState(arm, state -> arm.reward(state, false)))
        .put("R1", byState(arm, state -> arm.reward(state, true)))
        .put("beta", probe.criterion().beta())
        .put("indices", indices.stream().map(Bounds::value).toList())
        .put("exact", indices.stream().map(BoundsView::exact).toList());
  }

  private static List<Object> matrix(FiniteArm arm, boolean played) {
    return byState(
        arm,
        state ->
            byState(arm, next -> arm.chances(state, played).getOrDefault(next, Rational.ZERO)));
  }

  private static List<Object> byState(FiniteArm arm, IntFunction<Object> entry) {
    return IntStream.range(0, arm.states()).mapToObj(entry).toList();
  }
}
