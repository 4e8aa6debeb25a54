package org.whittleoracle.conformance.internal.judge;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * One form of a mistake, as what it makes of code that is otherwise right. Code is a function from
 * a problem to the answers that it might give, so a second slip can be applied to the result.
 *
 * @param mistake the mistake
 * @param stage where in the code it is made
 * @param spoil gives the code with the slip from the code without it
 */
public record Slip<P extends Problem>(
    Mistake mistake, Stage stage, UnaryOperator<Function<P, double[]>> spoil) {
  /** The parts of a program, from the outside in. */
  public enum Stage {
    RESULT,
    INPUT,
    METHOD
  }

  /** Returns a slip that changes the result. */
  public static <P extends Problem> Slip<P> inResult(
      Mistake mistake, Function<P, DoubleUnaryOperator> change) {
    return new Slip<>(
        mistake,
        Stage.RESULT,
        code -> problem -> Arrays.stream(code.apply(problem)).map(change.apply(problem)).toArray());
  }

  /** Returns a slip that solves another problem than the one given. */
  public static <P extends Problem> Slip<P> inInput(Mistake mistake, UnaryOperator<P> misread) {
    return new Slip<>(mistake, Stage.INPUT, code -> problem -> code.apply(misread.apply(problem)));
  }

  /** Returns a slip that has a method of its own. Where that gives no answers, it is not made. */
  public static <P extends Problem> Slip<P> inMethod(
      Mistake mistake, Function<P, double[]> method) {
    return new Slip<>(
        mistake,
        Stage.METHOD,
        code ->
            problem -> {
              double[] answers = method.apply(problem);
              return answers.length > 0 ? answers : code.apply(problem);
            });
  }

  /** Returns the code that makes some slips, of which the outermost comes first. */
  public static <P extends Problem> Function<P, double[]> code(List<Slip<P>> slips) {
    return slips.isEmpty()
        ? problem -> new double[] {problem.index()}
        : slips.get(0).spoil().apply(code(slips.subList(1, slips.size())));
  }
}
