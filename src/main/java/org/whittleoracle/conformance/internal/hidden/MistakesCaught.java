package org.whittleoracle.conformance.internal.hidden;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.whittleoracle.audit.PrintedValues;
import org.whittleoracle.conformance.internal.judge.Slip;
import org.whittleoracle.conformance.internal.judge.WordedMistake;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;
import org.whittleoracle.verification.Quantity;
import org.whittleoracle.verification.TestVector;

/** Finds which known mistakes a test vector would expose. */
public final class MistakesCaught {
  /** A mistake is caught if it misses by this many tolerances. */
  private static final double CLEARLY = 2;

  private final TestVector vector;
  private final HiddenCase c;
  private final Rational argument;

  private MistakesCaught(TestVector vector) {
    this.vector = vector;
    this.c = vector.at();
    this.argument = vector.argument().orElse(Rational.ZERO);
  }

  /** Returns the ids of the mistakes, and of the paper's misprints, that give another answer. */
  public static List<String> by(TestVector vector) {
    MistakesCaught caught = new MistakesCaught(vector);
    Optional<Case> paper = vector.at().asPaperCase();
    return switch (vector.quantity()) {
      case INDEX -> caught.inIndex();
      case REST -> paper.isPresent() ? caught.inRestValue(paper.get()) : List.of();
      case WAIT -> paper.isPresent() ? ids(caught.inWait(paper.get())) : List.of();
      case PLAY, THRESHOLD ->
          caught.misses(caught.withBeliefFlipped())
              ? List.of(HiddenMistake.BELIEF_FLIPPED.id())
              : List.of();
    };
  }

  private static List<String> ids(Set<HiddenMistake> mistakes) {
    return mistakes.stream().map(HiddenMistake::id).toList();
  }

  /** The right answer, or infinity for a wait that never ends. */
  private double truth() {
    return vector.expected().map(Rational::doubleValue).orElse(Double.POSITIVE_INFINITY);
  }

  private boolean misses(double answer) {
    return Math.abs(answer - truth()) > CLEARLY * vector.tolerance();
  }

  private List<String> inIndex() {
    HiddenProblem problem = new HiddenProblem(c, false);
    if (vector.group() == TestVector.Group.HARD) {
      // Here the predictions of the other mistakes lose digits themselves.
      return misses(problem.predictions().naive())
          ? List.of(WordedMistake.DIGITS_LOST.id())
          : List.of();
    }
    return Stream.of(HiddenMistake.values())
        .filter(mistake -> mistake.slips().stream().allMatch(slip -> isCaught(slip, problem)))
        .map(HiddenMistake::id)
        .toList();
  }

  /** A slip with several possible answers is caught only if all of them miss. */
  private boolean isCaught(Slip<HiddenProblem> slip, HiddenProblem problem) {
    return Arrays.stream(Slip.code(List.of(slip)).apply(problem)).allMatch(this::misses);
  }

  private List<String> inRestValue(Case paper) {
    if (paper.arm().rho1().isLessThan(paper.arm().rho0()) || paper.arm().oscillates()) {
      return List.of();
    }
    return new PrintedValues(paper)
        .rest(argument).stream()
            .filter(rest -> misses(rest.value().doubleValue()))
            .map(PrintedValues.Rest::claim)
            .toList();
  }

  private Set<HiddenMistake> inWait(Case paper) {
    if (truth() == 0 || Double.isInfinite(truth())) {
      return Set.of();
    }
    Case threshold = new Case(paper.arm(), c.criterion(), new Belief(argument));
    boolean logarithmsFail =
        paper.arm().type() == ArmType.A
            && PaperFamily.of(paper).twoWay()
            && Math.abs(PrintedValues.logWait(threshold, c.belief()) - truth()) > 1;
    return logarithmsFail
        ? EnumSet.of(HiddenMistake.WAIT_TWO_WAY, HiddenMistake.K_OFF_BY_ONE)
        : Set.of(HiddenMistake.K_OFF_BY_ONE);
  }

  private double withBeliefFlipped() {
    return vector.quantity() == Quantity.THRESHOLD
        ? 1 - truth()
        : RevealingForm.precise(c.arm(), c.criterion())
            .values(c.belief().mirror(), argument)
            .play()
            .doubleValue();
  }
}
