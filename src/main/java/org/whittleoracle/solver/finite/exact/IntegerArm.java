package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.whittleoracle.solver.finite.arm.ArmData;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/** An arm whose chances are whole numbers over the total of their row. */
public final class IntegerArm {
  public final int states;

  /** By action, then state. */
  public final IntegerRow[][] rows;

  /** By action. Both have the same denominator. */
  public final Fractions[] rewards;

  /** An order of elimination that keeps every policy's equations sparse. */
  final int[] order;

  public IntegerArm(ArmData arm, int[] order) {
    int n = arm.states();
    states = n;
    this.order = order;
    Map<TransitionRow, IntegerRow> converted = new HashMap<>();
    rows =
        Arrays.stream(arm.rows)
            .map(
                matrix ->
                    Arrays.stream(matrix)
                        .map(row -> converted.computeIfAbsent(row, IntegerRow::of))
                        .toArray(IntegerRow[]::new))
            .toArray(IntegerRow[][]::new);
    Fractions rest = Fractions.of(n, state -> arm.exactReward(ArmData.REST, state));
    Fractions play = Fractions.of(n, state -> arm.exactReward(ArmData.PLAY, state));
    BigInteger common = Fractions.commonMultiple(rest.bottom(), play.bottom());
    rewards = new Fractions[] {rest.over(common), play.over(common)};
  }

  /**
   * Bounds the bits of every minor of the Bellman equations in whole numbers, for a discount whose
   * numerator and denominator add up to a given size. The bound is the product of the absolute row
   * sums, of the larger row of each state and two more, with the largest constant taken out.
   */
  public int minorBits(BigInteger discountSize) {
    int constant = rewards[0].bottom().bitLength();
    int largest = 0;
    int bits = 0;
    for (int state = 0; state < states; state++) {
      int longer = 0;
      for (int action = ArmData.REST; action <= ArmData.PLAY; action++) {
        BigInteger total = rows[action][state].total();
        // The subsidy adds the total once more to a row of resting.
        BigInteger times = action == ArmData.REST ? discountSize.add(BigInteger.ONE) : discountSize;
        longer = Math.max(longer, total.multiply(times).add(BigInteger.ONE).bitLength());
        constant = Math.max(constant, rewards[action].tops()[state].multiply(total).bitLength());
      }
      bits += longer;
      largest = Math.max(largest, longer);
    }
    return bits + 2 * largest + constant;
  }
}
