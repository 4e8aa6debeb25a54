package org.whittleoracle.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.formula.Side;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Values;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.Solver;
import org.whittleoracle.solver.textbook.ValueIteration;

/** The closed forms of one case, held against each independent method in turn. */
final class Comparison {
  /** Backups for one subsidy: a few milliseconds, which is enough for all but the slowest arms. */
  private static final long ITERATION_EFFORT = 1_000_000;

  private final HiddenCase c;
  private final Rational subsidy;
  private final RevealingForm form;
  private final ExtendedRational index;

  /** Empty where they have no limit. */
  private final Optional<Values<ExtendedRational>> values;

  private final List<String> faults = new ArrayList<>();
  private double width;

  Comparison(HiddenCase c, Rational subsidy, RevealingForm form) {
    this.c = c;
    this.subsidy = subsidy;
    this.form = form;
    index = form.index(c.belief());
    values = ifDecided(() -> form.values(c.belief(), subsidy));
  }

  static <T extends @NonNull Object> Optional<T> ifDecided(Supplier<T> question) {
    try {
      return Optional.of(question.get());
    } catch (UndecidedException open) {
      return Optional.empty();
    }
  }

  /** The disagreements found so far, in words. */
  List<String> faults() {
    return List.copyOf(faults);
  }

  /** The width of the first interval that was found for the index; 0 if there is none. */
  double width() {
    return width;
  }

  /** Compares with the index in doubles. */
  void withDoubles() {
    double fast = RevealingIndex.of(c.arm(), c.criterion()).at(c.belief());
    boolean paper = c.arm().asPaperArm().isPresent();
    nearIndex(
        "the double index",
        fast,
        paper ? WhittleIndex.ACCURACY : RevealingIndex.ACCURACY * scale());
  }

  private double scale() {
    return Math.max(c.arm().largestReward().doubleValue(), Math.abs(index.doubleValue()));
  }

  /**
   * Compares an arm of type A or B with its certified solver.
   *
   * @param inRange whether the solver promises its width for this case
   */
  void withSolver(Arm arm, boolean inRange) {
    Solver solver = Solver.of(arm, c.criterion());
    Interval bounds = solver.index(c.belief());
    width = bounds.width();
    if (inRange && width > Solver.INDEX_WIDTH) {
      faults.add("the interval " + bounds + " is wider than promised");
    }
    inside("the index", index, bounds);
    valuesInside("the", solver.values(c.belief(), subsidy));
    Rational one = form.index(Belief.ZERO).fraction();
    Rational other = form.index(Belief.ONE).fraction();
    Rational reachable = subsidy.max(one.min(other)).min(one.max(other));
    inside(
        "the index of the threshold",
        ExtendedRational.of(reachable),
        solver.index(form.threshold(subsidy)));
  }

  /** Compares with the finite-arm solver, and tells whether that gave an answer. */
  boolean withFiniteChain() {
    OptionalDouble chain = index.isFinite() ? ChainWitness.index(c) : OptionalDouble.empty();
    chain.ifPresent(
        found ->
            nearIndex(
                "the finite chain's index", found, ChainWitness.TOLERANCE * Math.max(scale(), 1)));
    return chain.isPresent();
  }

  /**
   * Compares with textbook value iteration, and tells whether that bounded the index closely or,
   * under average reward, the gain. A wider interval is still compared, but is too weak to count.
   */
  boolean withValueIteration() {
    ValueIteration iteration = iteration(c.belief());
    Optional<ValueIteration.Bounds> bounds = ifDecided(() -> iteration.at(subsidy));
    bounds.ifPresent(found -> valuesInside("by value iteration, the", found.values()));
    boolean average = c.criterion().isAverage();
    // Failing to bound an average-reward index is slow, so one subsidy beside it is tried first.
    boolean hopeless =
        !index.isFinite()
            || average
                && sign(iteration, index.fraction().subtract(Rational.of(iteration.width()))) == 0;
    Optional<Interval> found = hopeless ? Optional.empty() : iteration.index();
    if (found.isPresent()) {
      inside("by value iteration, the index", index, found.get());
      width = c.arm().asPaperArm().isPresent() ? width : found.get().width();
    }
    return found.isPresent()
        || average
            && bounds.isPresent()
            && bounds.get().values().gain().width() <= iteration.width();
  }

  /** Has value iteration confirm the best action at a belief, and a tie at the threshold. */
  void withThreshold() {
    Belief threshold = form.threshold(subsidy);
    int past =
        c.belief().value().compareTo(threshold.value()) * (form.side() == Side.ABOVE ? 1 : -1);
    if (sign(iteration(c.belief()), subsidy) * past < 0) {
      faults.add("by value iteration, the other action is best on this side of the threshold");
    }
    // Under average reward the advantage can jump at the threshold, and need not be 0 there.
    boolean inner = !threshold.equals(Belief.ZERO) && !threshold.equals(Belief.ONE);
    if (inner && !c.criterion().isAverage() && sign(iteration(threshold), subsidy) != 0) {
      faults.add("by value iteration, the two actions do not tie at the threshold");
    }
  }

  private ValueIteration iteration(Belief belief) {
    return new ValueIteration(c.arm(), c.criterion(), belief, ITERATION_EFFORT);
  }

  /** Returns 1 if playing is certain to be best, -1 if resting is, and otherwise 0. */
  static int sign(ValueIteration iteration, Rational subsidy) {
    return ifDecided(() -> iteration.at(subsidy).advantage().sign()).orElse(0);
  }

  private void valuesInside(String prefix, Values<Interval> bounds) {
    if (values.isPresent()) {
      inside(prefix + " play value", values.get().play(), bounds.play());
      inside(prefix + " rest value", values.get().rest(), bounds.rest());
      inside(prefix + " gain", values.get().gain(), bounds.gain());
    }
  }

  private void inside(String what, ExtendedRational value, Interval bounds) {
    // A rounded power may put a value just outside an interval that ends exactly at the truth.
    if (!value.isFinite()
        || !bounds.contains(value.fraction())
            && !bounds.contains(value.fraction().add(ClosedForm.PRECISION))
            && !bounds.contains(value.fraction().subtract(ClosedForm.PRECISION))) {
      faults.add(what + " " + value.doubleValue() + " is outside " + bounds);
    }
  }

  private void nearIndex(String what, double value, double tolerance) {
    double truth = index.doubleValue();
    if (index.isFinite() ? !(Math.abs(value - truth) <= tolerance) : value != truth) {
      faults.add(what + " " + value + " differs from " + truth);
    }
  }
}
