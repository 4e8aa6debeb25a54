package org.whittleoracle.formula;

import com.microsoft.z3.BoolExpr;
import java.util.List;
import java.util.function.Function;

/**
 * One statement for Z3.
 *
 * @param group the name by which claims refer to it
 * @param name what it says
 * @param average whether beta is 1, rather than any number below 1
 * @param goal adds its hypotheses to the world, and returns its conclusion
 */
record Obligation(String group, String name, boolean average, Function<World, BoolExpr> goal) {
  static List<Obligation> discounted(String group, String name, Function<World, BoolExpr> goal) {
    return List.of(new Obligation(group, name, false, goal));
  }

  static List<Obligation> average(String group, String name, Function<World, BoolExpr> goal) {
    return List.of(new Obligation(group, name, true, goal));
  }

  static List<Obligation> both(String group, String name, Function<World, BoolExpr> goal) {
    return List.of(
        new Obligation(group, name, false, goal), new Obligation(group, name, true, goal));
  }

  @Override
  public String toString() {
    return group + ": " + name + (average ? " (average)" : " (discounted)");
  }
}
