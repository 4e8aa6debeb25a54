package org.whittleoracle.formula;

import static org.whittleoracle.formula.Obligation.both;
import static org.whittleoracle.formula.Obligation.discounted;

import com.microsoft.z3.BoolExpr;
import java.util.List;
import java.util.stream.Stream;

/**
 * The induction steps of Lemmas 1 to 4: one sweep of value iteration keeps each property. The last
 * iterate's values are variables, about which only the property is assumed. The reset belief enters
 * only through its value, so each step covers both types.
 */
final class LemmaObligations {
  private LemmaObligations() {}

  /** One sweep at a belief, from the last iterate's values after a play and after a rest. */
  private record Sweep(Term play, Term rest, Term value) {
    static Sweep of(World w, Term x, Term subsidy, Term afterPlay, Term afterRest) {
      Term play = w.f.play(x, w.zero).add(w.f.beta().multiply(afterPlay));
      Term rest = w.f.rest(subsidy, w.zero, afterRest);
      return new Sweep(play, rest, play.max(rest));
    }

    Term advantage() {
      return play.subtract(rest);
    }
  }

  static List<Obligation> list() {
    return Stream.of(
            both("shape-in-belief", "non-increasing", LemmaObligations::fallsInBelief),
            both(
                "shape-in-belief",
                "the play value is linear and the rest value convex",
                LemmaObligations::convexInBelief),
            discounted(
                "shape-in-belief",
                "the larger of two convex values is convex",
                LemmaObligations::maximumIsConvex),
            both("shape-in-subsidy", "non-decreasing", LemmaObligations::risesInSubsidy),
            both(
                "shape-in-subsidy",
                "the play and rest values are convex",
                LemmaObligations::convexInSubsidy),
            discounted(
                "shape-in-subsidy",
                "the larger of two convex values is convex",
                LemmaObligations::maximumIsConvex),
            both(
                "lipschitz-in-belief",
                "the bound is kept, even if the belief oscillates",
                LemmaObligations::lipschitzInBelief),
            discounted(
                "lipschitz-in-subsidy", "the bound is kept", LemmaObligations::lipschitzInSubsidy),
            both(
                "advantage-in-belief",
                "it falls, even if the belief oscillates",
                LemmaObligations::advantageInBelief),
            discounted(
                "advantage-in-subsidy",
                "relative values rise with the subsidy",
                LemmaObligations::advantageInSubsidy))
        .flatMap(List::stream)
        .toList();
  }

  /** Sweeps at two beliefs x and y, with x at most y, from the values "near" and "far". */
  private static List<Sweep> twoBeliefs(World w) {
    Term x = w.chance("x");
    Term y = w.chance("y");
    w.assume(x.atMost(y));
    return List.of(
        Sweep.of(w, x, w.real("subsidy"), w.real("reset"), w.real("near")),
        Sweep.of(w, y, w.real("subsidy"), w.real("reset"), w.real("far")));
  }

  private static BoolExpr eachAtMost(World w, Sweep a, Sweep b, Term allowance) {
    return w.all(
        a.play.atMost(b.play.add(allowance)),
        a.rest.atMost(b.rest.add(allowance)),
        a.value.atMost(b.value.add(allowance)));
  }

  private static BoolExpr fallsInBelief(World w) {
    List<Sweep> s = twoBeliefs(w.asInPaper());
    BoolExpr ordered = w.f.afterRest(w.real("x")).atMost(w.f.afterRest(w.real("y")));
    w.assume(w.implies(ordered, w.real("far").atMost(w.real("near"))));
    return eachAtMost(w, s.get(1), s.get(0), w.zero);
  }

  private static BoolExpr convexInBelief(World w) {
    List<Sweep> s = twoBeliefs(w);
    Term t = w.chance("share");
    Term mixed = w.real("x").toward(w.real("y"), t);
    BoolExpr affine =
        w.f.afterRest(mixed).is(w.f.afterRest(w.real("x")).toward(w.f.afterRest(w.real("y")), t));
    w.assume(w.implies(affine, w.real("between").atMost(w.real("near").toward(w.real("far"), t))));
    Sweep middle = Sweep.of(w, mixed, w.real("subsidy"), w.real("reset"), w.real("between"));
    return w.all(
        middle.play.is(s.get(0).play.toward(s.get(1).play, t)),
        middle.rest.atMost(s.get(0).rest.toward(s.get(1).rest, t)));
  }

