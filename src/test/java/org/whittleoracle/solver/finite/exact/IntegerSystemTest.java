package org.whittleoracle.solver.finite.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/** The cases of exact solving that drawn arms do not reach. */
class IntegerSystemTest {
  /** Solves a x - y = 1 and b y - x = 0, so that x is b / (a b - 1). */
  private static Rational firstUnknown(BigInteger a, BigInteger b) {
    IntegerRow[] rows = {
      IntegerRow.of(Map.of(1, BigInteger.ONE)), IntegerRow.of(Map.of(0, BigInteger.ONE))
    };
    IntegerSystem system =
        IntegerSystem.of(
            new BigInteger[] {a, b}, BigInteger.ONE, rows, new int[] {0, 1}, new Budget(1e8));
    return system.solve(Fractions.of(2, i -> Rational.of(1 - i))).get(0);
  }

  @Test
  void aPivotThatTheFirstPrimeDividesTakesTheNextPrime() {
    assertThat(firstUnknown(Lifting.FIRST_PRIME, BigInteger.TWO))
        .isEqualTo(
            Rational.of(BigInteger.TWO, Lifting.FIRST_PRIME.shiftLeft(1).subtract(BigInteger.ONE)));
  }

  @Test
  void longDenominatorsAreFound() {
    BigInteger a = BigInteger.TEN.pow(700);
    BigInteger b = BigInteger.valueOf(7).pow(900);
    assertThat(firstUnknown(a, b))
        .isEqualTo(Rational.of(b, a.multiply(b).subtract(BigInteger.ONE)));
  }

  /**
   * With 3 for the size of the discount, state 0's rows count 1 * 4 + 1 and 1000 * 3 + 1, of 12
   * bits, and state 1's count 5 and 4, of 3 bits. The largest constant is 7000.
   */
  @Test
  void minorsAreBoundedByTheProductOfRowSums() {
    TransitionRow first = TransitionRow.of("", Map.of(0, 1), 2);
    TransitionRow second = TransitionRow.of("", Map.of(1, 1), 2);
    TransitionRow[][] rows = {
      {first, second}, {TransitionRow.of("", Map.of(0, 0.499, 1, 0.501), 2), second}
    };
    IntegerArm arm =
        new IntegerArm(new ArmData(rows, new double[][] {{0, 0}, {7, 1}}, null), new int[] {0, 1});
    assertThat(arm.minorBits(BigInteger.valueOf(3))).isEqualTo(12 + 3 + 2 * 12 + 13);
  }
}
