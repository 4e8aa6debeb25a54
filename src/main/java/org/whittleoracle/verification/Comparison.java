package org.whittleoracle.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.textbook.ValueIteration;

/** The closed forms of one case, held against each independent method in turn. */
final class Comparison {
  /** Backups for one subsidy: a few milliseconds, which is enough for all but the slowest arms. */
  private static final long ITERATION_EFFORT = 1_000_000;

  /** A wider interval from value iteration is still compared, but is too weak to count. */
  private static final double CLOSE = ValueIteration.AVERAGE_INDEX_WIDTH;

  private final Case c;
  private final Rational subsidy;
  private final ClosedForm form;
  private final Rational index;
  private final Values<Rational> values;
  private final List<String> faults = new ArrayList<>();

  Comparison(Case c, Rational subsidy, ClosedForm form) {
    this.c = c;
    this.subsidy = subsidy;
    this.form = form;
    index = form.index(c.belief());
    values = form.values(c.belief(), subsidy);
  }

  /** The disagreements found so far, in words. */
  List<String> faults() {
    return List.copyOf(faults);
  }

  /**
   * Compares with the certified solver and with the index in doubles.
   *
   * @param inRange whether the solver promises its width for this case
   * @return the solver's interval for the index
   */
  Interval withSolver(boolean inRange) {
    Solver solver = Solver.of(c.arm(), c.criterion());
    Interval bounds = solver.index(c.belief());
    if (inRange && bounds.width() > Solver.INDEX_WIDTH) {
      faults.add("the interval " + bounds + " is wider than promised");
    }
    inside("the index", index, bounds);
    double fast = WhittleIndex.of(c.arm(), c.criterion()).at(c.belief());
    nearIndex("the double index", fast, WhittleIndex.ACCURACY);
    valuesInside("the", solver.values(c.belief(), subsidy));
    Rational reachable = subsidy.max(form.lowestSubsidy()).min(form.highestSubsidy());
    inside("the index of the threshold", reachable, solver.index(form.threshold(subsidy)));
    return bounds;
  }

  /** Compares with the finite-arm solver, and tells whether that gave an answer. */
  boolean withFiniteChain() {
    OptionalDouble chain = ChainWitness.index(c);
    chain.ifPresent(found -> nearIndex("the finite chain's index", found, ChainWitness.TOLERANCE));
    return chain.isPresent();
  }

  /**
   * Compares with textbook value iteration, and tells whether that bounded the index closely or,
   * under average reward, the gain.
   */
  boolean withValueIteration() {
    ValueIteration iteration = new ValueIteration(c, ITERATION_EFFORT);
    Values<Interval> bounds = iteration.at(subsidy).values();
    valuesInside("by value iteration, the", bounds);
    boolean average = c.criterion().isAverage();
    // Failing to bound an average-reward index is slow, so one subsidy beside it is tried first.
    boolean hopeless =
        average && iteration.at(index.subtract(Rational.of(CLOSE))).advantage().sign() == 0;
    Optional<Interval> found = hopeless ? Optional.empty() : iteration.index();
    found.ifPresent(interval -> inside("by value iteration, the index", index, interval));
    return found.isPresent() && found.get().width() <= CLOSE
        || average && bounds.gain().width() <= CLOSE;
  }

  private void valuesInside(String prefix, Values<Interval> bounds) {
    inside(prefix + " play value", values.play(), bounds.play());
    inside(prefix + " rest value", values.rest(), bounds.rest());
    inside(prefix + " gain", values.gain(), bounds.gain());
  }

  private void inside(String what, Rational value, Interval bounds) {
    // A rounded power may put a value just outside an interval that ends exactly at the truth.
    if (!bounds.contains(value)
        && !bounds.contains(value.add(ClosedForm.PRECISION))
        && !bounds.contains(value.subtract(ClosedForm.PRECISION))) {
      faults.add(what + " " + value.doubleValue() + " is outside " + bounds);
    }
  }

  private void nearIndex(String what, double value, double tolerance) {
    if (!(Math.abs(value - index.doubleValue()) <= tolerance)) {
      faults.add(what + " " + value + " differs from " + index.doubleValue());
    }
  }
}
