package org.whittleoracle.conformance;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import org.whittleoracle.conformance.internal.finite.FiniteCheck;
import org.whittleoracle.conformance.internal.finite.FiniteProbes;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;

/**
 * Checks an implementation of the indices of finite arms from its own tests.
 *
 * <pre>{@code
 * FiniteConformance.standard()
 *     .check(in -> myIndices(in.p0(), in.p1(), in.r0(), in.r1(), in.beta()))
 *     .assertPassed();
 * }</pre>
 *
 * <p>The arms and the report are those of {@code whittle check --exec --finite}: 60 small indexable
 * arms, with indices outside [-1, 1], negative rewards, ties, slow mixing and beta 0.99. An answer
 * passes within 1e-9 times the larger of the index and 1. An instance is immutable.
 */
public final class FiniteConformance {
  private final FiniteProbes probes;
  private final OptionalDouble tolerance;

  private FiniteConformance(FiniteProbes probes, OptionalDouble tolerance) {
    this.probes = probes;
    this.tolerance = tolerance;
  }

  /** Returns the standard arms, which are discounted and have 2 to 5 states. */
  public static FiniteConformance standard() {
    return new FiniteConformance(FiniteProbes.STANDARD, OptionalDouble.empty());
  }

  /**
   * Gives every arm one size.
   *
   * @param states from 2 to 50
   */
  public FiniteConformance states(int states) {
    return new FiniteConformance(
        new FiniteProbes(
            OptionalInt.of(states),
            probes.criterion(),
            probes.hard(),
            probes.stateRewards(),
            probes.rewards()),
        tolerance);
  }

  /** Gives every arm one criterion. Under average reward, every policy of each arm is unichain. */
  public FiniteConformance criterion(Criterion criterion) {
    Require.present("criterion", criterion);
    return new FiniteConformance(
        new FiniteProbes(
            probes.states(),
            Optional.of(criterion),
            probes.hard(),
            probes.stateRewards(),
            probes.rewards()),
        tolerance);
  }

  /** Adds arms with beta 0.999, and arms with one reward of minus a billion. */
  public FiniteConformance withHardCases() {
    return new FiniteConformance(
        new FiniteProbes(
            probes.states(), probes.criterion(), true, probes.stateRewards(), probes.rewards()),
        tolerance);
  }

  /** Gives each state one reward under both actions, as most published code assumes. */
  public FiniteConformance withStateRewards() {
    return new FiniteConformance(
        new FiniteProbes(
            probes.states(), probes.criterion(), probes.hard(), true, probes.rewards()),
        tolerance);
  }

  /**
   * Gives every arm the same rewards under both actions, and so one size.
   *
   * @param byState from 2 to 50 finite numbers
   */
  public FiniteConformance rewards(double... byState) {
    Require.within(
        "the number of rewards",
        Require.present("rewards", byState).length,
        2,
        FiniteProbes.MAX_STATES);
    List<Rational> rewards = Arrays.stream(byState).mapToObj(Rational::of).toList();
    return new FiniteConformance(
        new FiniteProbes(probes.states(), probes.criterion(), probes.hard(), true, rewards),
        tolerance);
  }

  /**
   * Sets the largest absolute error that passes.
   *
   * @throws InputException unless it is finite and not negative
   */
  public FiniteConformance tolerance(double largestError) {
    return new FiniteConformance(
        probes, OptionalDouble.of(Require.notNegative("tolerance", largestError)));
  }

  /**
   * Runs an implementation on the arms. NaN, an array of another length, or a runtime exception is
   * a wrong answer.
   *
   * @param indices gives the Whittle index of each state of an arm
   */
  public Report check(Function<FiniteInputs, double[]> indices) {
    Require.present("indices", indices);
    FiniteCheck judge = new FiniteCheck(tolerance);
    for (FiniteProbes.Probe probe : probes.arms()) {
      int n = probe.arm().states();
      List<Answer> answers;
      try {
        double[] found = indices.apply(new FiniteInputs(probe.arm(), probe.criterion()));
        answers =
            found.length == n
                ? Arrays.stream(found).mapToObj(Answer::of).toList()
                : Collections.nCopies(
                    n, new Answer(found.length + " indices for " + n + " states", Double.NaN, 0));
      } catch (RuntimeException thrown) {
        answers =
            Collections.nCopies(n, new Answer(thrown.getClass().getSimpleName(), Double.NaN, 0));
      }
      judge.add(probe, answers);
    }
    return new Report(
        judge.finish(
            tolerance.isPresent() ? Judge.describe(tolerance.getAsDouble()) : FiniteCheck.USUAL,
            false));
  }
}
