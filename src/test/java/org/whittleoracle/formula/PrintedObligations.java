package org.whittleoracle.formula;

import static org.whittleoracle.formula.Obligation.average;
import static org.whittleoracle.formula.Obligation.discounted;

import com.microsoft.z3.BoolExpr;
import java.util.List;
import java.util.stream.Stream;
import org.whittleoracle.audit.Printed;
import org.whittleoracle.formula.Formulas.Wait;
import org.whittleoracle.formula.Regime.Policy;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.internal.PaperFamily;

/**
 * The paper's formulas against ours, in groups named after their claims. The wrong ones are stated
 * for a wait of exactly two steps, so that a counterexample is a real arm.
 */
final class PrintedObligations {
  private PrintedObligations() {}

  /** Each of these must be proved. */
  static List<Obligation> right() {
    return Stream.of(
            discounted("index-a-discounted", "is ours", w -> indexA(base(w, ArmType.A))),
            discounted("index-a-two-way-discounted", "is ours", PrintedObligations::indexA),
            discounted(
                "index-b-discounted", "is ours", w -> indexB(base(w, ArmType.B), Regime.B_BELOW)),
            average("index-b-average", "is ours", w -> indexB(base(w, ArmType.B), Regime.B_BELOW)),
            discounted(
                "lowest-subsidy-b",
                "is ours",
                w -> printed(base(w, ArmType.B)).lowestSubsidyB().is(w.f.lowestSubsidyB())),
            discounted(
                "subsidy-range",
                "with p for q, the printed lowest subsidy of type A is ours",
                w -> printed(w).lowestSubsidyA(w.f.p01()).is(w.f.lowestSubsidyA())),
            discounted("play-value", "is ours", PrintedObligations::playValue),
            discounted(
                "rest-value-a-low-threshold",
                "is ours",
                w -> {
                  Policy p = Regime.A_BELOW.policy(w.asInPaper());
                  Term x = w.chance("x");
                  return w.all(
                      printed(w)
                          .restValueByOnePlay(p.subsidy(), x, p.subsidy())
                          .is(total(p, p.delay(x))),
                      forEver(w, p.subsidy()).is(total(p, p.never())));
                }))
        .flatMap(List::stream)
        .toList();
  }

  /** Each of these must have a counterexample. */
  static List<Obligation> wrong() {
    return Stream.of(
            average("index-a-average", "is ours", w -> indexAfterTwoRests(base(w, ArmType.A))),
            average("index-a-two-way-average", "is ours", PrintedObligations::indexAfterTwoRests),
            discounted("index-b-two-way-discounted", "is ours", w -> indexB(w, Regime.B_ABOVE)),
            average("index-b-two-way-average", "is ours", w -> indexB(w, Regime.B_ABOVE)),
            discounted("rest-value-a", "is ours", w -> restValueA(base(w, ArmType.A))),
            discounted("rest-value-a-two-way", "is ours", PrintedObligations::restValueA),
            discounted(
                "rest-value-b",
                "is ours",
                w -> {
                  Policy p = Regime.B_BELOW.policy(base(w, ArmType.B).asInPaper());
                  Term x = w.chance("x");
                  w.assume(w.f.afterRest(x).below(p.threshold()));
                  return printed(w).restValueB(p.subsidy(), x).is(total(p, p.delay(x)));
                }),
            discounted(
                "rest-value-b-low-threshold",
                "is ours",
                w -> {
                  Policy p = Regime.B_BELOW.policy(w.asInPaper());
                  Term x = w.chance("x");
                  w.assume(x.below(p.threshold()), w.f.afterRest(x).atLeast(p.threshold()));
                  return printed(w)
                      .restValueByOnePlay(p.subsidy(), x, w.f.rho1())
                      .is(total(p, p.never()));
                }),
            discounted(
                "rest-value-b-two-way",
                "is ours",
                w -> {
                  Policy p = Regime.B_ABOVE.policy(w.asInPaper());
                  Term x = w.chance("x");
                  w.assume(p.threshold().below(x), w.f.afterRest(x).below(p.threshold()));
                  return printed(w)
                      .restValueByOnePlay(p.subsidy(), x, p.subsidy())
                      .is(total(p, p.delay(x)));
                }),
            discounted(
                "wait-two-way",
                "where it gives 2, two rests pass the threshold",
                w -> {
                  Term threshold = w.asInPaper().falling("threshold");
                  Term once = w.f.afterRest(w.one);
                  w.assume(once.multiply(once).below(threshold), threshold.atMost(once));
                  return w.f.afterRest(once).below(threshold);
                }),
            discounted(
                "reward-order",
                "the threshold policy is optimal without it",
                w -> {
                  Policy p = Regime.B_BELOW.policy(base(w, ArmType.B));
                  Term x = w.chance("x");
                  w.assume(x.below(p.threshold()));
                  return p.play(x).atLeast(p.never());
                }))
        .flatMap(List::stream)
        .toList();
  }

