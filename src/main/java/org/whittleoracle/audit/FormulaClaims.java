package org.whittleoracle.audit;

import static org.whittleoracle.audit.Checks.from;
import static org.whittleoracle.audit.Checks.index;
import static org.whittleoracle.audit.Checks.rest;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;

/** The printed formulas. In their text, {@code d = rho0 - rho1} and {@code g} is one rest. */
final class FormulaClaims {
  private static final Family A = new Family(ArmType.A, false, false);
  private static final Family B = new Family(ArmType.B, false, false);
  private static final Family A_TWO_WAY = new Family(ArmType.A, true, false);
  private static final Family B_TWO_WAY = new Family(ArmType.B, true, false);

  /** After this many rests the examples are within 1e-24 of their fixed points. */
  private static final int NEVER = 400;

  private static final String IN_INTERVAL = "theExactIndexLiesInTheSolversInterval";
  private static final String VALUES_IN_INTERVAL = "theExactValuesLieInTheSolversIntervals";
  private static final String COUNTED = "theWaitCountsRestsUntilTheBeliefIsBelowTheThreshold";

  private FormulaClaims() {}

  private static Family average(Family family) {
    return new Family(family.type(), family.twoWay(), true);
  }

  /** The printed formula equals the true one, whose own proof is the first two groups. */
  private static Claim right(Claim claim, String property) {
    return claim.provedBy("bellman", "indifference", claim.id()).testedBy(property);
  }

  static List<Claim> indices() {
    return List.of(
        right(
            Claim.of(
                "index-a-discounted",
                "section 3.1",
                "Type A: `W = rho1 + d beta^(K+1) (1-p)^K + d (1 - beta^(K+1)) (1 - beta (1-p)) x / (1 - beta)`.",
                index(from(A, "0.5", "0"))),
            IN_INTERVAL),
        right(
            Claim.of(
                "index-b-discounted",
                "section 3.1",
                "Type B: `W = rho1 + (1 - beta) d x`.",
                index(from(B, "0.5", "0"))),
            IN_INTERVAL),
        Claim.of(
                "index-a-average",
                "section 3.2",
                "Type A, average reward: `W = rho1 + d (1-p)^K + K d p x`.",
                index(from(average(A), "0.5", "0")))
            .correction(
                "`W = rho1 + d (1-p)^K + (K + 1) d p x`: the limit of `(1 - beta^(K+1)) / (1 - beta)` is `K + 1`.")
            .testedBy(IN_INTERVAL),
        right(
            Claim.of(
                "index-b-average",
                "section 3.2",
                "Type B, average reward: `W = rho1`.",
                index(from(average(B), "0.5", "0"))),
            IN_INTERVAL),
        right(
            Claim.of(
                "index-a-two-way-discounted",
                "section 5.1",
                "Two-way type A: `W = r(x)` below the fixed point, and above it `W = rho1 + d beta^(K+1) g^K(1)"
                    + " + d (1 - beta^(K+1)) (x - beta g(x)) / (1 - beta)`.",
                index(from(A_TWO_WAY, "0.5", "0"))),
            IN_INTERVAL),
        Claim.of(
                "index-a-two-way-average",
                "section 5.1",
                "Two-way type A, average reward, above the fixed point: `W = rho1 + d g^K(1) + K d (x - beta g(x))`.",
                index(from(average(A_TWO_WAY), "0.5", "0")))
            .correction(
                "`W = rho1 + d g^K(1) + (K + 1) d (x - g(x))`: `K + 1` in place of `K`, and no beta.")
            .testedBy(IN_INTERVAL),
        Claim.of(
                "index-b-two-way-discounted",
                "section 5.1",
                "Two-way type B: `W = (1 - beta) r(x) + beta rho1` at every belief.",
                index(from(B_TWO_WAY, "0.9", "0")))
            .correction(
                "That holds up to the fixed point. In general `W = rho1 + d (x - beta min(x, g(x)))`.")
            .testedBy(IN_INTERVAL),
        Claim.of(
                "index-b-two-way-average",
                "section 5.1",
                "Two-way type B, average reward: `W = rho1`.",
                index(from(average(B_TWO_WAY), "0.9", "0")))
            .correction(
                "That holds up to the fixed point. In general `W = rho1 + d (x - min(x, g(x)))`.")
            .testedBy(IN_INTERVAL),
        Claim.of(
                "lowest-subsidy-a",
                "Lemma 1.3",
                "Type A: the lowest subsidy is `rho0 + beta q d`.",
                Checks.lowestSubsidy(A))
            .correction(
                "It is `rho0 + beta p d`. No `q` is defined there; the printed value shown takes the `q` of"
                    + " section 5, which is 0 for this arm.")
            .testedBy("theThresholdInvertsTheIndex"),
        right(
            Claim.of(
                "lowest-subsidy-b",
                "Lemma 1.3",
                "Type B: the lowest subsidy is `rho1 + (1 - beta) d`.",
                Checks.lowestSubsidy(B)),
            "theThresholdInvertsTheIndex"));
  }

