package org.whittleoracle.solver.finite.bounds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;

/**
 * A closed range of subsidies in which the best actions change, or may change.
 *
 * <p>All that is known of an arm is a list of gaps in increasing order. Every state plays before
 * the first. Between two gaps, playing is strictly better in the states that play, and resting is
 * optimal in the others. Each method of the solver replaces some gaps by narrower ones.
 *
 * @param from its lower end
 * @param to its upper end, which is the same for an exact gap
 * @param changes the states whose actions differ on its two sides, with an estimate of where each
 *     changes
 * @param doubt what else may happen inside it
 */
public record Gap(Subsidy from, Subsidy to, Map<Integer, Rational> changes, Doubt doubt) {
  /** What may happen inside a gap, besides one change of each of its states. */
  public enum Doubt {
    /** Nothing. */
    NONE,
    /** Several states are tied, and one of them may change more than once. */
    TIE,
    /** The same, for so many distinct changes that it was not worth the work to tell them apart. */
    CROWD,
    /** Some state that has the same action on both sides may take the other one inside. */
    TOUCH
  }

  /** What is known before any work: every state comes to rest somewhere. */
  public static Gap whole(int states) {
    return of(Subsidy.LEAST, Subsidy.GREATEST, IntStream.range(0, states), Doubt.TOUCH);
  }

  /** A gap whose changes are all estimated to be at its lower end. */
  public static Gap of(Subsidy from, Subsidy to, IntStream states, Doubt doubt) {
    return new Gap(
        from,
        to,
        states.boxed().collect(Collectors.toMap(state -> state, state -> from.value())),
        doubt);
  }

  public boolean isExact() {
    return from.equals(to);
  }

  public boolean meets(Accuracy accuracy) {
    return isExact()
        || doubt == Doubt.NONE && changes.isEmpty()
        || from.isFinite() && to.isFinite() && accuracy.isMetBy(from.upTo(to));
  }

  public Gap withoutDoubt() {
    return new Gap(from, to, changes, Doubt.NONE);
  }

  /** Turns the policy before this gap into the one after it. */
  public void cross(boolean[] resting) {
    changes.keySet().forEach(state -> resting[state] = !resting[state]);
  }

  /**
   * Replaces the start of some neighbouring gaps by those that a finer method found.
   *
   * @param reached how far that method got, which is a subsidy outside the gaps that it found
   */
  public static List<Gap> splice(List<Gap> old, List<Gap> found, Subsidy reached) {
    List<Gap> spliced = new ArrayList<>(found);
    Map<Integer, Rational> left = new HashMap<>();
    found.forEach(gap -> gap.toggleIn(left));
    for (Gap gap : old) {
      if (gap.from.isBefore(reached)) {
        gap.toggleIn(left);
        if (reached.isBefore(gap.to)) {
          spliced.add(new Gap(reached, gap.to, Map.copyOf(left), gap.doubt()));
        }
      } else {
        spliced.add(gap);
      }
    }
    return spliced;
  }

  /** Adds this gap's changes to others. Two changes of one state cancel. */
  private void toggleIn(Map<Integer, Rational> others) {
    changes.forEach(
        (state, estimate) -> {
          if (others.remove(state) == null) {
            others.put(state, estimate);
          }
        });
  }
}
