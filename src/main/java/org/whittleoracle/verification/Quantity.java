package org.whittleoracle.verification;

import java.util.Optional;
import java.util.OptionalLong;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;

/** What a vector can ask for, by the closed forms and by a method that does not use them. */
public enum Quantity {
  INDEX,
  PLAY,
  REST,
  THRESHOLD,
  WAIT;

  /** Waits are confirmed by counting rests, up to this many. */
  private static final int MAX_COUNTED = 1500;

  /** Empty only for a wait that never ends. */
  Optional<Rational> closed(ClosedForm form, Belief belief, Rational argument) {
    return switch (this) {
      case INDEX -> Optional.of(form.index(belief));
      case PLAY -> Optional.of(form.values(belief, argument).play());
      case REST -> Optional.of(form.values(belief, argument).rest());
      case THRESHOLD -> Optional.of(form.threshold(argument).value());
      case WAIT -> {
        OptionalLong wait = form.waitSteps(belief, new Belief(argument));
        yield wait.isEmpty() ? Optional.empty() : Optional.of(Rational.of(wait.getAsLong()));
      }
    };
  }

  /** An interval that holds the true value, with -1 for a wait that never ends. */
  Interval bounds(Case c, Rational argument) {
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
