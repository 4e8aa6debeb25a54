package org.whittleoracle.solver.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.whittleoracle.testing.Bounds.inside;
import static org.whittleoracle.testing.Coverage.sometimes;
import static org.whittleoracle.testing.Generators.q;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.lines.LineIteration;
import org.whittleoracle.solver.reference.BestWaits;
import org.whittleoracle.solver.reference.HiddenCase;
import org.whittleoracle.solver.reference.KnownIndex;
import org.whittleoracle.solver.reference.OutcomeTree;
import org.whittleoracle.solver.reference.Truth;
import org.whittleoracle.testing.Generators;

/** The grid solver on every kind of hidden arm, against methods that have no grid. */
class GridSolverProperties implements Generators {
  /** What an estimate is checked to within, for each unit of reward. */
  private static final double ESTIMATE_ERROR = 1e-3;

  /** What the table of indices is usually good to, with room for kinks. */
  private static final double TABLE_ERROR = 3e-3;

  private static final Criterion AVERAGE = Criterion.average();
  private static final HiddenArm NOISY = HiddenArm.channel(0.2, 0.1).withSignals(0.1, 0.8);

  @Provide
  Arbitrary<HiddenCase> revealing() {
    return HiddenCase.revealing("0", "0.9", "0.99", "1", "1", "1");
  }

  @Provide
  Arbitrary<HiddenCase> noisy() {
    return HiddenCase.noisy("0.9", "1", "1");
  }

  @Provide
  Arbitrary<HiddenCase> impatient() {
    return HiddenCase.noisy("0.1", "0.2");
  }

  /** The widest accepts the first grid, before its sweeps have converged. */
  @Provide
  Arbitrary<Double> widths() {
    return Arbitraries.of(1e3, 1.0, 1e-6);
  }

  @Provide
  Arbitrary<Case> paperAverages() {
    return Generators.cases(Generators.arms(Generators.steps(1, 9, 10)), Arbitraries.just(AVERAGE));
  }

  private static GridSolver solver(HiddenCase c) {
    return GridSolver.of(c.arm(), c.criterion());
  }

  /** Only average reward may be left undecided, and only if an action never mixes the states. */
  private static Optional<GridSolver.Solved> values(HiddenCase c, double width) {
    try {
      return Optional.of(solver(c).values(c.belief(), c.subsidy(), width * c.scale()));
    } catch (UndecidedException open) {
      assertThat(c.criterion().isAverage() && !c.mixes()).as(open.getMessage()).isTrue();
      return Optional.empty();
    }
  }

  private static Optional<DualSpeedIndex> index(HiddenCase c) {
    try {
      return solver(c).index(c.belief()).certified();
    } catch (UndecidedException open) {
      assertThat(c.criterion().isAverage() && !c.mixes()).as(open.getMessage()).isTrue();
      return Optional.empty();
    }
  }

  @Example
  void knownIndicesLieInNarrowIntervals() {
    for (KnownIndex known : KnownIndex.all()) {
      GridSolver solver = GridSolver.of(known.arm(), known.criterion());
      DualSpeedIndex found = solver.index(known.belief()).certified().orElseThrow();
      inside(known.index(), found.interval());
      assertThat(found.interval().width()).isLessThanOrEqualTo(solver.width());
      assertThat(found.confirmed()).isEqualTo(32);
      assertThat(solver.approximateIndex().applyAsDouble(known.belief().value().doubleValue()))
          .isCloseTo(known.index().doubleValue(), within(TABLE_ERROR));
    }
  }

  /** Sweeps do not converge here, and a table made by them would be off by up to 0.57. */
  @Example
  void theTableOfASlowArmIsRightAtDiscountsNearOne() {
    Arm slow = Arm.typeA(0.2, 0.8, 0.02);
    for (double beta : new double[] {0.999, 0.9999, 1}) {
      Criterion criterion = Criterion.discounted(beta);
      DoubleUnaryOperator table = GridSolver.of(HiddenArm.of(slow), criterion).approximateIndex();
      for (double x : new double[] {0.05, 0.3, 0.7, 1}) {
        Rational closed = ClosedForm.precise(slow, criterion).index(Belief.of(x));
        assertThat(table.applyAsDouble(x)).isCloseTo(closed.doubleValue(), within(TABLE_ERROR));
      }
    }
  }

  @Property(tries = 40)
  void theAverageIndexOfAResetArmIsTheClosedForm(@ForAll("paperAverages") Case c) {
    Rational closed = ClosedForm.precise(c.arm(), AVERAGE).index(c.belief());
    GridSolver.Index found = GridSolver.of(HiddenArm.of(c.arm()), AVERAGE).index(c.belief());
    sometimes("certified", found.certified().isPresent());
    assertThat(found.estimate()).isCloseTo(closed.doubleValue(), within(ESTIMATE_ERROR));
    found.certified().ifPresent(bounds -> inside(closed, bounds.interval()));
  }

