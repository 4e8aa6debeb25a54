package org.whittleoracle.audit;

import static org.whittleoracle.audit.Checks.lemma;

import java.util.List;
import java.util.function.Predicate;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;

/** The lemmas and theorems. All but the last are taken with {@code rho0 <= rho1}. */
final class StructureClaims {
  /** The paper assumes this in section 5.1, and it always holds in the base model. */
  static final String NO_OSCILLATION = "p01 + p10 <= 1";

  private static final Predicate<PaperFamily> DISCOUNTED = family -> !family.average();
  private static final Predicate<PaperFamily> AVERAGE = PaperFamily::average;

  private static final PaperFamily BASE_A = new PaperFamily(ArmType.A, false, false);

  private StructureClaims() {}

  static List<Claim.Draft> lemmas() {
    return List.of(
        Claim.of(
                "lemma-1-belief",
                "Lemma 1.1",
                "The values are non-increasing and convex in the belief, and the play value is linear.",
                lemma(DISCOUNTED, Lemmas::fallsConvexlyInBelief))
            .provedBy("lemma_1_belief", "shape-in-belief")
            .assuming(NO_OSCILLATION)
            .testedBy("valuesFallConvexlyInBeliefAndThePlayValueIsLinear"),
        Claim.of(
                "lemma-1-subsidy",
                "Lemma 1.2",
                "The values are non-decreasing and convex in the subsidy.",
                lemma(DISCOUNTED, Lemmas::risesConvexlyInSubsidy))
            .provedBy("lemma_1_subsidy", "shape-in-subsidy")
            .testedBy("valuesRiseConvexlyInSubsidy"),
        Claim.of(
                "lemma-1-crossing",
                "Lemma 1.3",
                "At every belief, the play and rest values meet at some subsidy.",
                lemma(DISCOUNTED, Lemmas::valuesMeetAtTheIndex))
            .provedBy("lemma_1_crossing", "indifference")
            .testedBy("theTwoValuesMeetAtTheIndex"),
        Claim.of(
                "lemma-1-range",
                "Lemma 1.3",
                "Playing is optimal everywhere below a lowest subsidy, and resting everywhere above `rho1`.",
                lemma(DISCOUNTED, Lemmas::subsidyRangeHoldsEveryIndex))
            .provedBy("lemma_1_range", "subsidy-range")
            .testedBy("theSubsidyRangeHoldsEveryIndex"),
        Claim.of(
                "lemma-2-belief",
                "Lemma 2.1",
                "The value changes by at most `rho1 - rho0` for each unit of belief.",
                lemma(DISCOUNTED, Lemmas::isLipschitzInBelief))
            .provedBy("lemma_2_belief", "lipschitz-in-belief")
            .testedBy("theValueIsLipschitzInBeliefAndTheBoundIsTight"),
        Claim.of(
                "lemma-2-subsidy",
                "Lemma 2.2",
                "The values grow by at most `1 / (1 - beta)` for each unit of subsidy.",
                lemma(DISCOUNTED, Lemmas::isLipschitzInSubsidy))
            .provedBy("lemma_2_subsidy", "lipschitz-in-subsidy")
            .testedBy("theValuesAreLipschitzInSubsidyAndTheBoundIsTight"),
        Claim.of(
                "lemma-3",
                "Lemma 3",
                "The advantage of playing decreases in the belief.",
                lemma(DISCOUNTED, Lemmas::advantageFallsInBelief))
            .note("The decrease is strict when `rho0 < rho1`.")
            .provedBy("lemma_3", "lipschitz-in-belief", "advantage-in-belief")
            .testedBy("theAdvantageOfPlayingFallsInBelief"),
        Claim.of(
                "lemma-4",
                "Lemma 4",
                "The advantage of playing decreases in the subsidy.",
                lemma(DISCOUNTED, Lemmas::advantageFallsInSubsidy))
            .provedBy("lemma_4", "lipschitz-in-subsidy", "advantage-in-subsidy")
            .testedBy("theAdvantageOfPlayingFallsInSubsidy"));
  }

