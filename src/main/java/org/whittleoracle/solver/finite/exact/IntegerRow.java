package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.arm.TransitionRow;

/**
 * A sparse row of positive whole numbers.
 *
 * @param columns the places of its entries
 * @param weights the entries
 * @param total their sum
 */
public record IntegerRow(int[] columns, BigInteger[] weights, BigInteger total) {
  static final IntegerRow EMPTY = of(Map.of());

  static IntegerRow of(Map<Integer, BigInteger> entries) {
    return new IntegerRow(
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().toArray(new BigInteger[0]),
        entries.values().stream().reduce(BigInteger.ZERO, BigInteger::add));
  }

  /** Returns weights in the proportions of some chances. */
  static IntegerRow of(TransitionRow row) {
    Rational[] chances = row.fractions();
    BigInteger[] weights = Fractions.of(chances.length, k -> chances[k]).tops();
    Map<Integer, BigInteger> entries = new TreeMap<>();
    IntStream.range(0, weights.length)
        .filter(k -> weights[k].signum() > 0)
        .forEach(k -> entries.put(row.columns[k], weights[k]));
    return of(entries);
  }

  BigInteger weightOf(int column) {
    return IntStream.range(0, columns.length)
        .filter(k -> columns[k] == column)
        .mapToObj(k -> weights[k])
        .findAny()
        .orElse(BigInteger.ZERO);
  }

  public BigInteger dot(BigInteger[] vector) {
    BigInteger sum = BigInteger.ZERO;
    for (int k = 0; k < columns.length; k++) {
      sum = sum.add(weights[k].multiply(vector[columns[k]]));
    }
    return sum;
  }
}
