package org.whittleoracle.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.apache.commons.math3.fraction.BigFraction;

/** Fractions against Commons Math's arithmetic and the JDK's decimal conversion. */
class RationalProperties {
  /** The relative error that {@link Rational#log} promises, in percent. */
  private static final double LOG_PERCENT = 1e-13;

  /** Sizes on both sides of each switch between longs and big integers. */
  @Provide
  Arbitrary<BigInteger> integers() {
    return Combinators.combine(
            Arbitraries.of(1, 3, 10, 30, 31, 32, 52, 53, 54, 61, 62, 63, 64, 65, 200, 1100),
            Arbitraries.longs(),
            Arbitraries.integers().between(0, 5))
        .as(
            (bits, seed, shape) -> {
              BigInteger size =
                  shape < 2
                      ? BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.valueOf(shape))
                      : new BigInteger(bits, new Random(seed));
              return seed % 2 == 0 ? size : size.negate();
            });
  }

  @Provide
  Arbitrary<BigFraction> fractions() {
    return Combinators.combine(integers(), integers().filter(n -> n.signum() != 0))
        .as(BigFraction::new);
  }

  @Provide
  Arbitrary<Double> doubles() {
    return Arbitraries.oneOf(
        Arbitraries.randomValue(random -> Double.longBitsToDouble(random.nextLong()))
            .filter(Double::isFinite),
        Arbitraries.randomValue(Random::nextDouble),
        Arbitraries.of(0.0, 1.0, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE));
  }

  private static void same(Rational actual, BigFraction expected) {
    assertThat(actual.numerator()).isEqualTo(expected.getNumerator());
    assertThat(actual.denominator()).isEqualTo(expected.getDenominator());
    assertThat(actual).isEqualTo(Rational.of(expected)).hasSameHashCodeAs(Rational.of(expected));
  }

  @Property(tries = 2000)
  void arithmeticMatchesBigFraction(
      @ForAll("fractions") BigFraction a, @ForAll("fractions") BigFraction b) {
    Rational x = Rational.of(a);
    Rational y = Rational.of(b);
    same(x.add(y), a.add(b));
    same(x.subtract(y), a.subtract(b));
    same(x.multiply(y), a.multiply(b));
    same(x.multiply(-7), a.multiply(-7));
    same(x.pow(3), a.multiply(a).multiply(a));
    same(x.complement(), BigFraction.ONE.subtract(a));
    same(x.abs(), a.abs());
    same(x.min(y).add(x.max(y)), a.add(b));
    int order = a.subtract(b).getNumerator().signum();
    assertThat(Integer.signum(x.compareTo(y))).isEqualTo(order);
    assertThat(x.equals(y)).isEqualTo(order == 0);
    assertThat(x.max(y)).isEqualTo(order < 0 ? y : x);
    assertThat(x.bitLength()).isEqualTo(a.getNumerator().abs().max(a.getDenominator()).bitLength());
    if (y.signum() != 0) {
      same(x.divide(y), a.divide(b));
    }
  }

  @Property
  void commonFactorsCancel(
      @ForAll("integers") BigInteger a,
      @ForAll("integers") BigInteger b,
      @ForAll("integers") BigInteger factor) {
    BigInteger x = a.multiply(factor);
    BigInteger y = b.multiply(factor);
    assertThat(GreatestCommonDivisor.gcd(x, y)).isEqualTo(x.gcd(y));
  }

  @Property(tries = 1000)
  void longPartsAgreeWithBigOnes(@ForAll long top, @ForAll long bottom) {
    Assume.that(bottom != 0);
    same(Rational.of(top, bottom), new BigFraction(top, bottom));
  }

  @Property(tries = 1000)
  void noDoubleIsNearerThanTheOneReturned(@ForAll("fractions") BigFraction fraction) {
    Rational x = Rational.of(fraction);
    double nearest = x.doubleValue();
    Assume.that(Math.abs(nearest) < Double.MAX_VALUE);
    BigFraction error = fraction.subtract(exact(nearest)).abs();
    for (double other : new double[] {Math.nextDown(nearest), Math.nextUp(nearest)}) {
      assertThat(fraction.subtract(exact(other)).abs().subtract(error).getNumerator().signum())
          .isNotNegative();
    }
    assertThat(Interval.of(x).contains(x)).isTrue();
  }

  private static BigFraction exact(double value) {
    BigDecimal decimal = new BigDecimal(value);
    return new BigFraction(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
  }

  @Property
  void halfwayCasesRoundToEven(@ForAll("doubles") double value) {
    Assume.that(value < Double.MAX_VALUE);
    double next = Math.nextUp(value);
    Rational half = Rational.ofBinary(value).add(Rational.ofBinary(next)).divide(Rational.of(2));
    assertThat(half.doubleValue() + 0.0)
        .isEqualTo((Double.doubleToLongBits(value) % 2 == 0 ? value : next) + 0.0);
  }

  @Property
  void doublesSurviveBothReadings(@ForAll("doubles") double value) {
    same(Rational.ofBinary(value), exact(value));
    assertThat(Rational.of(value).doubleValue()).isEqualTo(value);
  }

  @Property
  void textRoundTrips(@ForAll("fractions") BigFraction fraction) {
    Rational x = Rational.of(fraction);
    Assume.that(x.bitLength() < 500);
    assertThat(Rational.parse(x.toString())).isEqualTo(x);
    assertThat(Rational.parse(x.toPlainString())).isEqualTo(x);
  }

  @Property(tries = 100)
  void logarithmsKeepTheirDigits(@ForAll("fractions") BigFraction fraction, @ForAll boolean near) {
    Rational size = Rational.of(fraction.abs());
    Rational x = near && size.bitLength() < 70 ? size.add(Rational.ONE) : size;
    Assume.that(x.signum() != 0 && !x.equals(Rational.ONE) && x.complement().log() > -100);
    DfpField field = new DfpField(80);
    var expected = DfpMath.log(field.newDfp(x.round(new MathContext(70)).toString()));
    assertThat(x.negate().log())
        .isCloseTo(Double.parseDouble(expected.toString()), withinPercentage(LOG_PERCENT));
  }
}
