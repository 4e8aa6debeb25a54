package org.whittleoracle.formula;

import static org.whittleoracle.formula.Obligation.average;
import static org.whittleoracle.formula.Obligation.both;
import static org.whittleoracle.formula.Obligation.discounted;

import com.microsoft.z3.BoolExpr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.whittleoracle.formula.Formulas.Wait;
import org.whittleoracle.formula.Regime.Policy;

/** What makes the shipped closed forms the solution; proofs-notes/indices.md joins the pieces. */
final class IndexObligations {
  private final List<Obligation> all = new ArrayList<>();

  private IndexObligations() {}

  static List<Obligation> list() {
    IndexObligations obligations = new IndexObligations();
    obligations.recursions();
    for (Regime regime : Regime.values()) {
      obligations.bellman(regime);
      obligations.shape(regime);
    }
    obligations.averageTypeB();
    obligations.continuity();
    obligations.range();
    obligations.anyArm();
    return obligations.all;
  }

  /** The value formulas are what following the policy gives. */
  private void recursions() {
    all.addAll(
        both(
            "bellman",
            "a wait of one more step is a rest and then that wait",
            w -> {
              Term subsidy = w.real("subsidy");
              Term gain = w.real("gain");
              Term end = w.chance("end");
              Wait<Term> none = w.noWait(end);
              Wait<Term> some = w.anyWait("annuity", end);
              Function<Wait<Term>, Term> value = wait -> w.f.waitThenPlay(subsidy, gain, wait);
              return w.all(
                  value.apply(none).is(w.f.play(end, gain)),
                  value.apply(w.longer(none, end)).is(w.f.rest(subsidy, gain, value.apply(none))),
                  value.apply(w.longer(some, end)).is(w.f.rest(subsidy, gain, value.apply(some))));
            }));
    all.addAll(
        discounted(
            "bellman",
            "totals obey the paper's equations",
            w -> {
              Term subsidy = w.real("subsidy");
              Term gain = w.real("gain");
              Term next = w.real("next");
              Term x = w.chance("x");
              Term paperReward = x.multiply(w.f.rho0()).add(w.one.subtract(x).multiply(w.f.rho1()));
              return w.all(
                  w.f
                      .total(w.f.play(x, gain), gain)
                      .is(paperReward.add(w.f.beta().multiply(w.f.total(w.zero, gain)))),
                  w.f
                      .total(w.f.rest(subsidy, gain, next), gain)
                      .is(subsidy.add(w.f.beta().multiply(w.f.total(next, gain)))));
            }));
    all.addAll(
        both(
            "bellman",
            "a rest is the paper's map, keeps order, and keeps each side of the fixed point",
            w -> {
              Term x = w.asInPaper().chance("x");
              Term y = w.chance("y");
              Term gx = w.f.afterRest(x);
              Term ggx = w.f.afterRest(gx);
              return w.all(
                  gx.is(
                      x.subtract(x.multiply(w.f.p01()))
                          .add(w.f.p10())
                          .subtract(x.multiply(w.f.p10()))),
                  gx.isProbability(),
                  w.implies(x.atMost(y), gx.atMost(w.f.afterRest(y))),
                  w.implies(gx.atMost(x), ggx.atMost(gx)),
                  w.implies(gx.atLeast(x), ggx.atLeast(gx)));
            }));
  }

  /** Under average reward, type B below the fixed point has no threshold but 0; see below. */
  private void add(Regime regime, String group, String name, Function<Policy, BoolExpr> goal) {
    Function<World, BoolExpr> stated = w -> goal.apply(regime.policy(w.asInPaper()));
    String label = regime + " " + name;
    all.addAll(
        regime == Regime.B_BELOW ? discounted(group, label, stated) : both(group, label, stated));
  }