  @Property(tries = 100)
  void valuesOfARevealingArmMatchPolicyIteration(
      @ForAll("revealing") HiddenCase c, @ForAll("widths") double width) {
    Truth truth = BestWaits.solve(c);
    double enough = Math.max(width, c.mixes() ? 0 : 1) * c.scale();
    Interval gain = solver(c).gain(c.belief(), c.subsidy(), enough);
    truth.inside(truth.gainFromBelief(), gain);
    Optional<GridSolver.Solved> found = values(c, width);
    boolean certified = found.isPresent() && found.get().certified();
    sometimes("certified average", certified && c.criterion().isAverage());
    sometimes("undecided", found.isEmpty());
    if (certified) {
      truth.inside(found.get().values());
    } else if (found.isPresent()) {
      Values<Interval> points = found.get().values();
      truth.inside(truth.gain(), points.gain());
      assertThat(points.play().lower()).isCloseTo(truth.play(), within(ESTIMATE_ERROR * c.scale()));
      assertThat(points.rest().lower()).isCloseTo(truth.rest(), within(ESTIMATE_ERROR * c.scale()));
    }
  }

  @Property(tries = 40)
  void theBestActionOfARevealingArmChangesOnlyWithinTheInterval(@ForAll("revealing") HiddenCase c) {
    Optional<DualSpeedIndex> found = index(c);
    sometimes("certified average", found.isPresent() && c.criterion().isAverage());
    if (found.isPresent()) {
      Truth below = BestWaits.solve(c.withSubsidy(found.get().interval().lower()));
      Truth above = BestWaits.solve(c.withSubsidy(found.get().interval().upper()));
      assertThat(below.advantage()).isGreaterThanOrEqualTo(-below.error());
      assertThat(above.advantage()).isLessThanOrEqualTo(above.error());
      assertThat(found.get().contradicted()).isZero();
    }
  }

  @Property(tries = 100)
  void valuesMatchAFullExpansionOfOutcomes(
      @ForAll("impatient") HiddenCase c, @ForAll("widths") double width) {
    Truth truth = OutcomeTree.solve(c);
    Values<Interval> bounds = values(c, width).orElseThrow().values();
    truth.inside(bounds);
    assertThat(bounds.value().width()).isLessThanOrEqualTo(width * c.scale());
    truth.inside(
        truth.gainFromBelief(), solver(c).gain(c.belief(), c.subsidy(), width * c.scale()));
  }

  @Property(tries = 120)
  void boundsOnANoisyArmOverlapThoseFromLines(
      @ForAll("noisy") HiddenCase c, @ForAll("widths") double width) {
    LineIteration.Bounds lines =
        new LineIteration(c.arm(), c.criterion()).at(c.belief(), c.subsidy());
    double enough = Math.max(width, c.mixes() ? 0 : 1) * c.scale();
    assertThat(solver(c).gain(c.belief(), c.subsidy(), enough).overlaps(lines.gain())).isTrue();
    Optional<GridSolver.Solved> found = values(c, width).filter(GridSolver.Solved::certified);
    boolean both = found.isPresent() && lines.advantage().isPresent();
    sometimes("both average", both && c.criterion().isAverage());
    if (both) {
      Interval advantage = found.get().values().play().subtract(found.get().values().rest());
      assertThat(advantage.overlaps(lines.advantage().get())).isTrue();
    }
  }

  @Property(tries = 40)
  void linesNeverContradictTheIndexOfANoisyArm(@ForAll("noisy") HiddenCase c) {
    Optional<DualSpeedIndex> found = index(c);
    sometimes("certified average", found.isPresent() && c.criterion().isAverage());
    if (found.isPresent()) {
      assertThat(signByLines(c.withSubsidy(found.get().interval().lower()))).isNotNegative();
      assertThat(signByLines(c.withSubsidy(found.get().interval().upper()))).isNotPositive();
    }
  }

  private static int signByLines(HiddenCase c) {
    LineIteration lines = new LineIteration(c.arm(), c.criterion());
    return lines.at(c.belief(), c.subsidy()).advantage().map(Interval::sign).orElse(0);
  }

