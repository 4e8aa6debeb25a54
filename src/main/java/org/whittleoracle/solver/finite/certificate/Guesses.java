package org.whittleoracle.solver.finite.certificate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.Range;
import org.whittleoracle.solver.finite.exact.Budget;
import org.whittleoracle.solver.finite.exact.ExactPath;
import org.whittleoracle.solver.finite.exact.ExactPolicy;
import org.whittleoracle.solver.finite.exact.ExactValues;
import org.whittleoracle.solver.finite.exact.Fractions;
import org.whittleoracle.solver.finite.exact.IntegerArm;
import org.whittleoracle.solver.finite.search.IndexSearch;
import org.whittleoracle.solver.finite.search.Workload;
import org.whittleoracle.solver.finite.sparse.EliminationOrder;
import org.whittleoracle.solver.finite.sparse.PolicyEquations;

/**
 * Finds the values from which a checker can prove the verdict and the bounds of a discounted arm.
 * The checker trusts none of this.
 *
 * <p>Where one state changes alone, short rounded values just either side of the change show that
 * it changes once. At a tie only the exact values will do. Between such subsidies one policy is
 * optimal, so that nothing more is needed.
 */
public final class Guesses {
  /** The most states, and the most chances other than 0. At either, Coq takes a minute or two. */
  public static final int MAX_STATES = 200;

  public static final int MAX_CHANCES = 7200;

  /** The most bits in all the values together, which only many ties in long fractions reach. */
  private static final long MAX_BITS = 8_000_000;

  /** The most work of finding the exact values, which is about two minutes. */
  private static final double MAX_WORK = 7e10;

  /**
   * Rounded values are tried with this many bits more than the distance to the change has, then
   * twice as many.
   */
  private static final int FIRST_SPARE_BITS = 12;

  private static final int MAX_SPARE_BITS = 384;

  /** The most bits that are taken from values in fixed point, which have twice as many. */
  private static final int NEAR_BITS = 160;

  public final IntegerArm arm;
  private final ArmData data;
  private final PolicyEquations<?> equations;
  private final Rational beta;
  private final Budget budget = new Budget(MAX_WORK);

  /** Refuses an arm that is past the limits, before any work. */
  public Guesses(FiniteArm given, Rational beta) {
    int n = given.states();
    if (n > MAX_STATES) {
      throw new LimitException(
          "a certificate is limited to " + MAX_STATES + " states, and the arm has " + n);
    }
    TransitionRow[][] rows = new TransitionRow[2][n];
    Rational[][] rewards = new Rational[2][n];
    for (int state = 0; state < n; state++) {
      for (int action = ArmData.REST; action <= ArmData.PLAY; action++) {
        rows[action][state] =
            TransitionRow.of("row " + state, given.chances(state, action == ArmData.PLAY), n);
        rewards[action][state] = given.reward(state, action == ArmData.PLAY);
      }
    }
    double[][] rough =
        Arrays.stream(rewards)
            .map(row -> Arrays.stream(row).mapToDouble(Rational::doubleValue).toArray())
            .toArray(double[][]::new);
    data = new ArmData(rows, rough, rewards);
    if (data.entries() > MAX_CHANCES) {
      throw new LimitException(
          "a certificate is limited to "
              + MAX_CHANCES
              + " chances other than 0, and the arm has "
              + data.entries());
    }
    arm = new IntegerArm(data, new EliminationOrder(data).states);
    equations = new Workload(data).equations(2 * NEAR_BITS, beta);
    this.beta = beta;
  }

  /** Values that show the best action of every state at one subsidy. */
  public Guess at(Rational subsidy) {
    Fractions values = exactValues(subsidy, new boolean[arm.states]);
    for (int bits = FIRST_SPARE_BITS; bits <= MAX_SPARE_BITS; bits *= 2) {
      Guess guess = Guess.rounded(arm, beta, subsidy, values, bits);
      if (guess.doubts(beta, Rational.ZERO) == 0) {
        return guess;
      }
    }
    return Guess.exact(subsidy, values);
  }

  private Fractions exactValues(Rational subsidy, boolean[] start) {
    return ExactValues.optimal(arm, beta, subsidy, start, budget).values(0, subsidy);
  }

