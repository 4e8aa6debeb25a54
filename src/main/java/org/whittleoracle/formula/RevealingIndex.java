package org.whittleoracle.formula;

import java.util.Optional;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.internal.Require;

/**
 * The Whittle index, in doubles, of any two-state arm that a play {@link HiddenArm#isRevealing
 * reveals or resets}.
 *
 * <pre>{@code
 * RevealingIndex channel = RevealingIndex.of(HiddenArm.channel(0.2, 0.1), Criterion.discounted(0.9));
 * double index = channel.at(0.5);
 * }</pre>
 *
 * <p>A call takes constant time, however long the arm waits. It estimates its own rounding error,
 * and where that could pass {@link #ACCURACY} it works the index out again from fractions, which is
 * slower. That happens beside a zero of an index that is far larger than the rewards elsewhere, and
 * for average reward when a rest never moves the state. {@link RevealingForm#precise} gives the
 * values and the threshold.
 */
public final class RevealingIndex {
  /**
   * The largest error of an index, as a share of the largest size among the four rewards, the index
   * itself and 1e-290 (tested).
   */
  public static final double ACCURACY = 1e-13;

  /** A route to the index, for a belief as a double and, if the caller has it, as a fraction. */
  private interface Route {
    @SideEffectFree
    double at(double belief, @Nullable Belief exact);
  }

  private final Route route;

  @SideEffectFree
  private RevealingIndex(Route route) {
    this.route = route;
  }

  /**
   * Prepares an arm.
   *
   * @throws InputException if the arm is not revealing
   * @throws LimitException if {@code p01 + p10} or {@code 1 - beta} is positive but below 1e-290
   */
  @SideEffectFree
  public static RevealingIndex of(HiddenArm arm, Criterion criterion) {
    Require.present("criterion", criterion);
    Optional<Arm> paper = RevealingForm.requireRevealing(arm).asPaperArm();
    if (paper.isPresent()) {
      WhittleIndex index = WhittleIndex.of(paper.get(), criterion);
      return new RevealingIndex((belief, exact) -> index.at(belief));
    }
    GeneralForm form = new GeneralForm(arm, criterion, false);
    RevealingDoubles doubles = new RevealingDoubles(arm, criterion, form.side());
    return new RevealingIndex(
        (belief, exact) -> {
          double index = doubles.at(belief);
          return Double.isNaN(index)
              ? carefully(form, doubles, exact == null ? Belief.of(belief) : exact)
              : index;
        });
  }

  @SideEffectFree
  private static double carefully(GeneralForm form, RevealingDoubles doubles, Belief belief) {
    double index = doubles.at(belief.value());
    if (!Double.isNaN(index)) {
      return index;
    }
    ExtendedRational precise = form.index(belief);
    if (precise.isFinite() && Double.isInfinite(precise.doubleValue())) {
      throw new LimitException("the index is finite, but too large for a double");
    }
    return precise.doubleValue();
  }

  /**
   * Returns the index at a belief, the probability of state 0.
   *
   * @return the least subsidy at which resting is optimal there; for average reward, its limit,
   *     which can be infinite
   * @throws InputException unless the belief is in [0, 1]
   * @throws LimitException if the index is too large for a double, or if fractions are needed and a
   *     wait is past 1e18 steps
   */
  @SideEffectFree
  public double at(double belief) {
    return route.at(Require.probability("belief", belief), null);
  }

  /** Returns the index at an exact belief, to the same accuracy. */
  @SideEffectFree
  public double at(Belief belief) {
    return route.at(Require.present("belief", belief).value().doubleValue(), belief);
  }
}
