package org.whittleoracle.formula;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.RealSort;
import org.apache.commons.math3.Field;
import org.apache.commons.math3.FieldElement;

/** A real-valued Z3 term as a field element, so that the shipped formulas can run on it. */
record Term(Context z3, ArithExpr<RealSort> expr) implements FieldElement<Term>, Field<Term> {
  private Term of(ArithExpr<RealSort> result) {
    return new Term(z3, result);
  }

  @Override
  public Term add(Term other) {
    return of(z3.mkAdd(expr, other.expr));
  }

  @Override
  public Term subtract(Term other) {
    return of(z3.mkSub(expr, other.expr));
  }

  @Override
  public Term negate() {
    return of(z3.mkUnaryMinus(expr));
  }

  @Override
  public Term multiply(int factor) {
    return multiply(of(z3.mkReal(factor)));
  }

  @Override
  public Term multiply(Term other) {
    return of(z3.mkMul(expr, other.expr));
  }

  /** Z3 leaves a quotient by 0 arbitrary, so a proof cannot lean on one. */
  @Override
  public Term divide(Term other) {
    return of(z3.mkDiv(expr, other.expr));
  }

  @Override
  public Term reciprocal() {
    return getOne().divide(this);
  }

  Term max(Term other) {
    return of((ArithExpr<RealSort>) z3.<RealSort>mkITE(atLeast(other), expr, other.expr));
  }

  Term abs() {
    return max(negate());
  }

  /** The point a share of the way from this to another. */
  Term toward(Term other, Term share) {
    return add(share.multiply(other.subtract(this)));
  }

  BoolExpr is(Term other) {
    return z3.mkEq(expr, other.expr);
  }

  BoolExpr below(Term other) {
    return z3.mkLt(expr, other.expr);
  }

  BoolExpr atMost(Term other) {
    return z3.mkLe(expr, other.expr);
  }

  BoolExpr atLeast(Term other) {
    return other.atMost(this);
  }

  BoolExpr isProbability() {
    return z3.mkAnd(atLeast(getZero()), atMost(getOne()));
  }

  @Override
  public Field<Term> getField() {
    return this;
  }

  @Override
  public Term getZero() {
    return of(z3.mkReal(0));
  }

  @Override
  public Term getOne() {
    return of(z3.mkReal(1));
  }

  @Override
  public Class<Term> getRuntimeClass() {
    return Term.class;
  }
}
