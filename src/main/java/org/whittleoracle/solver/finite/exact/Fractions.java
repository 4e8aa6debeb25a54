package org.whittleoracle.solver.finite.exact;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.whittleoracle.number.Rational;

/**
 * Fractions over one denominator, which need not be in lowest terms.
 *
 * @param tops the numerators
 * @param bottom the denominator, which is positive
 */
public record Fractions(BigInteger[] tops, BigInteger bottom) {
  public static Fractions of(int length, IntFunction<Rational> entry) {
    List<Rational> values = IntStream.range(0, length).mapToObj(entry).toList();
    BigInteger common =
        values.stream()
            .map(Rational::denominator)
            .distinct()
            .reduce(BigInteger.ONE, Fractions::commonMultiple);
    return of(
        length,
        i -> values.get(i).numerator().multiply(common.divide(values.get(i).denominator())),
        common);
  }

  public static Fractions of(int length, IntFunction<BigInteger> top, BigInteger bottom) {
    return new Fractions(
        IntStream.range(0, length).mapToObj(top).toArray(BigInteger[]::new), bottom);
  }

  public static BigInteger commonMultiple(BigInteger a, BigInteger b) {
    return a.multiply(Rational.of(a, b).denominator());
  }

  public Rational get(int i) {
    return Rational.of(tops[i], bottom);
  }

  /** The same fractions over a multiple of their denominator. */
  public Fractions over(BigInteger multiple) {
    BigInteger factor = multiple.divide(bottom);
    return factor.equals(BigInteger.ONE)
        ? this
        : of(tops.length, i -> tops[i].multiply(factor), multiple);
  }

  Fractions times(Rational factor) {
    return of(
        tops.length,
        i -> tops[i].multiply(factor.numerator()),
        bottom.multiply(factor.denominator()));
  }

  Fractions plus(Fractions other) {
    BigInteger common = commonMultiple(bottom, other.bottom);
    BigInteger[] mine = over(common).tops;
    BigInteger[] theirs = other.over(common).tops;
    return of(tops.length, i -> mine[i].add(theirs[i]), common);
  }

  /** The same fractions over their least denominator. */
  public Fractions reduced() {
    BigInteger common = bottom;
    for (int i = 0; i < tops.length && !common.equals(BigInteger.ONE); i++) {
      common = common.divide(Rational.of(tops[i].mod(common), common).denominator());
    }
    BigInteger divisor = common;
    return of(tops.length, i -> tops[i].divide(divisor), bottom.divide(divisor));
  }
}
