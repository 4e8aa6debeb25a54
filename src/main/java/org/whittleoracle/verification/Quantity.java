package org.whittleoracle.verification;

import java.util.Optional;
import java.util.OptionalLong;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.textbook.ValueIteration;

/** What a vector can ask for, by the closed forms and by a method that does not use them. */
public enum Quantity {
  INDEX,
  PLAY,
  REST,
  THRESHOLD,
  WAIT;

  /** Waits are confirmed by counting rests, up to this many. */
  private static final int MAX_COUNTED = 1500;

  /** Backups for one subsidy of value iteration: about ten milliseconds. */
  private static final long ITERATION_EFFORT = 3_000_000;

  /** Empty only for a wait that never ends. */
  Optional<Rational> closed(RevealingForm form, Belief belief, Rational argument) {
    return switch (this) {
      case INDEX -> Optional.of(form.index(belief).fraction());
      case PLAY -> Optional.of(form.values(belief, argument).play().fraction());
      case REST -> Optional.of(form.values(belief, argument).rest().fraction());
      case THRESHOLD -> Optional.of(form.threshold(argument).value());
      case WAIT -> {
        OptionalLong wait = form.waitSteps(belief, new Belief(argument));
        yield wait.isEmpty() ? Optional.empty() : Optional.of(Rational.of(wait.getAsLong()));
      }
    };
  }

  /**
   * Returns an interval that holds the true value, with -1 for a wait that never ends.
   *
   * @param claimed only says where value iteration should look for a threshold
   */
  Optional<Interval> bounds(HiddenCase c, Rational argument, Rational claimed) {
    Optional<Case> paper = c.asPaperCase();
    if (paper.isPresent()) {
      return Optional.of(bounds(paper.get(), argument));
    }
    ValueIteration iteration = iteration(c, c.belief().value());
    return switch (this) {
      case INDEX -> iteration.index();
      case PLAY -> Comparison.ifDecided(() -> iteration.at(argument).values().play());
      case REST -> Comparison.ifDecided(() -> iteration.at(argument).values().rest());
      case THRESHOLD -> aroundThreshold(c, argument, claimed);
      case WAIT -> Optional.empty();
    };
  }

  private static ValueIteration iteration(HiddenCase c, Rational belief) {
    return new ValueIteration(c.arm(), c.criterion(), new Belief(belief), ITERATION_EFFORT);
  }

  /**
   * Confirms that the best action differs just below and just above a belief. For an end of [0, 1]
   * it confirms that one action is best at both ends, which is all that such a threshold says.
   */
  private static Optional<Interval> aroundThreshold(
      HiddenCase c, Rational subsidy, Rational claimed) {
    Rational reach = Rational.of(VectorRequest.CONFIRMED_WIDTH / 4);
    Rational lower = claimed.subtract(reach).max(Rational.ZERO);
    Rational upper = claimed.add(reach).min(Rational.ONE);
    boolean inner = claimed.signum() > 0 && claimed.isLessThan(Rational.ONE);
    int agreement =
        Comparison.sign(iteration(c, inner ? lower : Rational.ZERO), subsidy)
            * Comparison.sign(iteration(c, inner ? upper : Rational.ONE), subsidy);
    if (agreement == (inner ? 1 : -1)) {
      throw new IllegalStateException("the best action does not change at " + claimed);
    }
    return agreement == 0
        ? Optional.empty()
        : Optional.of(Interval.of(lower).hull(Interval.of(upper)));
  }

  private Interval bounds(Case c, Rational argument) {
    Solver solver = Solver.of(c.arm(), c.criterion());
    return switch (this) {
      case INDEX -> solver.index(c.belief());
      case PLAY -> solver.values(c.belief(), argument).play();
      case REST -> solver.values(c.belief(), argument).rest();
      case THRESHOLD -> solver.threshold(argument);
      case WAIT -> counted(c, argument);
    };
  }

  private static Interval counted(Case c, Rational threshold) {
    Belief belief = c.belief();
    if (!belief.value().min(c.arm().fixedPoint(belief).value()).isLessThan(threshold)) {
      return Interval.point(-1);
    }
    for (int rests = 0; rests < MAX_COUNTED; rests++) {
      if (belief.value().isLessThan(threshold)) {
        return Interval.point(rests);
      }
      belief = c.arm().afterRest(belief);
    }
    return new Interval(MAX_COUNTED, Double.MAX_VALUE);
  }
}