  /**
   * Values, in order of their subsidies, that show the arm to be indexable within some bounds.
   *
   * @throws UndecidedException if the work limit leaves that open, or a tie hid a reversal
   */
  public List<Guess> along(List<Range> bounds) {
    List<Gap> gaps = new ArrayList<>(new IndexSearch(data, beta).best().crossings().gaps);
    boolean[] resting = new boolean[arm.states];
    List<Guess> guesses = new ArrayList<>();
    Rational first = bounds.stream().map(Range::from).reduce(Rational::min).orElseThrow();
    guesses.add(
        at(
            new Range(first.subtract(Rational.of(3, 1)), first.subtract(Rational.ONE))
                .shortNumber()));
    for (int k = 0; k < gaps.size(); ) {
      Gap gap = gaps.get(k);
      List<Guess> near = isLone(gap) ? around(gap, resting, room(gaps, k, bounds)) : List.of();
      if (near.isEmpty() && !gap.isExact()) {
        gaps.addAll(k, settled(gaps.remove(k), resting));
        continue;
      }
      Rational at = gap.from().value();
      guesses.addAll(near.isEmpty() ? List.of(Guess.exact(at, exactValues(at, resting))) : near);
      if (gap.changes().keySet().stream().anyMatch(state -> resting[state])) {
        throw new UndecidedException(
            "a tie hides a state that returns to play, so the arm is not indexable");
      }
      gap.cross(resting);
      k++;
    }
    if (guesses.stream().mapToLong(guess -> guess.values().bottom().bitLength()).sum() * arm.states
        > MAX_BITS) {
      throw new LimitException(
          "a certificate is limited to "
              + MAX_BITS / Byte.SIZE
              + " bytes of values, and the ties of this arm need more");
    }
    return guesses;
  }

  private static boolean isLone(Gap gap) {
    return gap.changes().size() == 1 && gap.doubt() == Gap.Doubt.NONE;
  }

  private List<Gap> settled(Gap gap, boolean[] resting) {
    List<Gap> exact = ExactPath.settle(arm, beta, List.of(gap), resting, budget);
    if (!exact.stream().allMatch(Gap::isExact)) {
      throw new UndecidedException("exact arithmetic is past its work limit");
    }
    return exact;
  }

  /** The subsidies within the bounds of a gap's state, and at most halfway to the next gaps. */
  private static Range room(List<Gap> gaps, int place, List<Range> bounds) {
    Gap gap = gaps.get(place);
    Range own = bounds.get(Collections.min(gap.changes().keySet()));
    return new Range(
        place == 0
            ? own.from()
            : own.from().max(gaps.get(place - 1).to().upTo(gap.from()).middle()),
        place == gaps.size() - 1
            ? own.to()
            : own.to().min(gap.to().upTo(gaps.get(place + 1).from()).middle()));
  }

  /** Rounded values either side of a lone change and within some room, if any will do. */
  private List<Guess> around(Gap gap, boolean[] before, Range allowed) {
    int state = Collections.min(gap.changes().keySet());
    boolean[] after = before.clone();
    gap.cross(after);
    Rational at = gap.isExact() ? gap.from().value() : zeroOfAdvantage(state, before, gap);
    Rational room = at.subtract(allowed.from()).min(allowed.to().subtract(at));
    // Whole hexadecimal digits give most guesses one scale, so that neighbours differ little.
    int roomBits =
        (Math.max(room.denominator().bitLength() - room.numerator().bitLength(), 0) + 5) / 4 * 4;
    for (int spare = FIRST_SPARE_BITS; spare <= MAX_SPARE_BITS && room.signum() > 0; spare *= 2) {
      int bits = Math.max(roomBits, 2 * spare);
      Rational step = Rational.of(BigInteger.ONE, BigInteger.ONE.shiftLeft(bits + 1));
      Rational near =
          step.multiply(Rational.of(at.numerator().shiftLeft(bits + 1).divide(at.denominator())));
      Rational from = near.subtract(step.multiply(2));
      Rational to = near.add(step.multiply(2));
      Guess below = rounded(before, from, bits + spare);
      Guess above = rounded(after, to, bits + spare);
      if (below.doubts(beta, Rational.ZERO) + above.doubts(beta, Rational.ZERO) == 0
          && below.leads().get(state).signum() > 0
          && above.leads().get(state).signum() < 0
          && below.doubts(beta, to.subtract(from)) == 1) {
        return List.of(below, above);
      }
    }
    return List.of();
  }

  /** Under one policy an advantage is linear, so its values at the ends of a gap give its zero. */
  private Rational zeroOfAdvantage(int state, boolean[] policy, Gap gap) {
    Range ends = gap.from().upTo(gap.to());
    Rational atStart = rounded(policy, ends.from(), NEAR_BITS).leads().get(state);
    Rational fall = atStart.subtract(rounded(policy, ends.to(), NEAR_BITS).leads().get(state));
    return fall.signum() > 0
        ? ends.from().add(ends.width().multiply(atStart.divide(fall)))
        : ends.middle();
  }

  /** The values of a policy, to so many bits. They are exact only if fixed point has too few. */
  private Guess rounded(boolean[] policy, Rational subsidy, int bits) {
    List<Rational> near = bits <= NEAR_BITS ? equations.values(policy, subsidy) : List.of();
    Fractions values =
        near.isEmpty()
            ? new ExactPolicy(arm, beta, policy, budget).values(0, subsidy)
            : Fractions.of(arm.states, near::get);
    return Guess.rounded(arm, beta, subsidy, values, bits);
  }
}
