package org.whittleoracle.solver.finite;

import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Rational;

/** How one attempt to follow the optimal policy ended. */
sealed interface PathOutcome {
  /**
   * Every state changes from play to rest within its range, and nowhere else.
   *
   * @param ranges the range of each state
   * @param estimates the subsidy at which the path changed each state
   * @param ties the ranges that several states share
   * @param residual the largest residual on the way
   */
  record Found(List<Range> ranges, List<Rational> estimates, List<Range> ties, double residual)
      implements PathOutcome {
    boolean meets(Accuracy accuracy) {
      return ranges.stream().allMatch(accuracy::isMetBy);
    }
  }

  /**
   * A state returns from rest to play.
   *
   * @param state the state
   * @param resting a range of subsidies inside which resting is strictly better there
   * @param playing a later range inside which playing is
   * @param residual the largest residual on the way
   */
  record Refuted(int state, Range resting, Range playing, double residual) implements PathOutcome {
    Solution witness() {
      return new Solution.NotIndexable(
          state,
          ShortWitness.between(resting.from(), resting.to()),
          ShortWitness.between(playing.from(), playing.to()),
          residual);
    }

    /**
     * A witness that serves a discount nearer to 1 too. It is null unless most of each range is
     * left there, since a range that shrinks with 1 - beta is gone in the limit.
     */
    @Nullable Solution witnessWithin(Refuted other) {
      Refuted both =
          new Refuted(
              state, resting.overlap(other.resting), playing.overlap(other.playing), residual);
      return state == other.state
              && resting.width().isLessThan(both.resting.width().multiply(2))
              && playing.width().isLessThan(both.playing.width().multiply(2))
          ? both.witness()
          : null;
    }
  }

  /**
   * The attempt gave up.
   *
   * @param obstacle the kind of thing that stood in the way
   * @param reason the same for a user
   */
  record Stopped(Obstacle obstacle, String reason) implements PathOutcome {
    static Stopped multichain() {
      return new Stopped(Obstacle.MULTICHAIN, "a policy is multichain, or too nearly so");
    }

    static Stopped tooSlow() {
      return new Stopped(Obstacle.DELAY, "some policy mixes too slowly for the limit to be seen");
    }

    static Stopped tooFewDigits() {
      return new Stopped(Obstacle.PRECISION, "the arithmetic leaves too few digits of the indices");
    }
  }

  /** What can stop an attempt. */
  enum Obstacle {
    /** More digits should help. */
    PRECISION,
    /** Two actions are equally good to many digits, so more digits may not help. */
    TIE,
    /** A state comes to a tie and then keeps its action, so the arm may or may not be indexable. */
    TOUCH,
    /** Under average reward a policy has several closed classes. */
    MULTICHAIN,
    /** A discount that stands in for average reward is not near enough to 1. */
    DELAY
  }
}
