package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.Rational;

/**
 * The index of a revealing arm in doubles, with an estimate of its rounding error. The formula is
 * rearranged so that its largest terms cancel on paper, and not in doubles:
 *
 * <pre>
 * W = r(x) - a(x) + beta (rho0 - rho1) (q + M) / D + beta s ((q E - K M) / D - u),   D = K + E
 * </pre>
 *
 * <p>Here s is the slope of resting for ever, and K is {@code 1 - beta (1 - play01 - play10)}. A
 * rest moves the belief by u if that leads away from the playing side, and a play moves it by q + u
 * more than a rest does. M is the mean of the two {@link Shortfall}s after a play, and E is beta
 * times their difference; both take the sign of the side.
 */
final class RevealingDoubles {
  /** The relative error allowed for in each term: four roundings. */
  private static final double ROUNDING = 0x1p-51;

  /** The error in a difference of two probabilities that were each rounded to a double. */
  private static final double INPUT_ERROR = 0x1p-53;

  /** Beside the fixed point a shortfall is steepest: about the logarithm of the input error. */
  private static final double STEEPEST = 50;

  /** Stands for anything that underflow can have lost. */
  private static final double UNDERFLOW = 1e-300;

  /** The error is an estimate, so it is held to this share of the accuracy that is promised. */
  private static final double SAFETY = 0.75;

  private final Shortfall shortfall;
  private final int side;
  private final double beta;

  /** The beliefs after a play in state 0 and in state 1, and the fixed point. */
  private final Rational exactAfter0;

  private final Rational exactAfter1;
  private final Rational exactFixedPoint;
  private final double after0;
  private final double after1;
  private final double fixedPoint;

  /** p01 + p10. */
  private final double rate;

  private final double play01;
  private final double play10;

  /** How much likelier a play makes each move than a rest does. */
  private final double extra01;

  private final double extra10;

  /** K. */
  private final double playGap;

  /** The size of the largest reward. The four numbers that follow are in units of it. */
  private final double scale;

  /** What a play earns over a rest, in each state. */
  private final double edge0;

  private final double edge1;

  /** rho0 - rho1, and s; each times beta. */
  private final double playSlope;

  private final double restSlope;

  @SideEffectFree
  RevealingDoubles(HiddenArm arm, Criterion criterion, Side playing) {
    shortfall = new Shortfall(arm.memory(), criterion);
    side = playing.sign();
    beta = criterion.beta().doubleValue();
    exactAfter0 = arm.afterPlayIn(0).value();
    exactAfter1 = arm.afterPlayIn(1).value();
    exactFixedPoint = arm.fixedPoint(Belief.ONE).value();
    after0 = exactAfter0.doubleValue();
    after1 = exactAfter1.doubleValue();
    fixedPoint = exactFixedPoint.doubleValue();
    rate = arm.p01().add(arm.p10()).doubleValue();
    play01 = arm.play01().doubleValue();
    play10 = arm.play10().doubleValue();
    extra01 = arm.play01().subtract(arm.p01()).doubleValue();
    extra10 = arm.play10().subtract(arm.p10()).doubleValue();
    playGap =
        criterion.beta().multiply(exactAfter0.subtract(exactAfter1)).complement().doubleValue();
    Rational largest = arm.largestReward();
    scale = largest.doubleValue();

    Rational unit = largest.signum() == 0 ? Rational.ONE : largest;
    edge0 = arm.rho0().subtract(arm.rest0()).divide(unit).doubleValue();
    edge1 = arm.rho1().subtract(arm.rest1()).divide(unit).doubleValue();
    playSlope = beta * arm.rho0().subtract(arm.rho1()).divide(unit).doubleValue();
    Rational restStep = arm.rest0().subtract(arm.rest1()).divide(unit);
    restSlope = restStep.signum() == 0 ? 0 : beta * restStep.doubleValue() / shortfall.jointGap;
  }

