package org.whittleoracle.solver.finite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.bounds.Gap;
import org.whittleoracle.solver.finite.bounds.Subsidy;

/**
 * The true crossings of each state of an arm, against which any claim is held.
 *
 * @param crossings by state, in increasing order
 * @param slack how far each may be from the one that is claimed, as a share of its size or of 1
 */
record Truth(List<List<Rational>> crossings, Rational slack) {
  boolean isIndexable() {
    return crossings.stream().allMatch(all -> all.size() == 1);
  }

  /** Every crossing is in a gap, and each gap holds as many of each state's as it says. */
  void bearsOut(List<Gap> gaps) {
    for (int state = 0; state < crossings.size(); state++) {
      List<Rational> own = crossings.get(state);
      assertThat(own)
          .as("state %d", state)
          .allMatch(at -> gaps.stream().anyMatch(gap -> holds(gap, at)));
      int claimed = 0;
      boolean open = false;
      int first = 0;
      for (int k = 0; k < gaps.size(); k++) {
        claimed += gaps.get(k).changes().containsKey(state) ? 1 : 0;
        open |= gaps.get(k).doubt() != Gap.Doubt.NONE;
        // Gaps that touch, or are within the slack of each other, are counted together.
        if (k + 1 == gaps.size() || !touch(gaps.get(k), gaps.get(k + 1))) {
          List<Gap> together = gaps.subList(first, k + 1);
          long count =
              own.stream().filter(at -> together.stream().anyMatch(gap -> holds(gap, at))).count();
          assertThat(open ? count % 2 : count)
              .as("state %d in %s", state, together)
              .isEqualTo(open ? claimed % 2 : claimed);
          claimed = 0;
          open = false;
          first = k + 1;
        }
      }
    }
  }

  private boolean touch(Gap gap, Gap next) {
    return !widened(gap.to(), 1).isBefore(widened(next.from(), -1));
  }

  private boolean holds(Gap gap, Rational at) {
    return !Subsidy.of(at).isBefore(widened(gap.from(), -1))
        && !widened(gap.to(), 1).isBefore(Subsidy.of(at));
  }

  /** An end moved outward. A gap at an infinity reaches in to the reciprocal of the slack. */
  private Subsidy widened(Subsidy end, int direction) {
    if (end.isFinite()) {
      return Subsidy.of(
          end.value().add(slack.multiply(end.value().abs().max(Rational.ONE)).multiply(direction)));
    }
    return end.infinity() == direction
        ? end
        : Subsidy.of(slack.reciprocal().multiply(end.infinity()));
  }
}
