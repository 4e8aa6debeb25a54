package org.whittleoracle.audit;

import static org.whittleoracle.audit.Checks.lemma;

import java.util.List;
import java.util.function.Predicate;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/** The lemmas and theorems. All but the last are taken with {@code rho0 <= rho1}. */
final class StructureClaims {
  private static final Predicate<Family> DISCOUNTED = family -> !family.average();
  private static final Predicate<Family> AVERAGE = Family::average;

  private StructureClaims() {}

  static List<Claim> lemmas() {
    return List.of(
        Claim.of(
                "lemma-1-belief",
                "Lemma 1.1",
                "The values are non-increasing and convex in the belief, and the play value is linear.",
                lemma(DISCOUNTED, Lemmas::fallsConvexlyInBelief))
            .provedBy("shape-in-belief")
            .testedBy("valuesFallConvexlyInBeliefAndThePlayValueIsLinear"),
        Claim.of(
                "lemma-1-subsidy",
                "Lemma 1.2",
                "The values are non-decreasing and convex in the subsidy.",
                lemma(DISCOUNTED, Lemmas::risesConvexlyInSubsidy))
            .provedBy("shape-in-subsidy")
            .testedBy("valuesRiseConvexlyInSubsidy"),
        Claim.of(
                "lemma-1-range",
                "Lemma 1.3",
                "Playing is optimal everywhere below a lowest subsidy, and resting everywhere above `rho1`.",
                lemma(DISCOUNTED, Lemmas::subsidyRangeHoldsEveryIndex))
            .provedBy("subsidy-range")
            .testedBy("theSubsidyRangeHoldsEveryIndex"),
        Claim.of(
                "lemma-2-belief",
                "Lemma 2.1",
                "The value changes by at most `rho1 - rho0` for each unit of belief.",
                lemma(DISCOUNTED, Lemmas::isLipschitzInBelief))
            .provedBy("lipschitz-in-belief")
            .testedBy("theValueIsLipschitzInBeliefAndTheBoundIsTight"),
        Claim.of(
                "lemma-2-subsidy",
                "Lemma 2.2",
                "The values grow by at most `1 / (1 - beta)` for each unit of subsidy.",
                lemma(DISCOUNTED, Lemmas::isLipschitzInSubsidy))
            .provedBy("lipschitz-in-subsidy")
            .testedBy("theValuesAreLipschitzInSubsidyAndTheBoundIsTight"),
        Claim.of(
                "lemma-3",
                "Lemma 3",
                "The advantage of playing decreases in the belief.",
                lemma(DISCOUNTED, Lemmas::advantageFallsInBelief))
            .provedBy("lipschitz-in-belief", "advantage-in-belief")
            .testedBy("theAdvantageOfPlayingFallsInBelief"),
        Claim.of(
                "lemma-4",
                "Lemma 4",
                "The advantage of playing decreases in the subsidy.",
                lemma(DISCOUNTED, Lemmas::advantageFallsInSubsidy))
            .provedBy("lipschitz-in-subsidy", "advantage-in-subsidy")
            .testedBy("theAdvantageOfPlayingFallsInSubsidy"));
  }