  /** Returns the index, or NaN if rounding may have spoilt it. */
  @SideEffectFree
  double at(double x) {
    return index(x, 1 - x, x - after0, x - after1, fixedPoint - x, INPUT_ERROR, SAFETY);
  }

  /** Does the same from exact differences, so that the rounding of the belief costs nothing. */
  @SideEffectFree
  double at(Rational x) {
    return index(
        x.doubleValue(),
        x.complement().doubleValue(),
        x.subtract(exactAfter0).doubleValue(),
        x.subtract(exactAfter1).doubleValue(),
        exactFixedPoint.subtract(x).doubleValue(),
        UNDERFLOW,
        SAFETY);
  }

  /** Returns the index with no promise of accuracy. */
  @SideEffectFree
  double roughly(double x) {
    return index(x, 1 - x, x - after0, x - after1, fixedPoint - x, 0, Double.POSITIVE_INFINITY);
  }

  /**
   * Works out the index from the chances of the two states and three differences of beliefs.
   *
   * @param inputError the absolute error that each of those may have, beyond its own rounding
   * @param allowed the share of the accuracy past which the result is NaN
   */
  @SideEffectFree
  private double index(
      double in0,
      double in1,
      double past0,
      double past1,
      double toFixedPoint,
      double inputError,
      double allowed) {
    double beyond = rate == 0 ? 0 : side * toFixedPoint;
    Shortfall.Sum first = shortfall.of(side * past0, beyond);
    Shortfall.Sum second = shortfall.of(side * past1, beyond);
    double steepness = rate > 0 && Math.abs(beyond) <= 2 * inputError ? STEEPEST : 0;
    double firstError = error(first, side * past0, steepness, inputError);
    double secondError = error(second, side * past1, steepness, inputError);

    double leaving0 = beyond > 0 ? extra01 : play01;
    double leaving1 = beyond > 0 ? extra10 : play10;
    double moved = in1 * leaving1 - in0 * leaving0;
    double movedError =
        Math.abs(leaving0) * (ROUNDING * in0 + inputError)
            + Math.abs(leaving1) * (ROUNDING * in1 + inputError)
            + rate * inputError
            + UNDERFLOW;
    double away = beyond > 0 ? 0 : rate * toFixedPoint;
    double awayError = ROUNDING * Math.abs(away) + rate * inputError;

    double mean = side * (in0 * first.value() + in1 * second.value());
    double meanError =
        in0 * firstError + in1 * secondError + inputError * (first.value() + second.value());
    double spread = side * beta * (second.value() - first.value());
    double spreadError = firstError + secondError;
    double inverse = 1 / (playGap + spread);
    double inverseShare = (ROUNDING * playGap + spreadError + UNDERFLOW) * inverse;

    double byPlay = (moved + mean) * inverse;
    double byRest = (moved * spread - playGap * mean) * inverse;
    double byPlayError = (movedError + meanError) * inverse + Math.abs(byPlay) * inverseShare;
    double byRestError =
        (movedError * Math.abs(spread) + Math.abs(moved) * spreadError + playGap * meanError)
                * inverse
            + (Math.abs(byRest) * inverseShare + awayError + UNDERFLOW * inverse);
    double index = in0 * edge0 + in1 * edge1 + playSlope * byPlay + restSlope * (byRest - away);
    double error =
        ROUNDING * 4 + Math.abs(playSlope) * byPlayError + Math.abs(restSlope) * byRestError;
    boolean trusted =
        inverse > 0
            && inverseShare < 0.5
            && error <= allowed * RevealingIndex.ACCURACY * Math.max(Math.abs(index), 1);
    return trusted && Double.isFinite(scale * index) ? scale * index : Double.NaN;
  }

  /** The error of a shortfall, which is none if the belief is certainly past the threshold. */
  @SideEffectFree
  private static double error(
      Shortfall.Sum sum, double distance, double steepness, double inputError) {
    double slope = 2 * (distance > 0 ? sum.slope() : 1) + steepness;
    return distance < -inputError ? 0 : ROUNDING * sum.size() + slope * inputError + UNDERFLOW;
  }
}
