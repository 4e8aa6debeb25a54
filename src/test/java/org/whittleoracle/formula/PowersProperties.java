package org.whittleoracle.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;

/** Powers where they are hardest to get right. */
class PowersProperties {
  /** A few roundings; the last term of the series alone is 2e-15. */
  private static final double SERIES_ERROR = 1e-15;

  /** A convergent of the continued fraction: about twice as many bits of the value as it has. */
  private static Rational convergent(Rational value, int terms) {
    BigInteger[] top = {BigInteger.ZERO, BigInteger.ONE};
    BigInteger[] bottom = {BigInteger.ONE, BigInteger.ZERO};
    Rational rest = value;
    for (int term = 0; term < terms; term++) {
      BigInteger whole = rest.numerator().divide(rest.denominator());
      top = new BigInteger[] {top[1], whole.multiply(top[1]).add(top[0])};
      bottom = new BigInteger[] {bottom[1], whole.multiply(bottom[1]).add(bottom[0])};
      rest = rest.subtract(Rational.of(whole)).reciprocal();
    }
    return Rational.of(top[1], bottom[1]);
  }

  @Property(tries = 40)
  void aBoundNearerThanTheFirstPrecisionIsStillOnTheRightSide(
      @ForAll @IntRange(min = 50_000, max = 99_999) int slowness,
      @ForAll @IntRange(min = 200, max = 203) int terms) {
    Rational base = Rational.of(1, slowness).complement();
    Rational power = base.pow(255);
    Rational bound = convergent(power, terms);
    assertThat(Powers.firstBelow(base, bound)).isEqualTo(power.isLessThan(bound) ? 255 : 256);
  }

  /** 124 steps take the exponent to the edge of the series. */
  @Property(tries = 130)
  void theSeriesForAGeometricSumKeepsItsDigits(@ForAll @IntRange(min = 110, max = 124) int steps) {
    Rational beta = Rational.of(999, 1000);
    double exact = beta.pow(steps).complement().divide(beta.complement()).doubleValue();
    Discounting discounting = Discounting.of(new Criterion(beta));
    assertThat(Math.abs(discounting.annuity(steps, discounting.power(steps)) / exact - 1))
        .isLessThan(SERIES_ERROR);
  }
}