  static List<Claim> theorems() {
    return List.of(
        Claim.of(
                "theorem-1",
                "Theorem 1; section 5.1",
                "The optimal policy has a single threshold.",
                lemma(DISCOUNTED, Lemmas::hasSingleThreshold))
            .provedBy("bellman", "indifference", "any-arm")
            .testedBy("theOptimalPolicyHasASingleThreshold"),
        Claim.of(
                "lemma-5",
                "Lemma 5",
                "The threshold falls as the subsidy grows.",
                lemma(DISCOUNTED, Lemmas::thresholdFalls))
            .provedBy("bellman", "monotonicity", "continuity")
            .testedBy("theThresholdFallsAsTheSubsidyGrows"),
        Claim.of(
                "theorem-2",
                "Theorem 2; section 5.1",
                "The arm is indexable: the passive sets nest, from empty to everything.",
                lemma(DISCOUNTED, Lemmas::passiveSetsNest))
            .provedBy("bellman", "monotonicity", "continuity", "subsidy-range")
            .testedBy("thePassiveSetsNestFromEmptyToEverything"),
        Claim.of(
                "lemma-6",
                "Lemma 6",
                "For average reward the relative value is non-increasing and convex, with a single"
                    + " threshold; the lowest subsidy is `rho0 + p (rho0 - rho1)` for type A and `rho1` for type B.",
                lemma(
                    AVERAGE,
                    l ->
                        l.fallsConvexlyInBelief()
                            && l.hasSingleThreshold()
                            && l.lowestAverageSubsidyIsAsPrinted()))
            .provedBy("shape-in-belief", "bellman", "subsidy-range")
            .testedBy(
                "valuesFallConvexlyInBeliefAndThePlayValueIsLinear",
                "theOptimalPolicyHasASingleThreshold",
                "theLowestAverageSubsidyIsThatOfLemmaSix"),
        Claim.of(
                "vanishing-discount",
                "section 3.2",
                "As beta goes to 1, the relative values tend to a solution of the average-reward equation.",
                lemma(AVERAGE, Lemmas::limitSolvesAverageEquation))
            .testedBy("theVanishingDiscountLimitSolvesTheAverageEquation"),
        Claim.of(
                "theorem-3",
                "Theorem 3",
                "The policy that is greedy in the average-reward equation earns its gain.",
                lemma(AVERAGE, Lemmas::greedyPolicyEarnsGain))
            .testedBy("theGreedyPolicyEarnsTheGain"));
  }

  static List<Claim> slips() {
    return List.of(
        Claim.of(
                "strict-bound-subsidy",
                "proof of Lemma 2",
                "The slope of the value in the subsidy is strictly below `1 / (1 - beta)`.",
                StructureClaims::strictInSubsidy)
            .correction(
                "The bound is attained wherever resting for ever is optimal: a strict bound on each"
                    + " iterate is only a weak one in the limit. The lemma itself, with a weak bound, stands.")
            .testedBy("theValuesAreLipschitzInSubsidyAndTheBoundIsTight"),
        Claim.of(
                "strict-bound-belief",
                "proof of Lemma 3",
                "The value changes by strictly less than `rho1 - rho0` for each unit of belief.",
                StructureClaims::strictInBelief)
            .correction(
                "The bound is attained wherever playing is optimal. The weak bound is enough, since"
                    + " `beta (1 - p) < 1`, so the lemma stands.")
            .testedBy("theValueIsLipschitzInBeliefAndTheBoundIsTight"),
        Claim.of(
                "reward-order",
                "section 2; Figure 3(a)",
                "The results hold for any `rho0` and `rho1`, such as those of arm 5 in Figure 3(a).",
                StructureClaims::rewardOrder)
            .correction(
                "The formulas need `rho0 <= rho1`. An arm with `rho0 > rho1` is the other type with its states"
                    + " renamed: swap the type, the rewards and the rates, and use `1 - belief`."));
  }

  private static Finding strictInSubsidy() {
    Sample example = Sample.example(new Family(ArmType.A, false, false), "0.5", "1");
    Lemmas lemmas = new Lemmas(new Sample(example.at(), Rational.ONE, Belief.ONE, Rational.of(2)));
    return attained(
        lemmas.subsidySlack(), example, "subsidies 1 and 2", "slope below 10", "slope 10");
  }

  private static Finding strictInBelief() {
    Sample example = Sample.example(new Family(ArmType.A, false, false), "1", "0");
    Lemmas lemmas = new Lemmas(new Sample(example.at(), Rational.ZERO, Belief.ZERO, Rational.ZERO));
    return attained(
        lemmas.beliefSlack(), example, "beliefs 0 and 1", "change below 0.6", "change 0.6");
  }

  /** The values here are the bound itself, which is what no slack means. */
  private static Finding attained(
      Interval slack, Sample sample, String between, String printed, String truth) {
    String flags = Flags.of(sample.at(), sample.subsidy());
    return Finding.of(
        !Lemmas.same(slack, Interval.ZERO),
        Checks.prose(flags) + "; between " + between,
        printed,
        truth,
        "./whittle value " + flags + " --exact");
  }

  private static Finding rewardOrder() {
    Arm arm = Experiments.fiveArms('a').get(4).arm();
    Case c = new Case(arm, Criterion.discounted(0.99), Belief.ONE);
    Sample sample = new Sample(c, Rational.ZERO, Belief.ONE, Rational.ZERO);
    return Checks.compare(Checks.Quantity.INDEX, sample, new PrintedValues(c).index());
  }
}