  @Example
  void anEverydayNoisyArmHasANarrowAverageIndexThatLinesConfirm() {
    HiddenCase c = new HiddenCase(NOISY, AVERAGE, Belief.of(0.5), Rational.ZERO);
    Interval index = index(c).orElseThrow().interval();
    assertThat(index.width()).isLessThanOrEqualTo(1e-6);
    assertThat(signByLines(c.withSubsidy(index.lower()))).isPositive();
    assertThat(signByLines(c.withSubsidy(index.upper()))).isNegative();
  }

  /** A play that shows nothing, and moves the state as a rest does, is worth only its reward. */
  @Example
  void anUninformativePlayHasItsRewardAsItsIndex() {
    HiddenArm blind = NOISY.withSignals(0.4, 0.4).withPlayRewards(-3e9, 5e9);
    GridSolver solver = GridSolver.of(blind, AVERAGE);
    inside(q("3e9"), solver.index(Belief.of(0.25)).certified().orElseThrow().interval());
    assertThat(solver.width()).isEqualTo(5e3);
  }

  /** One play gives up one subsidy, and earns 1 at every later step: beta / (1 - beta). */
  @Example
  void anIndexThatGrowsWithoutLimitIsUndecidedOnlyInTheLimit() {
    HiddenArm arm = HiddenArm.channel(0, 0).withRestRewards(0, 1).withPlayMoves(1, 0);
    GridSolver discounted = GridSolver.of(arm, Criterion.discounted(0.9));
    inside(q("9"), discounted.index(Belief.ONE).certified().orElseThrow().interval());
    GridSolver average = GridSolver.of(arm, AVERAGE);
    assertThatThrownBy(() -> average.index(Belief.ONE)).isInstanceOf(UndecidedException.class);
    assertThatThrownBy(average::approximateIndex).isInstanceOf(UndecidedException.class);
    inside(q("2"), average.gain(Belief.ONE, Rational.ONE, 1));
  }

  /** A rest never moves this arm, so it can rest for ever at any belief, and nothing anchors it. */
  @Example
  void anAverageIndexWithoutBoundsIsMarkedAsAnEstimate() {
    HiddenArm frozen = HiddenArm.channel(0, 0).withPlayMoves(0.5, 0.4);
    HiddenCase c = new HiddenCase(frozen, AVERAGE, Belief.of(0.2), Rational.ZERO);
    GridSolver.Index found = solver(c).index(c.belief());
    assertThat(found.certified()).isEmpty();
    assertThat(BestWaits.solve(c.withSubsidy(found.estimate() - ESTIMATE_ERROR)).advantage())
        .isPositive();
    assertThat(BestWaits.solve(c.withSubsidy(found.estimate() + ESTIMATE_ERROR)).advantage())
        .isNegative();
  }

  /**
   * State 0 earns 1 and a play never leaves it, so the gain is 1. From state 1 a play earns 0, and
   * stays there for five steps on average.
   */
  @Example
  void anArmThatPlaysForEverAtACertainBeliefHasCertifiedValues() {
    HiddenArm arm = NOISY.withPlayRewards(1, 0).withPlayMoves(0, 0.2);
    GridSolver.Solved found = GridSolver.of(arm, AVERAGE).values(Belief.ZERO, q("-3"), 1e-6);
    assertThat(found.certified()).isTrue();
    inside(q("-5"), found.values().play());
    assertThat(found.values().play().width()).isLessThanOrEqualTo(1e-6);
  }

  /** The controller must believe a signal that its belief rules out, or it would play for ever. */
  @Example
  void aSignalThatCannotOccurDoesNotTrapTheController() {
    HiddenArm arm =
        HiddenArm.channel(0.1, 0.4)
            .withPlayRewards(0.3, 0.3)
            .withRestRewards(0.1, -0.2)
            .withPlayMoves(0, 0.8);
    HiddenCase c = new HiddenCase(arm, AVERAGE, Belief.of(0.3), q("0.6"));
    GridSolver.Solved found = values(c, 1e-6).orElseThrow();
    assertThat(found.certified()).isTrue();
    BestWaits.solve(c).inside(found.values());
  }

  /** At the subsidy 0.8, playing for ever ties with resting for ever, and the values jump. */
  @Example
  void relativeValuesAtAJumpAreUndecided() {
    GridSolver solver = GridSolver.of(HiddenArm.of(Arm.typeB(0.2, 0.8, 0.25)), AVERAGE);
    assertThatThrownBy(() -> solver.values(Belief.of(0.5), q("0.8"), 1e-6))
        .isInstanceOf(UndecidedException.class);
  }

  @Example
  void aDiscountTooNearOneIsRefused() {
    assertThatThrownBy(() -> GridSolver.of(NOISY, Criterion.discounted(0.99991)))
        .isInstanceOf(LimitException.class)
        .hasMessageStartingWith("beta: ");
  }
}
