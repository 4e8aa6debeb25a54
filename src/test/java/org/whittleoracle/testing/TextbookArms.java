package org.whittleoracle.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.whittleoracle.solver.finite.FiniteArm;

/** The standard finite arms of the literature, with entries computed in doubles as users do. */
public final class TextbookArms {
  private TextbookArms() {}

  /** What one action does in one state. */
  private record Move(double reward, Map<Integer, Double> next) {}

  private static FiniteArm arm(int states, IntFunction<Move> rest, IntFunction<Move> play) {
    List<Move> rests = IntStream.range(0, states).mapToObj(rest).toList();
    List<Move> plays = IntStream.range(0, states).mapToObj(play).toList();
    return FiniteArm.sparse(
        rests.stream().map(Move::next).toList(),
        plays.stream().map(Move::next).toList(),
        rests.stream().map(Move::reward).toList(),
        plays.stream().map(Move::reward).toList());
  }

  /** Goes to one state with a chance, and otherwise to another. */
  private static Map<Integer, Double> either(int first, double chance, int second) {
    return first == second ? Map.of(first, 1.0) : Map.of(first, chance, second, 1 - chance);
  }

  /** Age of information: state i has age i + 1, and a successful play resets it. */
  public static FiniteArm age(int states, double success, IntToDoubleFunction costOfAge) {
    return arm(
        states,
        i -> new Move(-costOfAge.applyAsDouble(i + 1), Map.of(Math.min(i + 1, states - 1), 1.0)),
        i ->
            new Move(
                -costOfAge.applyAsDouble(i + 1), either(0, success, Math.min(i + 1, states - 1))));
  }

  /** The beliefs of a two-state chain, a run of them after each of two first beliefs. */
  public static double[] beliefs(int length, double p01, double p11, double... first) {
    return DoubleStream.of(first)
        .flatMap(start -> DoubleStream.iterate(start, b -> b * p11 + (1 - b) * p01).limit(length))
        .toArray();
  }

  /**
   * An arm that shows its hidden state when it is played. A channel earns its belief on a play, and
   * a collapsing bandit earns it under both actions.
   */
  public static FiniteArm observedOnPlay(double[] beliefs, boolean earnsAtRest) {
    int length = beliefs.length / 2;
    return arm(
        beliefs.length,
        i -> new Move(earnsAtRest ? beliefs[i] : 0, Map.of((i + 1) % length == 0 ? i : i + 1, 1.0)),
        i -> new Move(beliefs[i], either(length, beliefs[i], 0)));
  }

  private static Move birthAndDeath(int i, int states, double birth, double death) {
    Map<Integer, Double> next = new HashMap<>(Map.of(i, 1 - birth - death));
    next.merge(Math.min(i + 1, states - 1), birth, Double::sum);
    next.merge(Math.max(i - 1, 0), death, Double::sum);
    return new Move(-i, next);
  }

  /** A queue that costs its length, and is served only when played. */
  public static FiniteArm queue(int states, double arrival, double service) {
    return arm(
        states,
        i -> birthAndDeath(i, states, arrival, 0),
        i -> birthAndDeath(i, states, arrival, service));
  }

  /** A queue that costs its length, and turns arrivals away when played. */
  public static FiniteArm admission(int states, double arrival, double service) {
    return arm(
        states,
        i -> birthAndDeath(i, states, arrival, service),
        i -> birthAndDeath(i, states, 0, service));
  }

  /**
   * Deadline scheduling: state (t - 1)(most work + 1) + b has t steps and b units of work left. A
   * unit earns 1/2, and unfinished work costs a fifth of its square. Then a random job arrives.
   */
  public static FiniteArm deadline(int mostTime, int mostWork) {
    int states = mostTime * (mostWork + 1);
    Map<Integer, Double> arrival = new HashMap<>();
    IntStream.range(0, states).forEach(state -> arrival.put(state, 1.0 / states));
    IntFunction<IntFunction<Move>> action =
        played ->
            i -> {
              int done = Math.min(played, i % (mostWork + 1));
              return i <= mostWork
                  ? new Move(0.5 * done - (i - done) * (i - done) / 5.0, arrival)
                  : new Move(0.5 * done, Map.of(i - mostWork - 1 - done, 1.0));
            };
    return arm(states, action.apply(0), action.apply(1));
  }

  /** A rested Bernoulli arm. The Beta(a, b) posterior is state (a + b - 2)(a + b - 1)/2 + a - 1. */
  public static FiniteArm bernoulli(int depth) {
    List<Move> plays = new ArrayList<>();
    for (int total = 2; total <= depth + 1; total++) {
      for (int a = 1; a < total; a++) {
        int i = plays.size();
        double mean = (double) a / total;
        plays.add(
            new Move(
                mean, total > depth ? Map.of(i, 1.0) : either(i + total, mean, i + total - 1)));
      }
    }
    return arm(plays.size(), i -> new Move(0, Map.of(i, 1.0)), plays::get);
  }

  /**
   * A rested arm that climbs with a chance or else fails for good, and earns 1 at the top alone.
   */
  public static FiniteArm longShot(int states, double climb) {
    return arm(
        states,
        i -> new Move(0, Map.of(i, 1.0)),
        i ->
            i == 0 || i == states - 1
                ? new Move(i == 0 ? 0 : 1, Map.of(i, 1.0))
                : new Move(0, either(i + 1, climb, 0)));
  }
}
