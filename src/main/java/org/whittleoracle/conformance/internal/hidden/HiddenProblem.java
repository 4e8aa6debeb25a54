package org.whittleoracle.conformance.internal.hidden;

import java.util.EnumMap;
import java.util.Map;
import org.apache.commons.math3.util.MathArrays;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.judge.Problem;
import org.whittleoracle.formula.RevealingIndex;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;

/** The index of one case of a hidden arm. What mistakes make of it is worked out on demand. */
final class HiddenProblem implements Problem {
  private static final double[] NONE = {};

  final HiddenCase c;

  /** The closed form, if the arm has one. */
  private final @Nullable RevealingIndex form;

  private final double index;

  /** Whether a user printed the inputs, and may have cut their digits. */
  private final boolean printed;

  private @Nullable Predictions predictions;
  private @Nullable Map<HiddenMistake, double[]> mistaken;

  HiddenProblem(HiddenCase c, boolean printed) {
    this(c, c.arm().isRevealing() ? RevealingIndex.of(c.arm(), c.criterion()) : null, printed);
  }

  private HiddenProblem(HiddenCase c, @Nullable RevealingIndex form, boolean printed) {
    this.c = c;
    this.form = form;
    this.printed = printed;
    index = form == null ? Double.NaN : form.at(c.belief());
  }

  boolean hasClosedForm() {
    return form != null;
  }

  Predictions predictions() {
    Predictions made = predictions == null ? Predictions.of(c) : predictions;
    predictions = made;
    return made;
  }

  /** Returns the answers that a wrong formula might give; none if it cannot apply to this case. */
  double[] answers(HiddenMistake mistake) {
    Map<HiddenMistake, double[]> known = mistaken;
    if (known == null) {
      Map<HiddenMistake, double[]> all = new EnumMap<>(HiddenMistake.class);
      predictions()
          .predict(
              (made, answer) ->
                  all.merge(made, new double[] {answer}, (a, b) -> MathArrays.concatenate(a, b)));
      known = all;
      mistaken = all;
    }
    return known.getOrDefault(mistake, NONE);
  }

  HiddenProblem withBeliefFlipped() {
    return new HiddenProblem(
        new HiddenCase(c.arm(), c.criterion(), c.belief().mirror()), form, printed);
  }

  /** The paper's arms have their own misprints for average reward, and are left as they are. */
  HiddenProblem underAverageReward() {
    return predictions() instanceof MistakenAnswers || c.criterion().isAverage()
        ? this
        : new HiddenProblem(new HiddenCase(c.arm(), Criterion.average(), c.belief()), printed);
  }

  /** Only a type B arm invites this, since its p is the 1-to-0 rate in the base model alone. */
  HiddenProblem withRatesSwapped() {
    if (!(predictions() instanceof MistakenAnswers paper && paper.in().type() == ArmType.B)) {
      return this;
    }
    HiddenArm arm = c.arm();
    Arm swapped = new Arm(ArmType.B, arm.rho0(), arm.rho1(), arm.p10(), arm.p01());
    return new HiddenProblem(
        new HiddenCase(HiddenArm.of(swapped), c.criterion(), c.belief()), printed);
  }

  /** Returns what a flipped sign of rho0 - rho1 makes of an index, or else of the whole index. */
  double withSlopeFlipped(double answer) {
    return predictions() instanceof MistakenAnswers paper
        ? 2 * Math.max(paper.in().rho0(), paper.in().rho1()) - answer
        : -answer;
  }

  @Override
  public double index() {
    return index;
  }

  @Override
  public double magnification() {
    return 1 / predictions().smallestRate();
  }

  @Override
  public Object kind() {
    return predictions().kind();
  }

  @Override
  public boolean isInput(double answer) {
    return answer == c.arm().rho0().doubleValue() || answer == c.arm().rho1().doubleValue();
  }

  @Override
  public double cancellation() {
    return predictions().cancellation();
  }

  @Override
  public double inputEffect() {
    return printed ? LastDigits.effect(c) : 0;
  }
}
