package org.whittleoracle.solver.finite.certificate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.exact.Fractions;
import org.whittleoracle.solver.finite.exact.IntegerArm;
import org.whittleoracle.solver.finite.exact.IntegerRow;

/**
 * Values at one subsidy, with what a checker will conclude from them.
 *
 * @param subsidy the subsidy
 * @param values the values, whose denominator is a multiple of the subsidy's
 * @param residual the largest error in the Bellman equation, rounded up to that denominator
 * @param leads the advantage of playing in each state, by these values
 */
public record Guess(Rational subsidy, Fractions values, Rational residual, List<Rational> leads) {
  /** The values as they are, which must solve the Bellman equation exactly. */
  static Guess exact(Rational subsidy, Fractions values) {
    Fractions least = values.reduced();
    return new Guess(
        subsidy,
        least.over(Fractions.commonMultiple(least.bottom(), subsidy.denominator())),
        Rational.ZERO,
        List.of());
  }

  /** The values rounded to so many bits after the point. */
  static Guess rounded(IntegerArm arm, Rational beta, Rational subsidy, Fractions exact, int bits) {
    BigInteger scale =
        Fractions.commonMultiple(BigInteger.ONE.shiftLeft(bits), subsidy.denominator());
    Fractions values =
        Fractions.of(
            arm.states, i -> exact.tops()[i].multiply(scale).divide(exact.bottom()), scale);
    Rational residual = Rational.ZERO;
    List<Rational> leads = new ArrayList<>();
    for (int state = 0; state < arm.states; state++) {
      Rational rest = worth(arm, beta, ArmData.REST, state, values).add(subsidy);
      Rational play = worth(arm, beta, ArmData.PLAY, state, values);
      residual = residual.max(values.get(state).subtract(rest.max(play)).abs());
      leads.add(play.subtract(rest));
    }
    BigInteger units = residual.numerator().multiply(scale).divide(residual.denominator());
    return new Guess(subsidy, values, Rational.of(units.add(BigInteger.ONE), scale), leads);
  }

  private static Rational worth(
      IntegerArm arm, Rational beta, int action, int state, Fractions values) {
    IntegerRow row = arm.rows[action][state];
    Rational ahead = Rational.of(row.dot(values.tops()), row.total().multiply(values.bottom()));
    return arm.rewards[action].get(state).add(beta.multiply(ahead));
  }

  /**
   * In how many states rounded values leave the better action open, anywhere within some distance.
   */
  long doubts(Rational beta, Rational distance) {
    // The checker adds the residual once more, and takes a lead that may be off by as much again.
    Rational error =
        residual.add(distance).multiply(2).divide(beta.complement()).add(residual.multiply(2));
    return leads.stream().filter(lead -> !error.isLessThan(lead.abs())).count();
  }
}