  private static BoolExpr maximumIsConvex(World w) {
    Term t = w.chance("share");
    w.assume(
        w.real("play").atMost(w.real("play0").toward(w.real("play1"), t)),
        w.real("rest").atMost(w.real("rest0").toward(w.real("rest1"), t)));
    Term left = w.real("play0").max(w.real("rest0"));
    return w.real("play")
        .max(w.real("rest"))
        .atMost(left.toward(w.real("play1").max(w.real("rest1")), t));
  }

  private static Sweep atSubsidy(World w, String suffix) {
    return Sweep.of(
        w,
        w.chance("x"),
        w.real("subsidy" + suffix),
        w.real("reset" + suffix),
        w.real("next" + suffix));
  }

  private static BoolExpr risesInSubsidy(World w) {
    for (String name : List.of("subsidy", "reset", "next")) {
      w.assume(w.real(name + "0").atMost(w.real(name + "1")));
    }
    return eachAtMost(w, atSubsidy(w, "0"), atSubsidy(w, "1"), w.zero);
  }

  private static BoolExpr convexInSubsidy(World w) {
    Term t = w.chance("share");
    w.assume(w.real("subsidy").is(w.real("subsidy0").toward(w.real("subsidy1"), t)));
    for (String name : List.of("reset", "next")) {
      w.assume(w.real(name).atMost(w.real(name + "0").toward(w.real(name + "1"), t)));
    }
    Sweep left = atSubsidy(w, "0");
    Sweep right = atSubsidy(w, "1");
    Sweep middle = atSubsidy(w, "");
    return w.all(
        middle.play.atMost(left.play.toward(right.play, t)),
        middle.rest.atMost(left.rest.toward(right.rest, t)));
  }

  /** Assumes the bound at the next two beliefs, and returns it for these two. */
  private static Term assumeLipschitz(World w) {
    Term slope = w.f.rho1().subtract(w.f.rho0());
    Term apart = w.f.afterRest(w.real("y")).subtract(w.f.afterRest(w.real("x"))).abs();
    w.assume(
        slope.atLeast(w.zero),
        w.real("near").subtract(w.real("far")).abs().atMost(slope.multiply(apart)));
    return slope.multiply(w.real("y").subtract(w.real("x")));
  }

  private static BoolExpr lipschitzInBelief(World w) {
    List<Sweep> s = twoBeliefs(w);
    Term bound = assumeLipschitz(w);
    return w.all(
        eachAtMost(w, s.get(0), s.get(1), bound), eachAtMost(w, s.get(1), s.get(0), bound));
  }

  /** The rise in subsidy is written as 1 - beta times the bound. */
  private static BoolExpr lipschitzInSubsidy(World w) {
    Term bound = w.real("bound");
    w.assume(
        bound.atLeast(w.zero),
        w.real("subsidy1").is(w.real("subsidy0").add(w.one.subtract(w.f.beta()).multiply(bound))),
        w.real("reset1").atMost(w.real("reset0").add(bound)),
        w.real("next1").atMost(w.real("next0").add(bound)));
    return eachAtMost(w, atSubsidy(w, "1"), atSubsidy(w, "0"), bound);
  }

  private static BoolExpr advantageInBelief(World w) {
    List<Sweep> s = twoBeliefs(w);
    Term bound = assumeLipschitz(w);
    Term near = s.get(0).advantage();
    Term far = s.get(1).advantage();
    return w.all(
        far.atMost(near),
        w.implies(w.all(w.zero.below(bound), w.f.beta().below(w.one)), far.below(near)));
  }

  /**
   * With beta times the reset value taken off, a sweep depends on the subsidy only through the net
   * subsidy. By Lemma 2 the gain rises no faster than the subsidy, so the net subsidy rises.
   */
  private static BoolExpr advantageInSubsidy(World w) {
    Term rise = w.real("subsidy1").subtract(w.real("subsidy0"));
    w.assume(
        w.zero.below(rise),
        w.real("gain1").subtract(w.real("gain0")).atMost(rise),
        w.real("next0").atMost(w.real("next1")));
    List<Sweep> s =
        Stream.of("0", "1")
            .map(
                k -> {
                  Term net =
                      w.real("subsidy" + k).subtract(w.f.beta().multiply(w.real("gain" + k)));
                  return Sweep.of(w, w.chance("x"), net, w.zero, w.real("next" + k));
                })
            .toList();
    return w.all(
        s.get(0).value.atMost(s.get(1).value), s.get(1).advantage().below(s.get(0).advantage()));
  }
}
