package org.whittleoracle.solver.finite;

import java.util.Arrays;
import org.whittleoracle.number.Rational;

/** Fractions, which never round. */
final class ExactArithmetic extends ElementArithmetic<Rational> {
  @Override
  public Rational[] zeros(int length) {
    Rational[] zeros = new Rational[length];
    Arrays.fill(zeros, Rational.ZERO);
    return zeros;
  }

  @Override
  public Rational rounding(int roundings, Rational size) {
    return Rational.ZERO;
  }

  @Override
  Rational zero() {
    return Rational.ZERO;
  }

  @Override
  Rational rounded(Rational value) {
    return value;
  }

  @Override
  Rational exact(Rational value) {
    return value;
  }

  @Override
  Rational sum(Rational a, Rational b) {
    return a.add(b);
  }

  @Override
  Rational difference(Rational a, Rational b) {
    return a.subtract(b);
  }

  @Override
  Rational negated(Rational value) {
    return value.negate();
  }

  @Override
  Rational product(Rational a, Rational b) {
    return a.multiply(b);
  }

  @Override
  Rational reciprocal(Rational value) {
    return value.reciprocal();
  }

  @Override
  int signum(Rational value) {
    return value.signum();
  }

  @Override
  boolean isRatioLess(Rational a, Rational b, Rational c, Rational d) {
    return a.divide(b).isLessThan(c.divide(d));
  }
}