  private void bellman(Regime regime) {
    add(regime, "bellman", "the reset belief has relative value 0", p -> p.reset().is(p.w().zero));
    add(
        regime,
        "bellman",
        "below the threshold, a rest before the play gains nothing",
        p -> {
          Term x = below(p);
          p.w().assume(p.w().f.afterRest(x).below(p.threshold()));
          return prefersPlay(p, x, p.delay(x));
        });
    if (regime.above()) {
      add(
          regime,
          "bellman",
          "above the threshold, a rest beats a play if that is so one step on",
          p -> {
            Term x = notBelow(p);
            Term next = p.w().real("next");
            p.w().assume(next.atLeast(p.play(p.w().f.afterRest(x))));
            return p.restThen(next).atLeast(p.play(x));
          });
      add(
          regime,
          "indifference",
          "at the index",
          p ->
              p.w()
                  .all(
                      p.w().f.afterRest(p.w().f.afterRest(p.threshold())).below(p.threshold()),
                      p.delay(p.threshold()).is(p.play(p.threshold()))));
      return;
    }
    add(
        regime,
        "bellman",
        "below the threshold, resting for ever gains nothing",
        p -> prefersPlay(p, below(p), p.never()));
    add(
        regime,
        "bellman",
        "above the threshold, the belief stays there and a play gains nothing",
        p -> {
          Term x = notBelow(p);
          return p.w()
              .all(
                  p.w().f.afterRest(x).atLeast(p.threshold()),
                  p.restThen(p.never()).is(p.never()),
                  p.never().atLeast(p.play(x)));
        });
    add(regime, "indifference", "at the index", p -> p.never().is(p.play(p.threshold())));
  }

  private static Term below(Policy p) {
    Term x = p.w().chance("x");
    p.w().assume(x.below(p.threshold()));
    return x;
  }

  private static Term notBelow(Policy p) {
    Term x = p.w().chance("x");
    p.w().assume(x.atLeast(p.threshold()));
    return x;
  }

  /** Strictly, unless the rewards are equal or, with no discount, the belief never moves. */
  private static BoolExpr prefersPlay(Policy p, Term x, Term rest) {
    World w = p.w();
    BoolExpr moves = w.average ? w.zero.below(w.f.p01().add(w.f.p10())) : w.z3.mkTrue();
    return w.all(
        p.play(x).atLeast(rest),
        w.implies(w.all(w.f.rho0().below(w.f.rho1()), moves), rest.below(p.play(x))));
  }

  /** The index there is rho1 by a jump: playing wins at each lower subsidy, and resting at rho1. */
  private void averageTypeB() {
    all.addAll(
        average(
            "indifference",
            "B_BELOW the index is the highest subsidy",
            w -> Regime.B_BELOW.index(w.asInPaper(), w.rising("x")).is(w.f.highestSubsidy())));
    all.addAll(
        average(
            "bellman",
            "B_BELOW every threshold of a lower subsidy is above the belief",
            w -> {
              Term x = w.asInPaper().rising("x");
              Term threshold = w.chance("threshold");
              w.assume(Regime.B_ABOVE.index(w, threshold).below(w.f.highestSubsidy()));
              return w.all(w.f.afterRest(threshold).below(threshold), x.below(threshold));
            }));
  }

  private void shape(Regime regime) {
    all.addAll(
        both(
            "monotonicity",
            regime + " each piece falls",
            w -> {
              Term x = regime.belief(w.asInPaper(), "x");
              Term y = regime.belief(w, "y");
              Wait<Term> wait = w.anyWait("annuity", w.chance("end"));
              w.assume(x.atMost(y));
              return regime.index(w, y, wait).atMost(regime.index(w, x, wait));
            }));
    Function<World, BoolExpr> inverts =
        w -> {
          Term x = regime.belief(w.asInPaper(), "x");
          Wait<Term> wait = w.anyWait("annuity", w.chance("end"));
          w.assume(w.f.rho0().below(w.f.rho1()));
          Term subsidy = regime.index(w, x, wait);
          return w.f
              .threshold(regime.index(w, w.zero, wait), regime.index(w, w.one, wait), subsidy)
              .is(x);
        };
    String name = regime + " the threshold inverts each piece";
    all.addAll(
        regime == Regime.B_BELOW
            ? discounted("monotonicity", name, inverts)
            : both("monotonicity", name, inverts));
  }

  private void continuity() {
    all.addAll(
        both(
            "continuity",
            "type A where K jumps",
            w -> {
              Term x = w.asInPaper().falling("x");
              Wait<Term> ending = w.anyWait("annuity", x);
              return Regime.A_ABOVE
                  .index(w, x, ending)
                  .is(Regime.A_ABOVE.index(w, x, w.longer(ending, w.f.afterRest(x))));
            }));
    all.addAll(
        both(
            "continuity",
            "type A is squeezed to the reward at the fixed point",
            w -> {
              Term x = w.asInPaper().falling("x");
              Wait<Term> wait = w.waitPast(x);
              Term gap = Regime.A_BELOW.index(w, x).subtract(Regime.A_ABOVE.index(w, x, wait));
              Term drop = w.f.reward(w.f.afterRest(x)).subtract(w.f.reward(x));
              return w.all(
                  gap.atLeast(w.zero),
                  gap.atMost(drop.multiply(wait.annuity().add(wait.discount()))));
            }));
    all.addAll(
        both(
            "continuity",
            "type B at the fixed point",
            w -> {
              Term x = w.chance("x");
              w.assume(w.f.afterRest(x).is(x));
              return Regime.B_ABOVE.index(w, x).is(Regime.B_BELOW.index(w, x));
            }));
  }

