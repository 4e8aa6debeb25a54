package org.whittleoracle.conformance.internal.finite;

import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.whittleoracle.solver.finite.FiniteArm;

/** What a play gains over a rest in one state of a finite arm, with no subsidy, in doubles. */
public final class Advantage {
  private Advantage() {}

  /** Returns it, given the worth of each next state, and the weight with which that counts. */
  public static double of(
      FiniteArm arm, int state, double weightOfNext, IntToDoubleFunction worth) {
    ToDoubleFunction<Boolean> value =
        played ->
            arm.reward(state, played).doubleValue()
                + weightOfNext
                    * arm.chances(state, played).entrySet().stream()
                        .mapToDouble(
                            next ->
                                next.getValue().doubleValue() * worth.applyAsDouble(next.getKey()))
                        .sum();
    return value.applyAsDouble(true) - value.applyAsDouble(false);
  }
}