  static List<Claim.Draft> theorems() {
    return List.of(
        Claim.of(
                "theorem-1",
                "Theorem 1; section 5.1",
                "Between the lowest and the highest subsidy, the optimal policy has a single threshold.",
                lemma(DISCOUNTED, Lemmas::hasSingleThreshold))
            .note("The threshold is unique when `rho0 < rho1`.")
            .provedBy("theorem_1", "bellman", "indifference", "any-arm")
            .testedBy("theOptimalPolicyHasASingleThreshold"),
        Claim.of(
                "lemma-5",
                "Lemma 5",
                "The threshold falls as the subsidy grows.",
                lemma(DISCOUNTED, Lemmas::thresholdFalls))
            .provedBy("lemma_5", "bellman", "monotonicity", "continuity")
            .testedBy("theThresholdFallsAsTheSubsidyGrows"),
        Claim.of(
                "theorem-2",
                "Theorem 2; Definition 1; section 5.1",
                "The arm is indexable: the passive sets nest, from empty to everything.",
                lemma(DISCOUNTED, Lemmas::passiveSetsNest))
            .provedBy("theorem_2", "bellman", "monotonicity", "continuity", "subsidy-range")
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
            .provedBy("lemma_6", "shape-in-belief", "bellman", "subsidy-range")
            .togetherWith("lemma_1_range", "average_index")
            .assuming(NO_OSCILLATION)
            .note(
                "The threshold is for subsidies from the lowest to `rho1`, and the lowest subsidies are those of the base model.")
            .testedBy(
                "valuesFallConvexlyInBeliefAndThePlayValueIsLinear",
                "theOptimalPolicyHasASingleThreshold",
                "theLowestAverageSubsidyIsThatOfLemmaSix"),
        Claim.of(
                "vanishing-discount",
                "section 3.2",
                "As beta goes to 1, the relative values tend to a solution of the average-reward equation.",
                lemma(AVERAGE, Lemmas::limitSolvesAverageEquation))
            .provedBy("vanishing_discount")
            .note("The paper needs only a subsequence; the whole limit exists.")
            .testedBy("theVanishingDiscountLimitSolvesTheAverageEquation"),
        Claim.of(
                "theorem-3",
                "Theorem 3",
                "The constant of a bounded solution of the average-reward equation is the best gain, and the greedy policy earns it.",
                lemma(AVERAGE, Lemmas::greedyPolicyEarnsGain))
            .note(
                "The solution is taken as 0 at the belief after a play, as the paper constructs it.")
            .provedBy("theorem_3")
            .testedBy("theGreedyPolicyEarnsTheGain"),
        Claim.of(
                "indexable-average",
                "section 3.2",
                "The arm is indexable under average reward too.",
                lemma(AVERAGE, Lemmas::passiveSetsNest))
            .provedBy("average_indexable")
            .testedBy("thePassiveSetsNestFromEmptyToEverything"));
  }

  static List<Claim.Draft> slips() {
    return List.of(
        Claim.of(
                "strict-bound-subsidy",
                "proof of Lemma 2",
                "The slope of the value in the subsidy is strictly below `1 / (1 - beta)`.",
                StructureClaims::strictInSubsidy)
            .corrected(
                Cause.STRICT_FOR_WEAK,
                "Read `<=`. The bound is attained wherever resting for ever is optimal: a strict bound on each"
                    + " iterate is only a weak one in the limit. The lemma itself, with a weak bound, stands.")
            .testedBy("theValuesAreLipschitzInSubsidyAndTheBoundIsTight"),
        Claim.of(
                "strict-bound-belief",
                "proof of Lemma 3",
                "Between the beliefs that follow a rest from two others, the value changes by strictly less than `rho1 - rho0` for each unit of belief.",
                StructureClaims::strictInBelief)
            .corrected(
                Cause.STRICT_FOR_WEAK,
                "Read `<=`. The bound is attained wherever playing is optimal. The weak bound is enough, since"
                    + " `beta (1 - p) < 1`, so the lemma stands.")
            .testedBy("theValueIsLipschitzInBeliefAndTheBoundIsTight"),
        Claim.of(
                "reward-order",
                "section 2; Figure 3(a)",
                "No order is stated for `rho0` and `rho1`, and arm 5 in Figure 3(a) has `rho0 > rho1`.",
                StructureClaims::rewardOrder)
            .corrected(
                Cause.UNSTATED_REWARD_ORDER,
                "The formulas need `rho0 <= rho1`, which the text evidently has in mind. An arm with `rho0 > rho1` is the other type with its states"
                    + " renamed: swap the type, the rewards and the rates, and use `1 - belief`."));
  }

  /**
   * The paper takes right derivatives, and from its highest subsidy the value is a straight line.
   */
  private static Finding strictInSubsidy() {
    Sample from = Sample.example(BASE_A, "0.5", "0.8");
    Sample to = Sample.example(BASE_A, "0.5", "0.9");
    Rational bound =
        to.subsidy().subtract(from.subsidy()).divide(from.at().criterion().beta().complement());
    return strictlyBelow(bound, from, to, "subsidy 0.9");
  }

  /** The inequality is about the beliefs after a rest: here from 0.4 and from 0.2. */
  private static Finding strictInBelief() {
    Sample from = Sample.example(BASE_A, "0.3", "0.25");
    Sample to = Sample.example(BASE_A, "0.15", "0.25");
    Arm arm = from.at().arm();
    Rational bound = arm.reward(to.at().belief()).subtract(arm.reward(from.at().belief()));
    return strictlyBelow(bound, from, to, "belief 0.15");
  }

  /** Intervals cannot show that a bound is attained, so this compares exact values. */
  private static Finding strictlyBelow(Rational bound, Sample from, Sample to, String change) {
    Rational before = Checks.exact(Checks.Quantity.VALUE, from);
    Rational after = Checks.exact(Checks.Quantity.VALUE, to);
    Rational rise = after.subtract(before);
    String flags = CaseFlags.of(from.at(), from.subsidy());
    return Finding.of(
        rise.isLessThan(bound),
        Checks.prose(flags)
            + "; at "
            + change
            + " the exact value rises from "
            + before.toPlainString()
            + " to "
            + after.toPlainString(),
        "a rise below " + bound.toPlainString(),
        "a rise of " + rise.toPlainString(),
        "./whittle value " + flags + " --exact");
  }

  private static Finding rewardOrder() {
    Arm arm = Experiments.fiveArms('a').get(4).arm();
    Case c = new Case(arm, Criterion.discounted(0.99), Belief.ONE);
    Sample sample = new Sample(c, Rational.ZERO, Belief.ONE, Rational.ZERO);
    return Checks.compare(Checks.Quantity.INDEX, sample, new PrintedValues(c).index());
  }
}