  private void range() {
    all.addAll(
        both(
            "subsidy-range",
            "its ends are the indices of beliefs 1 and 0",
            w -> {
              Term next = w.asInPaper().f.afterRest(w.one);
              Term oneStep = Regime.A_ABOVE.index(w, w.one, w.longer(w.noWait(w.one), next));
              return w.all(
                  w.f.lowestSubsidyA().is(oneStep),
                  w.f.lowestSubsidyB().is(Regime.B_ABOVE.index(w, w.one)),
                  w.implies(
                      next.is(w.one),
                      w.all(
                          w.f.lowestSubsidyA().is(Regime.A_BELOW.index(w, w.one)),
                          w.f.lowestSubsidyB().is(Regime.B_BELOW.index(w, w.one)))),
                  w.f.highestSubsidy().is(Regime.A_BELOW.index(w, w.zero)),
                  w.f.highestSubsidy().is(Regime.B_BELOW.index(w, w.zero)));
            }));
    for (boolean typeA : new boolean[] {true, false}) {
      all.addAll(
          both(
              "subsidy-range",
              (typeA ? "A" : "B") + " below it, playing is strictly best everywhere",
              w -> {
                Term subsidy = w.asInPaper().real("subsidy");
                w.assume(subsidy.below(typeA ? w.f.lowestSubsidyA() : w.f.lowestSubsidyB()));
                Term reset = typeA ? w.one : w.zero;
                Policy p =
                    new Policy(w, w.one, subsidy, w.f.gain(subsidy, w.noWait(reset)), w.zero);
                Term x = w.chance("x");
                return w.all(p.play(reset).is(w.zero), p.delay(x).below(p.play(x)));
              }));
    }
    all.addAll(
        both(
            "subsidy-range",
            "from its top, resting is best everywhere",
            w -> {
              Term subsidy = w.asInPaper().real("subsidy");
              w.assume(subsidy.atLeast(w.f.highestSubsidy()));
              Policy p = new Policy(w, w.zero, subsidy, subsidy, w.zero);
              return w.all(
                  p.never().is(w.zero),
                  p.restThen(p.never()).is(p.never()),
                  p.play(w.chance("x")).atMost(p.never()));
            }));
  }

  /** The steps behind the one formula, with no order on the rewards and no bound on the rates. */
  private void anyArm() {
    all.addAll(
        both(
            "any-arm",
            "at the index, the cycle from the reset has the net subsidy of a tie",
            w -> {
              Term x = w.chance("x");
              Term better = w.chance("better");
              Wait<Term> wait = w.anyWait("annuity", w.chance("end"));
              Term subsidy = w.f.index(x, better, wait);
              Term gain = w.f.gain(subsidy, wait);
              return w.f.rest(subsidy, gain, w.f.play(better, gain)).is(w.f.play(x, gain));
            }));
    all.addAll(
        both(
            "any-arm",
            "one more rest pays until the reward passes that of the belief",
            w -> {
              Term x = w.chance("x");
              Term next = w.f.afterRest(x);
              Term end = w.chance("end");
              Wait<Term> wait = w.anyWait("annuity", end);
              Term now = w.f.index(x, next, wait);
              Term later = w.f.index(x, next, w.longer(wait, w.f.afterRest(end)));
              return w.all(
                  w.implies(w.f.reward(end).atMost(w.f.reward(x)), now.atMost(later)),
                  w.implies(w.f.reward(x).atMost(w.f.reward(end)), later.atMost(now)));
            }));
    all.addAll(
        discounted(
            "any-arm",
            "an oscillating belief stays between its first two values",
            w -> {
              w.assume(w.one.below(w.f.p01().add(w.f.p10())));
              Term x = w.chance("x");
              Term next = w.f.afterRest(x);
              Term third = w.f.afterRest(next);
              return third.subtract(x).multiply(third.subtract(next)).atMost(w.zero);
            }));
  }
}
