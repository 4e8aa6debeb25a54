package org.whittleoracle.formula;

import java.util.Optional;
import java.util.OptionalLong;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.number.internal.Require;

/**
 * The closed forms, in fractions, of every two-state arm that a play {@link HiddenArm#isRevealing
 * reveals or resets}: channels, collapsing bandits, and the arms of {@link ClosedForm}.
 *
 * <pre>{@code
 * RevealingForm form = RevealingForm.exact(HiddenArm.channel(0.2, 0.1), Criterion.average());
 * Rational index = form.index(Belief.of(0.5)).fraction(); // 511/761
 * }</pre>
 *
 * <p>There is no condition on the rewards or the rates. A result for average reward is the limit of
 * the discounted one, and can be infinite only if a rest, or a play, never moves the state. The
 * size of a result grows with the waits in it: {@link #exact} refuses long waits, and {@link
 * #precise} rounds their powers instead. Both throw {@link LimitException} for a wait past 1e18
 * steps.
 */
public final class RevealingForm {
  private final Form form;

  @SideEffectFree
  private RevealingForm(HiddenArm arm, Criterion criterion, boolean exact) {
    Require.present("criterion", criterion);
    Optional<Arm> paper = requireRevealing(arm).asPaperArm();
    if (paper.isEmpty()) {
      form = new GeneralForm(arm, criterion, exact);
    } else {
      Arm reset = paper.get();
      form =
          new Form.OfThePaper(
              reset,
              criterion,
              exact ? ClosedForm.exact(reset, criterion) : ClosedForm.precise(reset, criterion));
    }
  }

  @SideEffectFree
  static HiddenArm requireRevealing(HiddenArm arm) {
    if (!Require.present("arm", arm).isRevealing()) {
      throw new InputException(
          "arm: a play neither reveals nor resets the state, so there is no closed form");
    }
    return arm;
  }

  /**
   * Returns exact closed forms. Their methods throw {@link LimitException} when a wait would need
   * more than 100,000 bits.
   *
   * @throws InputException if the arm is not revealing
   */
  @SideEffectFree
  public static RevealingForm exact(HiddenArm arm, Criterion criterion) {
    return new RevealingForm(arm, criterion, true);
  }

  /**
   * Returns closed forms for waits of any length: exact for short ones, else within {@link
   * ClosedForm#PRECISION} (tested). {@link #waitSteps} stays exact.
   *
   * @throws InputException if the arm is not revealing
   */
  @SideEffectFree
  public static RevealingForm precise(HiddenArm arm, Criterion criterion) {
    return new RevealingForm(arm, criterion, false);
  }

  /**
   * Returns the side of the threshold on which playing is best. It is the same at every subsidy,
   * but can depend on the discount. If all beliefs have one index, it is {@link Side#BELOW}.
   */
  @SideEffectFree
  public Side side() {
    return form.side();
  }

  /** Returns the Whittle index: the least subsidy at which resting is optimal at the belief. */
  @SideEffectFree
  public ExtendedRational index(Belief belief) {
    return form.index(Require.present("belief", belief));
  }

  /**
   * Returns the belief at which the best action changes. Playing is best on its {@link #side}, and
   * resting on the other. If one action is best everywhere, it is an end of [0, 1].
   *
   * @param subsidy what a rest earns, on top of its own reward
   */
  @SideEffectFree
  public Belief threshold(Rational subsidy) {
    return form.threshold(Require.present("subsidy", subsidy));
  }

  /**
   * Returns the play and rest values at a belief. For average reward they are relative to the
   * belief that follows a play in state 0, and so infinite if that belief has another gain.
   *
   * @param subsidy what a rest earns, on top of its own reward
   * @throws UndecidedException for average reward, if the subsidy is exactly the index of the fixed
   *     point and a best wait grows without bound as beta goes to 1
   */
  @SideEffectFree
  public Values<ExtendedRational> values(Belief belief, Rational subsidy) {
    return form.values(Require.present("belief", belief), Require.present("subsidy", subsidy));
  }

  /**
   * Returns the most that can be earned per step from a belief: the value times {@code 1 - beta},
   * or the long-run average.
   *
   * @param subsidy what a rest earns, on top of its own reward
   */
  @SideEffectFree
  public Rational rewardPerStep(Belief belief, Rational subsidy) {
    return form.rewardPerStep(
        Require.present("belief", belief), Require.present("subsidy", subsidy));
  }

  /**
   * Returns the rests that take a belief strictly to the playing {@link #side} of a threshold. It
   * is 0 if the belief is there already, and empty if it never gets there.
   */
  @SideEffectFree
  public OptionalLong waitSteps(Belief from, Belief threshold) {
    return form.waitSteps(Require.present("from", from), Require.present("threshold", threshold));
  }
}