  static List<Claim> values() {
    String oneRestFirst =
        "Below the threshold `K = 0`, and the formula gives the play value. Resting takes at least one"
            + " step: use `max(K, 1)`.";
    return List.of(
        right(
            Claim.of(
                "play-value",
                "Remark 2; section 5.1",
                "The play value is `r(x)` plus beta times the printed value of the reset belief.",
                Checks.formula(
                    Checks.Quantity.PLAY,
                    Checks.grids(family -> !family.average()),
                    s -> Optional.of(new PrintedValues(s.at()).play(s.subsidy())))),
            VALUES_IN_INTERVAL),
        wrongRest(
                "rest-value-a",
                "Remark 2",
                "Type A: the rest value is that of resting `K(x, threshold)` times and then playing.",
                A,
                "0.2",
                "955591/3200000")
            .correction(oneRestFirst + " The proof of Lemma 4 needs the same change."),
        wrongRest(
                "rest-value-b",
                "Remark 2",
                "Type B, when `g(x)` is below the threshold: the rest value is"
                    + " `subsidy + beta r(g(x)) + beta rho1 / (1 - beta)`.",
                B,
                "0.1",
                "0.75")
            .correction("The last term is `beta^2 rho1 / (1 - beta)`."),
        right(
            Claim.of(
                "rest-value-a-low-threshold",
                "section 5.1",
                "Two-way type A, threshold below the fixed point: the rest value is that of one more play if"
                    + " `g(x)` is below the threshold, and of none otherwise.",
                rest("rest-value-a-low-threshold", from(A_TWO_WAY, "0.05", "0.68"))),
            VALUES_IN_INTERVAL),
        wrongRest(
                "rest-value-a-two-way",
                "section 5.1",
                "Two-way type A, threshold above the fixed point: the rest value is that of resting"
                    + " `K(x, threshold)` times and then playing.",
                A_TWO_WAY,
                "0.2",
                "0.065")
            .correction(oneRestFirst),
        wrongRest(
                "rest-value-b-low-threshold",
                "section 5.1",
                "Two-way type B, threshold below the fixed point: at every `x` below the threshold, the rest"
                    + " value is `subsidy + beta r(g(x)) + beta^2 rho1 / (1 - beta)`.",
                B_TWO_WAY,
                "0.05",
                "0.794")
            .correction(
                "The condition is on `g(x)`, not `x`: if one rest crosses the threshold, the value is"
                    + " `subsidy / (1 - beta)`."),
        wrongRest(
                "rest-value-b-two-way",
                "section 5.1",
                "Two-way type B, threshold above the fixed point: the rest value is that of waiting `K` steps"
                    + " below the threshold, of one rest and one play above it, and of never playing at it.",
                B_TWO_WAY,
                "0.95",
                "0.7046")
            .correction(
                "At every belief it is the value of resting `max(K, 1)` times and then playing for ever. The"
                    + " printed cases are swapped, and one has the subsidy where `rho1` belongs."));
  }

  private static Claim wrongRest(
      String id, String where, String statement, Family family, String belief, String subsidy) {
    return Claim.of(id, where, statement, rest(id, from(family, belief, subsidy)))
        .testedBy(VALUES_IN_INTERVAL);
  }

  static List<Claim> waits() {
    return List.of(
        Claim.of(
                "wait-base",
                "Remark 2",
                "`K = floor(log(threshold / x) / log(1 - p)) + 1`.",
                logWait(A))
            .testedBy(COUNTED),
        Claim.of(
                "wait-two-way",
                "section 5.1",
                "`K = floor(log(threshold) / log(g(x))) + 1`.",
                logWait(A_TWO_WAY))
            .correction(
                "`K = floor(log((threshold - x*) / (x - x*)) / log(1 - p - q)) + 1`, where `x* = q / (p + q)`.")
            .testedBy(COUNTED),
        Claim.of(
                "wait-at-fixed-point",
                "section 5.1",
                "The wait from belief 1 is finite for every threshold from the fixed point up.",
                FormulaClaims::waitAtFixedPoint)
            .correction(
                "At the fixed point itself the belief never gets below it. The index there is `r(x)`, the"
                    + " limit of the formula as `K` grows.")
            .testedBy(COUNTED));
  }

  private static Supplier<Finding> logWait(Family family) {
    return () -> {
      int tried = 0;
      for (int hundredths = 30; hundredths <= 100; hundredths++) {
        Case c = Sample.example(family, hundredths + "/100", "0").at();
        Finding finding =
            waitFinding(c, Long.toString((long) PrintedValues.logWait(c, Belief.ONE)));
        if (!finding.holds()) {
          return finding;
        }
        tried++;
      }
      return Finding.survived("agrees with counting the rests on " + tried + " cases");
    };
  }

  private static Finding waitAtFixedPoint() {
    Case c = Sample.example(A_TWO_WAY, "2/7", "0").at();
    String counted = Checks.countedWait(c.arm(), Belief.ONE, c.belief(), NEVER);
    return waitFinding(c, counted.equals("never") ? "finite" : counted);
  }

  private static Finding waitFinding(Case c, String printed) {
    String counted = Checks.countedWait(c.arm(), Belief.ONE, c.belief(), NEVER);
    String evidence = Checks.prose(Flags.of(c)) + "; from belief 1, with that belief as threshold";
    return Finding.of(
        printed.equals(counted),
        evidence,
        printed,
        counted,
        "./whittle index " + Flags.of(c) + " --wait");
  }
}
