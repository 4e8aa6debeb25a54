package org.whittleoracle.conformance.internal.finite;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.Require;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.FiniteSolver;
import org.whittleoracle.solver.finite.Solution;

/**
 * The finite arms put to a program or a lambda: indexable, in short decimals, and the simplest
 * first. They are few, since bisection on value iteration in Python takes a while for each.
 *
 * @param states the size of every arm, or else they have 2 to 5 states
 * @param criterion that of every arm, or else each kind has its own
 * @param hard whether to add the kinds that strain doubles
 * @param stateRewards whether each state earns the same under both actions
 * @param rewards what each state of every arm earns under both actions, or else none
 */
public record FiniteProbes(
    OptionalInt states,
    Optional<Criterion> criterion,
    boolean hard,
    boolean stateRewards,
    List<Rational> rewards) {
  /** The usual arms. */
  public static final FiniteProbes STANDARD =
      new FiniteProbes(OptionalInt.empty(), Optional.empty(), false, false, List.of());

  /** The most states of an arm that is asked for. */
  public static final int MAX_STATES = 50;

  /** Chances are whole tenths. */
  private static final int GRAINS = 10;

  /** An arm is left out if this many draws give none of its kind, as may happen at a fixed beta. */
  private static final int MAX_DRAWS = 200;

  /** What an arm is meant to expose, with the size of each arm of that kind as a digit. */
  public enum Kind {
    PLAIN("2222222233334", "0.9 0.5 0.8"),
    OUTSIDE_UNIT_RANGE("222222223334", "0.9 0.8"),
    NEGATIVE_REWARDS("222222333345", "0.9 0.5"),
    TIES("223333445", "0.9 0.5"),
    SLOW_MIXING("22222333", "0.9 0.95"),
    BETA_NEAR_ONE("222223", "0.99"),
    BETA_VERY_NEAR_ONE("2223", "0.999"),
    PENALTY("233344", "0.9");

    private final String sizes;
    private final String betas;

    Kind(String sizes, String betas) {
      this.sizes = sizes;
      this.betas = betas;
    }
  }

  /**
   * One arm.
   *
   * @param id a name that is the same in every run with these settings
   * @param kind what it is meant to expose
   * @param arm the arm
   * @param criterion its criterion
   * @param truth its indices
   */
  public record Probe(
      String id, Kind kind, FiniteArm arm, Criterion criterion, BoundedSolution truth) {
    /** Returns the arm as one line of JSON, which {@code solve} reads too. */
    public String json() {
      return "{\"P0\": %s, \"P1\": %s, \"R0\": %s, \"R1\": %s, \"beta\": %s}"
          .formatted(
              matrix(false),
              matrix(true),
              byState(state -> arm.reward(state, false).toPlainString()),
              byState(state -> arm.reward(state, true).toPlainString()),
              criterion.beta().toPlainString());
    }

    private String matrix(boolean played) {
      return byState(
          state -> {
            Map<Integer, Rational> chances = arm.chances(state, played);
            return byState(next -> chances.getOrDefault(next, Rational.ZERO).toPlainString());
          });
    }

    private String byState(IntFunction<String> entry) {
      return IntStream.range(0, arm.states())
          .mapToObj(entry)
          .collect(Collectors.joining(", ", "[", "]"));
    }
  }

  /** Checks the sizes. */
  public FiniteProbes {
    states.ifPresent(count -> Require.within("states", count, 2, MAX_STATES));
    if (!rewards.isEmpty()) {
      Require.within("the number of rewards", rewards.size(), 2, MAX_STATES);
      if (states.orElse(rewards.size()) != rewards.size()) {
        throw new InputException(
            "states: must be the number of rewards, "
                + rewards.size()
                + ", got "
                + states.orElse(0));
      }
    }
  }

  /** Returns the arms. */
  public List<Probe> arms() {
    List<Probe> arms = new ArrayList<>();
    for (Kind kind : EnumSet.range(Kind.PLAIN, hard ? Kind.PENALTY : Kind.BETA_NEAR_ONE)) {
      boolean setsRewards = kind == Kind.NEGATIVE_REWARDS || kind == Kind.PENALTY;
      for (int k = 0; k < kind.sizes.length() && (rewards.isEmpty() || !setsRewards); k++) {
        draw(kind, k).ifPresent(arms::add);
      }
    }
    arms.sort(Comparator.comparingInt(probe -> probe.arm().states()));
    return arms;
  }

  /** Draws until an arm is indexable and of its kind. Java specifies this generator's numbers. */
  private Optional<Probe> draw(Kind kind, int number) {
    String id = EnumNames.of(kind) + "-" + number;
    Random random = new Random(id.hashCode());
    String[] betas = kind.betas.split(" ");
    Criterion chosen =
        criterion.orElse(new Criterion(Rational.parse(betas[number % betas.length])));
    int n =
        rewards.isEmpty()
            ? states.orElse(Character.digit(kind.sizes.charAt(number), 10))
            : rewards.size();
    for (int draws = 0; draws < MAX_DRAWS; draws++) {
      FiniteArm arm = arm(kind, n, number, chosen.isAverage(), random);
      BoundedSolution truth = FiniteSolver.withBounds(arm, chosen);
      // Arms that must leave [-1, 1] do so above and below by turns.
      double side = number % 2 == 0 ? 1 : -1;
      if (truth.solution() instanceof Solution.Indexable
          && (kind != Kind.OUTSIDE_UNIT_RANGE
              || truth.indices().stream().anyMatch(index -> side * index.value() > 1.2))) {
        return Optional.of(new Probe(id, kind, arm, chosen, truth));
      }
    }
    return Optional.empty();
  }

  private FiniteArm arm(Kind kind, int n, int number, boolean unichain, Random random) {
    List<List<Map<Integer, Rational>>> chances = List.of(new ArrayList<>(), new ArrayList<>());
    List<List<Rational>> earned = List.of(new ArrayList<>(), new ArrayList<>());
    // The first arms of a kind earn by state alone, as most published ones do.
    boolean byState = number < 2 && kind != Kind.NEGATIVE_REWARDS;
    int scale = kind == Kind.OUTSIDE_UNIT_RANGE ? number < 2 ? 3 : number < 8 ? 10 : 1000 : 1;
    for (int action = 0; action < 2; action++) {
      for (int state = 0; state < n; state++) {
        chances.get(action).add(row(n, state, kind == Kind.SLOW_MIXING, unichain, random));
        int tenths = byState ? GRAINS * state / (n - 1) : random.nextInt(GRAINS + 1);
        earned
            .get(action)
            .add(
                Rational.of(
                    kind == Kind.NEGATIVE_REWARDS ? -2L * tenths : (long) scale * tenths, GRAINS));
      }
    }
    if (kind == Kind.PENALTY) {
      earned.get(1).set(0, Rational.of(-1_000_000_000));
    } else if (kind == Kind.TIES) {
      // Either the two actions are the same in state 0, or state 1 is a twin of state 0.
      for (int action = 0; action < 2; action++) {
        boolean twin = n > 2 && number % 3 > 0;
        chances.get(action).set(twin ? 1 : 0, chances.get(twin ? action : 0).get(0));
        earned.get(action).set(twin ? 1 : 0, earned.get(twin ? action : 0).get(0));
      }
    }
    List<Rational> play = rewards.isEmpty() ? earned.get(1) : rewards;
    List<Rational> rest = rewards.isEmpty() && !stateRewards ? earned.get(0) : play;
    return FiniteArm.sparse(chances.get(0), chances.get(1), rest, play);
  }

  /** A slow row stays put 99 times in 100. With a grain on state 0, every policy is unichain. */
  private static Map<Integer, Rational> row(
      int n, int state, boolean slow, boolean unichain, Random random) {
    Rational moving = slow ? Rational.of(1, 100) : Rational.ONE;
    Map<Integer, Rational> row = new HashMap<>(Map.of(state, moving.complement()));
    for (int left = GRAINS; left > 0; ) {
      int grains = 1 + random.nextInt(Math.min(left, GRAINS - 1));
      row.merge(
          unichain && left == GRAINS ? 0 : random.nextInt(n),
          moving.multiply(Rational.of(grains, GRAINS)),
          Rational::add);
      left -= grains;
    }
    return row;
  }
}
