package org.whittleoracle.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.util.Decimal64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RationalTest {
  @ParameterizedTest
  @CsvSource({
    "0.1, 1/10, 0.1",
    "-.25, -1/4, -0.25",
    "' 2 / 6 ', 1/3, 1/3",
    "1E-3, 1/1000, 0.001",
    "+2.5e+2, 250, 250",
    "0.5/0.25, 2, 2",
    "0.000, 0, 0",
    "1e-19, 1/10000000000000000000, 0.0000000000000000001",
    "9999999999999999999, 9999999999999999999, 9999999999999999999"
  })
  void readsNumbersAsTyped(String text, String fraction, String plain) {
    assertThat(Rational.parse(text)).hasToString(fraction);
    assertThat(Rational.parse(text).toPlainString()).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "NaN",
        "Infinity",
        "0x10",
        "1/",
        "/2",
        "1/2/3",
        "e5",
        "1E9e1",
        "1f",
        "exactly forty characters are shown whole"
      })
  void refusesOtherText(String text) {
    assertThatThrownBy(() -> Rational.parse(text))
        .isExactlyInstanceOf(InputException.class)
        .hasMessage("'" + text + "' is not a number");
  }

  @Test
  void refusesHugeNumbersWithoutExpandingThem() {
    for (String text : new String[] {"1e-999999999", "1e401", "1e99999999999999999999"}) {
      assertThatThrownBy(() -> Rational.parse(text)).isInstanceOf(LimitException.class);
    }
    assertThatThrownBy(() -> Rational.parse("1".repeat(1001)))
        .hasMessage("'" + "1".repeat(40) + "...' is longer than 1000 characters");
    assertThat(Rational.parse("1".repeat(1000)).numerator()).hasToString("1".repeat(1000));
    assertThat(Rational.parse("1e-400").denominator()).isEqualTo(BigInteger.TEN.pow(400));
  }

  @Test
  void refusesDivisionByZeroAndNonNumbers() {
    assertThatThrownBy(() -> Rational.parse("1/0")).hasMessage("'1/0' divides by zero");
    assertThatThrownBy(() -> Rational.of(1, 0)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(Rational.ZERO::reciprocal).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> Rational.of(Double.NaN)).hasMessage("'NaN' is not a finite number");
  }

  @Test
  void aDoubleIsItsShortestDecimal() {
    assertThat(Rational.of(0.1)).hasToString("1/10");
    assertThat(Rational.of(0.1f)).hasToString("1/10");
    assertThat(Rational.of(0.1 + 0.2).toPlainString()).isEqualTo("0.30000000000000004");
    assertThat(Rational.of(2e23)).isEqualTo(Rational.parse("2e23"));
    assertThat(Rational.of(1234.1)).isEqualTo(Rational.parse("1234.1"));
    assertThat(Rational.of(Double.MIN_VALUE)).isEqualTo(Rational.parse("5e-324"));
  }

  @Test
  void convertsOtherKindsOfNumber() {
    Rational x = Rational.of(new Fraction(-7, 2));
    assertThat(x).isEqualTo(Rational.of(new BigDecimal("-3.50"))).isNotEqualTo("-7/2");
    assertThat(x.intValue()).isEqualTo(-3);
    assertThat(x.longValue()).isEqualTo(-3);
    assertThat(x.floatValue()).isEqualTo(-3.5f);
    assertThat(Rational.of(2, 3).round(new MathContext(3))).hasToString("0.667");
    assertThat(x.getField().getZero()).hasToString("0");
    assertThat(x.getField().getOne()).hasToString("1");
    assertThat(x.getField().getRuntimeClass()).isEqualTo(Rational.class);
    assertThat(x.hashCode()).isNotEqualTo(x.reciprocal().hashCode());
  }

  /** Commons Math 3.6.1 gives 0 and infinity for the first two. */
  @Test
  void convertsFractionsWithPartsPastTheRangeOfDoubles() {
    BigInteger small = BigInteger.TWO.pow(1020);
    BigInteger large = BigInteger.TWO.pow(1025);
    assertThat(Rational.of(small.add(BigInteger.ONE), large).doubleValue()).isEqualTo(1.0 / 32);
    assertThat(Rational.of(large.add(BigInteger.ONE), small).doubleValue()).isEqualTo(32);
    assertThat(Rational.of(large).doubleValue()).isInfinite();
    assertThat(Rational.ZERO.log()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  /** The nearest decimal of 16 digits to 2^-24 reads back as the double below it. */
  @Test
  void theShortestDecimalOfAPowerOfTwoMayBeRoundedUp() {
    assertThat(Rational.of(0x1p-24)).isEqualTo(Rational.parse("5.960464477539063e-8"));
    assertThat(Rational.of(-0x1p-24)).isEqualTo(Rational.parse("-5.960464477539063e-8"));
  }

  /**
   * Jackson prints by the Schubfach method, on every Java version; it never gives only one digit.
   */
  @Test
  void everyPowerOfTwoGetsTheDigitsOfAnIndependentPrinter() {
    for (int exponent = -1060; exponent <= Double.MAX_EXPONENT; exponent++) {
      double power = Math.scalb(1.0, exponent);
      assertThat(Rational.of(power)).isEqualTo(Rational.parse(NumberOutput.toString(power, true)));
    }
    for (int exponent = -140; exponent <= Float.MAX_EXPONENT; exponent++) {
      float power = Math.scalb(1f, exponent);
      assertThat(Rational.of(power)).isEqualTo(Rational.parse(NumberOutput.toString(power, true)));
    }
  }

  /** Java 17 prints these two with more digits than later versions do. */
  @Test
  void noKindOfNumberDependsOnHowJavaPrintsIt() {
    assertThat(Rational.of(1.2345679e12f)).isEqualTo(Rational.parse("1.234568e12"));
    assertThat(Rational.of(new Decimal64(2e23))).isEqualTo(Rational.parse("2e23"));
    assertThat(Rational.of(0.1f)).isEqualTo(Rational.of(1, 10));
  }

  @Test
  void divisionByZeroThrowsWhatTheFieldSpecifies() {
    assertThatThrownBy(() -> Rational.ONE.divide(Rational.ZERO))
        .isInstanceOf(MathArithmeticException.class)
        .hasMessage("division by zero");
    assertThatThrownBy(Rational.ZERO::reciprocal).isInstanceOf(MathArithmeticException.class);
  }
}
