package org.whittleoracle.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class IntervalProperties {
  @Provide
  Arbitrary<Interval> intervals() {
    return Arbitraries.randomValue(
        random -> {
          double end = Math.scalb(random.nextGaussian(), random.nextInt(-30, 30));
          return new Interval(end, end + random.nextInt(2) * random.nextDouble());
        });
  }

  /** Each operation is monotone in each operand, so its extremes are at the corners. */
  @Property(tries = 1000)
  void resultsHoldTheExactResultAtEveryCorner(
      @ForAll("intervals") Interval a, @ForAll("intervals") Interval b) {
    for (double left : new double[] {a.lower(), a.upper()}) {
      for (double right : new double[] {b.lower(), b.upper()}) {
        Rational x = Rational.ofBinary(left);
        Rational y = Rational.ofBinary(right);
        assertThat(a.add(b).contains(x.add(y))).isTrue();
        assertThat(a.subtract(b).contains(x.subtract(y))).isTrue();
        assertThat(a.multiply(b).contains(x.multiply(y))).isTrue();
        assertThat(a.max(b).contains(x.max(y))).isTrue();
        assertThat(a.min(b).contains(x.min(y))).isTrue();
        assertThat(a.hull(b).contains(x) && a.hull(b).contains(y)).isTrue();
        assertThat(b.sign() == 0 || a.divide(b).contains(x.divide(y))).isTrue();
      }
    }
  }

  @Example
  void endsBelongToTheIntervalAndNothingBeyond() {
    Interval interval = new Interval(1, 4);
    assertThat(interval.contains(Rational.parse("4.00000000000000000001"))).isFalse();
    assertThat(interval.contains(Rational.parse("0.99999999999999999999"))).isFalse();
    assertThat(interval.overlaps(new Interval(4, 5))).isTrue();
    assertThat(interval.overlaps(new Interval(0, 1))).isTrue();
    assertThat(interval.overlaps(new Interval(4.5, 5))).isFalse();
    assertThat(interval.overlaps(new Interval(0, 0.5))).isFalse();
    assertThat(interval.width()).isEqualTo(3);
    assertThat(interval.midpoint()).isEqualTo(2.5);
    assertThat(interval).hasToString("[1.0, 4.0]");
    assertThat(Interval.of(Rational.of(3, 8))).isEqualTo(Interval.point(0.375));
  }

  @Example
  void aSignIsCertain() {
    assertThat(new Interval(1, 2).sign()).isEqualTo(1);
    assertThat(new Interval(-2, -1).sign()).isEqualTo(-1);
    assertThat(new Interval(0, 1).sign()).isZero();
    assertThat(new Interval(-1, 0).sign()).isZero();
  }

  @Example
  void overflowAndNonsenseAreErrors() {
    Interval all = new Interval(-Double.MAX_VALUE, Double.MAX_VALUE);
    assertThatThrownBy(() -> all.add(all)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> new Interval(1, 0)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> Interval.point(Double.NaN)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> Interval.ONE.divide(all)).hasMessageContaining("holds 0");
  }

  @Example
  void theMidpointOfTheWidestIntervalsIsFinite() {
    assertThat(new Interval(-1e308, 1e308).midpoint()).isZero();
    assertThat(new Interval(-0x1p1023, 0x1.8p1023).midpoint()).isEqualTo(0x1p1021);
  }
}