  private static World base(World w, ArmType type) {
    return w.assume((type == ArmType.A ? w.f.p10() : w.f.p01()).is(w.zero));
  }

  private static Printed<Term> printed(World w) {
    return new Printed<>(w.f.rho0(), w.f.rho1(), w.f.p01(), w.f.p10(), w.f.beta());
  }

  private static Printed.Wait<Term> printed(Wait<Term> wait) {
    return new Printed.Wait<>(wait.annuity(), wait.discount(), wait.belief());
  }

  private static Term total(Policy p, Term relative) {
    return p.w().f.total(relative, p.gain());
  }

  private static Term forEver(World w, Term reward) {
    return reward.divide(w.one.subtract(w.f.beta()));
  }

  private static BoolExpr indexA(World w) {
    Term x = w.chance("x");
    return w.all(
        indexA(w, x, w.anyWait("annuity", w.chance("end"))),
        printed(w).indexABelow(x).is(Regime.A_BELOW.index(w, x)));
  }

  private static BoolExpr indexA(World w, Term x, Wait<Term> wait) {
    return printed(w)
        .index(new PaperFamily(ArmType.A, true, w.average), x, printed(wait))
        .is(Regime.A_ABOVE.index(w, x, wait));
  }

  private static BoolExpr indexAfterTwoRests(World w) {
    Term x = w.asInPaper().falling("x");
    return indexA(w, x, twoRestsPast(w, x));
  }

  private static Wait<Term> twoRestsPast(World w, Term belief) {
    Term once = w.f.afterRest(w.one);
    w.assume(once.atLeast(belief), w.f.afterRest(once).below(belief));
    return w.longer(w.longer(w.noWait(w.one), once), w.f.afterRest(once));
  }

  private static BoolExpr indexB(World w, Regime regime) {
    // A base type B arm has no belief above its fixed point, so it needs no such hypothesis.
    Term x = regime.above() ? w.asInPaper().falling("x") : w.chance("x");
    Wait<Term> none = w.noWait(x);
    Term index = printed(w).index(new PaperFamily(ArmType.B, true, w.average), x, printed(none));
    return w.all(
        index.is(regime.index(w, x, none)),
        regime.above() ? w.z3.mkTrue() : w.f.afterRest(x).atLeast(x));
  }

  /** For each of the three things that the reset belief may do: wait, play at once, or never. */
  private static BoolExpr playValue(World w) {
    Term x = w.chance("x");
    Term subsidy = w.real("subsidy");
    Wait<Term> cycle = w.anyWait("annuity", w.chance("end"));
    Printed<Term> paper = printed(w);
    Term waits = w.f.gain(subsidy, cycle);
    Term plays = w.f.gain(subsidy, w.noWait(w.zero));
    return w.all(
        paper
            .playValue(x, paper.resetValueA(subsidy, printed(cycle)))
            .is(w.f.total(w.f.play(x, waits), waits)),
        paper.playValue(x, forEver(w, w.f.rho1())).is(w.f.total(w.f.play(x, plays), plays)),
        paper.playValue(x, forEver(w, subsidy)).is(w.f.total(w.f.play(x, subsidy), subsidy)));
  }

  private static BoolExpr restValueA(World w) {
    Term threshold = w.asInPaper().falling("threshold");
    Wait<Term> cycle = twoRestsPast(w, threshold);
    Term subsidy = Regime.A_ABOVE.index(w, threshold, cycle);
    Policy p = new Policy(w, threshold, subsidy, w.f.gain(subsidy, cycle), w.zero);
    Term x = w.chance("x");
    w.assume(x.below(threshold));
    return printed(w)
        .restValueByWait(subsidy, printed(w.noWait(x)), total(p, w.zero))
        .is(total(p, p.delay(x)));
  }
}
