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
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.Range;
import org.whittleoracle.solver.finite.exact.Budget;
import org.whittleoracle.solver.finite.exact.ExactPath;
import org.whittleoracle.solver.finite.exact.ExactPolicy;
import org.whittleoracle.solver.finite.exact.ExactValues;
import org.whittleoracle.solver.finite.exact.Fractions;
import org.whittleoracle.solver.finite.exact.IntegerArm;
import org.whittleoracle.solver.finite.sparse.EliminationOrder;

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

  public final IntegerArm arm;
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
    ArmData data = new ArmData(rows, rough, rewards);
    if (data.entries() > MAX_CHANCES) {
      throw new LimitException(
          "a certificate is limited to "
              + MAX_CHANCES
              + " chances other than 0, and the arm has "
              + data.entries());
    }
    arm = new IntegerArm(data, new EliminationOrder(data).states);
    this.beta = beta;
  }

  /** Values that show the best action of every state at one subsidy. */
  public Guess at(Rational subsidy) {
    return at(subsidy, ExactValues.optimal(arm, beta, subsidy, new boolean[arm.states], budget));
  }

  private Guess at(Rational subsidy, ExactPolicy optimal) {
    Fractions values = optimal.values(0, subsidy);
    for (int bits = FIRST_SPARE_BITS; bits <= MAX_SPARE_BITS; bits *= 2) {
      Guess guess = Guess.rounded(arm, beta, subsidy, values, bits);
      if (guess.doubts(beta, Rational.ZERO) == 0) {
        return guess;
      }
    }
    return Guess.exact(subsidy, values);
  }

  /**
   * Values, in order of their subsidies, that show the arm to be indexable within some bounds.
   *
   * @throws UndecidedException if the work limit leaves that open, or a tie hid a reversal
   */
  public List<Guess> along(List<Range> bounds) {
    Crossings exact = ExactPath.whole(arm, beta, budget);
    if (exact.isRefuted() || !exact.doubts().isEmpty()) {
      throw new UndecidedException(
          exact.isRefuted()
              ? "a tie hides a state that returns to play, so the arm is not indexable"
              : "exact arithmetic is past its work limit");
    }
    boolean[] resting = new boolean[arm.states];
    ExactPolicy before = new ExactPolicy(arm, beta, resting, budget);
    List<Rational> changes = exact.gaps.stream().map(gap -> gap.from().value()).toList();
    Rational first = changes.get(0);
    List<Guess> guesses = new ArrayList<>();
    guesses.add(
        at(
            new Range(first.subtract(Rational.of(3, 1)), first.subtract(Rational.ONE))
                .shortNumber(),
            before));
    for (int k = 0; k < changes.size(); k++) {
      Gap gap = exact.gaps.get(k);
      Rational at = changes.get(k);
      Range own = bounds.get(Collections.min(gap.changes().keySet()));
      Rational room = at.subtract(own.from()).min(own.to().subtract(at));
      for (int other : new int[] {k - 1, k + 1}) {
        if (other >= 0 && other < changes.size()) {
          room = room.min(changes.get(other).subtract(at).abs().multiply(Rational.of(1, 2)));
        }
      }
      gap.cross(resting);
      ExactPolicy after = new ExactPolicy(arm, beta, resting, budget);
      guesses.addAll(around(at, gap.changes().size() == 1 ? room : Rational.ZERO, before, after));
      before = after;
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

  /** Rounded values either side of a change and within some room, or else the exact ones at it. */
  private List<Guess> around(Rational at, Rational room, ExactPolicy before, ExactPolicy after) {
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
      Guess below = Guess.rounded(arm, beta, from, before.values(0, from), bits + spare);
      Guess above = Guess.rounded(arm, beta, to, after.values(0, to), bits + spare);
      if (below.doubts(beta, Rational.ZERO) + above.doubts(beta, Rational.ZERO) == 0
          && below.doubts(beta, to.subtract(from)) == 1) {
        return List.of(below, above);
      }
    }
    return List.of(Guess.exact(at, before.values(0, at)));
  }
}
