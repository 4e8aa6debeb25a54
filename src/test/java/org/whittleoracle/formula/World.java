package org.whittleoracle.formula;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import java.util.ArrayList;
import java.util.List;
import org.whittleoracle.formula.Formulas.Wait;

/** An arm whose numbers are variables, the shipped formulas over them, and what is assumed. */
final class World {
  /** Z3's own count of steps, so the limit does not depend on the machine. Proofs use far less. */
  private static final int RESOURCE_LIMIT = 200_000_000;

  final Context z3;
  final boolean average;
  final Term zero;
  final Term one;
  final Formulas<Term> f;
  private final List<BoolExpr> hypotheses = new ArrayList<>();

  /** Any probabilities and any beta in [0, 1), or beta 1. */
  World(Context z3, boolean average) {
    this.z3 = z3;
    this.average = average;
    zero = new Term(z3, z3.mkReal(0));
    one = zero.getOne();
    f =
        new Formulas<>(
            chance("rho0"),
            chance("rho1"),
            chance("p01"),
            chance("p10"),
            average ? one : chance("beta"));
    if (!average) {
      assume(f.beta().below(one));
    }
  }

  /** Adds the two conditions under which the paper gives its formulas. */
  World asInPaper() {
    return assume(f.rho0().atMost(f.rho1()), f.p01().add(f.p10()).atMost(one));
  }

  World assume(BoolExpr... conditions) {
    hypotheses.addAll(List.of(conditions));
    return this;
  }

  Term real(String name) {
    return new Term(z3, z3.mkRealConst(name));
  }

  Term chance(String name) {
    Term variable = real(name);
    assume(variable.isProbability());
    return variable;
  }

  /** A belief above the fixed point, which a rest lowers. */
  Term falling(String name) {
    Term belief = chance(name);
    assume(f.afterRest(belief).below(belief));
    return belief;
  }

  /** A belief at or below the fixed point. */
  Term rising(String name) {
    Term belief = chance(name);
    assume(f.afterRest(belief).atLeast(belief));
    return belief;
  }

  /**
   * Any wait of at least one step that ends at a belief. Its annuity is a variable, and beta^K is 1
   * - (1 - beta) annuity, which holds for every K and for beta 1.
   */
  Wait<Term> anyWait(String name, Term end) {
    Term annuity = real(name);
    Term discount = one.subtract(one.subtract(f.beta()).multiply(annuity));
    assume(annuity.atLeast(one), discount.atLeast(zero));
    return new Wait<>(discount, annuity, end);
  }

  /** The wait from belief 1 to below a belief: its last belief but one is a variable above that. */
  Wait<Term> waitPast(Term belief) {
    Term last = chance("lastAbove");
    assume(last.atLeast(belief), f.afterRest(last).below(belief));
    return anyWait("annuity", f.afterRest(last));
  }

  Wait<Term> noWait(Term belief) {
    return new Wait<>(one, zero, belief);
  }

  /** One more rest, taken at the start or at the end, in a wait that now ends at a belief. */
  Wait<Term> longer(Wait<Term> wait, Term end) {
    return new Wait<>(f.beta().multiply(wait.discount()), wait.annuity().add(wait.discount()), end);
  }

  BoolExpr all(BoolExpr... conditions) {
    return z3.mkAnd(conditions);
  }

  BoolExpr implies(BoolExpr condition, BoolExpr consequence) {
    return z3.mkImplies(condition, consequence);
  }

  /** Whether the hypotheses can hold together with one more condition. */
  Status check(BoolExpr condition) {
    Solver solver = z3.mkSolver("QF_NRA");
    Params limit = z3.mkParams();
    limit.add("rlimit", RESOURCE_LIMIT);
    solver.setParameters(limit);
    solver.add(hypotheses.toArray(new BoolExpr[0]));
    solver.add(new BoolExpr[] {condition});
    return solver.check();
  }
}
