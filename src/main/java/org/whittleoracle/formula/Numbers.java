package org.whittleoracle.formula;

import org.apache.commons.math3.FieldElement;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.formula.Formulas.Wait;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Rational;

/**
 * The numbers in which the formulas of a revealing arm are run: fractions at one discount, or
 * series for its limit at 1.
 */
interface Numbers<T extends FieldElement<T>> {
  @SideEffectFree
  T of(Rational constant);

  /** Converts a wait of some steps, which was worked out in fractions. */
  @SideEffectFree
  Wait<T> of(Wait<Rational> wait, long steps);

  @SideEffectFree
  T beta();

  @SideEffectFree
  int signum(T number);

  /** Returns what a user is told: the number itself, or its limit. */
  @SideEffectFree
  ExtendedRational result(T number);

  /** Tells whether one number counts for nothing beside another, though neither is 0. */
  @SideEffectFree
  boolean isNegligible(T number, T beside);

  /** Fractions, at one discount. */
  record AtDiscount(Rational beta) implements Numbers<Rational> {
    /** Holds the discount as given. */
    @SideEffectFree
    public AtDiscount {}

    @Override
    @SideEffectFree
    public Rational beta() {
      return beta;
    }

    @Override
    @SideEffectFree
    public Rational of(Rational constant) {
      return constant;
    }

    @Override
    @SideEffectFree
    public Wait<Rational> of(Wait<Rational> wait, long steps) {
      return wait;
    }

    @Override
    @SideEffectFree
    public int signum(Rational number) {
      return number.signum();
    }

    @Override
    @SideEffectFree
    public ExtendedRational result(Rational number) {
      return ExtendedRational.of(number);
    }

    @Override
    @SideEffectFree
    public boolean isNegligible(Rational number, Rational beside) {
      return false;
    }
  }

  /** Series, for every discount near enough to 1. */
  record NearOne() implements Numbers<Series> {
    /** There is nothing to hold. */
    @SideEffectFree
    public NearOne {}

    @Override
    @SideEffectFree
    public Series beta() {
      return Series.power(1);
    }

    @Override
    @SideEffectFree
    public Series of(Rational constant) {
      return Series.constant(constant);
    }

    @Override
    @SideEffectFree
    public Wait<Series> of(Wait<Rational> wait, long steps) {
      return new Wait<>(Series.power(steps), Series.annuity(steps), of(wait.belief()));
    }

    @Override
    @SideEffectFree
    public int signum(Series number) {
      return number.signum();
    }

    @Override
    @SideEffectFree
    public ExtendedRational result(Series number) {
      return number.limit();
    }

    @Override
    @SideEffectFree
    public boolean isNegligible(Series number, Series beside) {
      return number.isNegligibleBeside(beside);
    }
  }
}
