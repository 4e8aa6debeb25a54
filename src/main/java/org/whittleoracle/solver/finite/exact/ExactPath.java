package org.whittleoracle.solver.finite.exact;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.bounds.Crossings;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.Subsidy;

/**
 * Follows the optimal policy exactly through some gaps, from one subsidy at which it changes to the
 * next. Policy iteration at each finds the policy just above it, however many states are tied.
 *
 * <p>Under average reward these are the policies that are optimal for every beta near 1, at each
 * fixed subsidy. Where several states change at one subsidy, or any at an infinite one, their order
 * for such a beta is not seen, so the gap stays a tie.
 */
public final class ExactPath {
  private final IntegerArm arm;
  private final Rational beta;
  private final Budget budget;
  private final List<Gap> found = new ArrayList<>();

  /** The states in which resting is optimal after the last gap that was found. */
  private final BitSet rests = new BitSet();

  private ExactPath(IntegerArm arm, Rational beta, Budget budget) {
    this.arm = arm;
    this.beta = beta;
    this.budget = budget;
  }

  /**
   * Replaces some neighbouring gaps by exact ones, as far as the budget goes.
   *
   * @param resting the policy before them
   */
  public static List<Gap> settle(
      IntegerArm arm, Rational beta, List<Gap> gaps, boolean[] resting, Budget budget) {
    return new ExactPath(arm, beta, budget).follow(gaps, resting);
  }

  /** The same for all subsidies. */
  public static Crossings whole(IntegerArm arm, Rational beta, Budget budget) {
    List<Gap> gaps =
        settle(arm, beta, List.of(Gap.whole(arm.states)), new boolean[arm.states], budget);
    return new Crossings(arm.states, gaps, 0);
  }

  private List<Gap> follow(List<Gap> gaps, boolean[] resting) {
    rests.or(states(state -> resting[state]));
    Subsidy at = gaps.get(0).from();
    Subsidy end = gaps.get(gaps.size() - 1).to();
    Subsidy reached = at;
    try {
      ExactPolicy policy = new ExactPolicy(arm, beta, resting, budget);
      while (at.isBefore(Subsidy.GREATEST) && !end.isBefore(at)) {
        policy = cross(policy, at);
        Subsidy next = nextChange(policy);
        reached = Subsidy.of(at.upTo(next).middle());
        at = next;
      }
    } catch (UndecidedException exhausted) {
      return Gap.splice(gaps, found, reached);
    }
    if (!end.isFinite()) {
      BitSet playing = states(state -> !rests.get(state));
      add(end, playing, playing.isEmpty() ? Gap.Doubt.NONE : Gap.Doubt.TIE);
    }
    return found;
  }

  /** Records what happens at a subsidy, and returns the policy that is optimal just above it. */
  private ExactPolicy cross(ExactPolicy before, Subsidy at) {
    ExactPolicy after = before.improved((policy, state) -> policy.leadingLine(state).signAfter(at));
    BitSet restsAfter = states(state -> after.leadingLine(state).signAfter(at) <= 0);
    BitSet tied = tiedAt(before, at);
    BitSet changes = (BitSet) restsAfter.clone();
    changes.xor(rests);
    if (beta.isLessThan(Rational.ONE)) {
      // Resting is optimal at the subsidy itself in each tied state, whatever it does either side.
      add(at, states(state -> tied.get(state) && !rests.get(state)), Gap.Doubt.NONE);
      add(at, states(state -> rests.get(state) && !restsAfter.get(state)), Gap.Doubt.NONE);
    } else {
      tied.or(tiedAt(after, at));
      tied.or(changes);
      boolean alone = changes.equals(tied) && tied.cardinality() <= (at.isFinite() ? 1 : 0);
      add(at, changes, alone ? Gap.Doubt.NONE : Gap.Doubt.TIE);
    }
    return after;
  }

  private BitSet tiedAt(ExactPolicy policy, Subsidy at) {
    return states(state -> at.isFinite() && policy.leadingLine(state).signAt(at.value()) == 0);
  }

  private void add(Subsidy at, BitSet changes, Gap.Doubt doubt) {
    if (!changes.isEmpty() || doubt != Gap.Doubt.NONE) {
      found.add(Gap.of(at, at, changes.stream(), doubt));
      rests.xor(changes);
    }
  }

  /** The least subsidy at which the lead of one of a policy's actions falls to 0. */
  private Subsidy nextChange(ExactPolicy policy) {
    ExactPolicy.Line first = null;
    for (int state = 0; state < arm.states; state++) {
      ExactPolicy.Line line = policy.leadingLine(state);
      if (line.decline().signum() == (policy.rests(state) ? -1 : 1)
          && (first == null || line.isZeroBefore(first))) {
        first = line;
      }
    }
    return first == null
        ? Subsidy.GREATEST
        : Subsidy.of(Rational.of(first.constant(), first.decline()));
  }

  private BitSet states(IntPredicate test) {
    BitSet states = new BitSet();
    IntStream.range(0, arm.states).filter(test).forEach(states::set);
    return states;
  }
}
