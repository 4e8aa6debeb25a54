package org.whittleoracle.formula;

import org.apache.commons.math3.Field;
import org.apache.commons.math3.FieldElement;

/**
 * An arithmetic expression as Coq reads it, and a field element, so that running the shipped
 * formulas on it prints them.
 *
 * @param text the expression, with only the brackets that it needs
 * @param binding how tightly its outermost operator binds
 */
record CoqTerm(String text, int binding) implements FieldElement<CoqTerm>, Field<CoqTerm> {
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int ATOM = 3;

  static CoqTerm named(String name) {
    return new CoqTerm(name, ATOM);
  }

  private String bracketedBelow(int needed) {
    return binding >= needed ? text : "(" + text + ")";
  }

  /** Coq's operators group to the left, so an equal operator on the right needs brackets. */
  private CoqTerm join(String operator, int strength, CoqTerm right) {
    return new CoqTerm(
        bracketedBelow(strength) + " " + operator + " " + right.bracketedBelow(strength + 1),
        strength);
  }

  @Override
  public CoqTerm add(CoqTerm other) {
    return join("+", SUM, other);
  }

  @Override
  public CoqTerm subtract(CoqTerm other) {
    return join("-", SUM, other);
  }

  @Override
  public CoqTerm negate() {
    return getZero().subtract(this);
  }

  @Override
  public CoqTerm multiply(int factor) {
    return multiply(named("(" + factor + ")"));
  }

  @Override
  public CoqTerm multiply(CoqTerm other) {
    return join("*", PRODUCT, other);
  }

  @Override
  public CoqTerm divide(CoqTerm other) {
    return join("/", PRODUCT, other);
  }

  @Override
  public CoqTerm reciprocal() {
    return getOne().divide(this);
  }

  @Override
  public Field<CoqTerm> getField() {
    return this;
  }

  @Override
  public CoqTerm getZero() {
    return named("0");
  }

  @Override
  public CoqTerm getOne() {
    return named("1");
  }

  @Override
  public Class<CoqTerm> getRuntimeClass() {
    return CoqTerm.class;
  }
}
