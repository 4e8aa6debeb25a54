package org.whittleoracle.audit;

import static org.whittleoracle.audit.Checks.from;
import static org.whittleoracle.audit.Checks.index;
import static org.whittleoracle.audit.Checks.rest;
import static org.whittleoracle.audit.StructureClaims.NO_OSCILLATION;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.PaperFamily;

/** The printed formulas. In their text, {@code d = rho0 - rho1} and {@code g} is one rest. */
final class FormulaClaims {
  private static final PaperFamily A = new PaperFamily(ArmType.A, false, false);
  private static final PaperFamily B = new PaperFamily(ArmType.B, false, false);
  private static final PaperFamily A_TWO_WAY = new PaperFamily(ArmType.A, true, false);
  private static final PaperFamily B_TWO_WAY = new PaperFamily(ArmType.B, true, false);

  /** After this many rests the examples are within 1e-24 of their fixed points. */
  private static final int NEVER = 400;

  private static final String IN_INTERVAL = "theExactIndexLiesInTheSolversInterval";
  private static final String VALUES_IN_INTERVAL = "theExactValuesLieInTheSolversIntervals";
  private static final String COUNTED = "theWaitCountsRestsUntilTheBeliefIsBelowTheThreshold";

  /** With equal rewards the two actions tie at every belief, so the threshold is not unique. */
  private static final String UNEQUAL_REWARDS = "rho0 < rho1";

  private static final String HAS_THRESHOLD =
      "This is for a subsidy that has a threshold: one from the lowest to `rho1`.";

  private static final String ONE_REST_FIRST =
      "Below the threshold `K = 0`, and the formula gives the play value. Resting takes at least one"
          + " step: use `max(K, 1)`.";

  private FormulaClaims() {}

  private static PaperFamily average(PaperFamily family) {
    return new PaperFamily(family.type(), family.twoWay(), true);
  }

  /** A formula that is right. Z3 checks its algebra in a group that is named after the claim. */
  private static Claim.Draft right(
      String id, String where, String statement, Supplier<Finding> check, String theorem) {
    return Claim.of(id, where, statement, check).provedBy(theorem, "bellman", "indifference", id);
  }

  static List<Claim.Draft> indices() {
    return List.of(
        right(
                "index-a-discounted",
                "section 3.1",
                "Type A: `W = rho1 + d beta^(K+1) (1-p)^K + d (1 - beta^(K+1)) (1 - beta (1-p)) x / (1 - beta)`.",
                index(from(A, "0.5", "0")),
                "index_a")
            .togetherWith("whittle_index")
            .assuming(NO_OSCILLATION)
            .testedBy(IN_INTERVAL),
        right(
                "index-b-discounted",
                "section 3.1",
                "Type B: `W = rho1 + (1 - beta) d x`.",
                index(from(B, "0.5", "0")),
                "index_b")
            .togetherWith("whittle_index")
            .testedBy(IN_INTERVAL),
        Claim.of(
                "index-a-average",
                "section 3.2",
                "Type A, average reward: `W = rho1 + d (1-p)^K + K d p x`.",
                index(from(average(A), "0.5", "0")))
            .corrected(
                Cause.K_FOR_K_PLUS_1,
                "`W = rho1 + d (1-p)^K + (K + 1) d p x`: the limit of `(1 - beta^(K+1)) / (1 - beta)` is `K + 1`.")
            .testedBy(IN_INTERVAL),
        right(
                "index-b-average",
                "section 3.2; Definition 2",
                "Type B, average reward: `W = rho1`.",
                index(from(average(B), "0.5", "0")),
                "index_b")
            .togetherWith("average_index")
            .note(
                "This is the limit of the discounted index, and the least subsidy at which resting is optimal. It is not the tie of Definition 2: where `r(x) < rho1`, playing is strictly better below `rho1` and resting at `rho1`.")
            .testedBy(IN_INTERVAL),
        right(
                "index-a-two-way-discounted",
                "section 5.1",
                "Two-way type A: `W = r(x)` below the fixed point, and above it `W = rho1 + d beta^(K+1) g^K(1)"
                    + " + d (1 - beta^(K+1)) (x - beta g(x)) / (1 - beta)`.",
                index(from(A_TWO_WAY, "0.5", "0")),
                "index_a")
            .togetherWith("whittle_index")
            .assuming(NO_OSCILLATION)
            .testedBy(IN_INTERVAL),
        Claim.of(
                "index-a-two-way-average",
                "section 5.1",
                "Two-way type A, average reward, above the fixed point: `W = rho1 + d g^K(1) + K d (x - beta g(x))`.",
                index(from(average(A_TWO_WAY), "0.5", "0")))
            .corrected(
                Cause.K_FOR_K_PLUS_1,
                "`W = rho1 + d g^K(1) + (K + 1) d (x - g(x))`: `K + 1` in place of `K`. The beta left in the printed formula is 1, and does no harm.")
            .testedBy(IN_INTERVAL),
        Claim.of(
                "index-b-two-way-discounted",
                "section 5.1",
                "Two-way type B: `W = (1 - beta) r(x) + beta rho1` at every belief.",
                index(from(B_TWO_WAY, "0.9", "0")))
            .corrected(
                Cause.TWO_WAY_B_INDEX,
                "That holds up to the fixed point. In general `W = rho1 + d (x - beta min(x, g(x)))`.")
            .testedBy(IN_INTERVAL),
        Claim.of(
                "index-b-two-way-average",
                "section 5.1",
                "Two-way type B, average reward: `W = rho1`.",
                index(from(average(B_TWO_WAY), "0.9", "0")))
            .corrected(
                Cause.TWO_WAY_B_INDEX,
                "That holds up to the fixed point. In general `W = rho1 + d (x - min(x, g(x)))`.")
            .testedBy(IN_INTERVAL));
  }

  static List<Claim.Draft> subsidyRange() {
    return List.of(
        Claim.of(
                "lowest-subsidy-a",
                "Lemma 1.3",
                "Type A: the lowest subsidy is `rho0 + beta q d`.",
                FormulaClaims::undefinedQ)
            .corrected(
                Cause.Q_FOR_P,
                "Read `p` for `q`, which is not defined until section 5. Lemma 6 prints the same formula with `p`.")
            .testedBy("theThresholdInvertsTheIndex"),
        right(
                "lowest-subsidy-b",
                "Lemma 1.3",
                "Type B: the lowest subsidy is `rho1 + (1 - beta) d`.",
                Checks.lowestSubsidy(B),
                "lemma_1_range")
            .testedBy("theThresholdInvertsTheIndex"));
  }

  static List<Claim.Draft> values() {
    return List.of(
        right(
                "play-value",
                "Remark 2; section 5.1",
                "The play value is `r(x)` plus beta times the printed value of the reset belief.",
                Checks.formula(
                    Checks.Quantity.PLAY,
                    Checks.grids(family -> !family.average()),
                    s -> Optional.of(new PrintedValues(s.at()).play(s.subsidy()))),
                "play_value")
            .assuming(UNEQUAL_REWARDS)
            .note(HAS_THRESHOLD)
            .testedBy(VALUES_IN_INTERVAL),
        wrongRest(
                "rest-value-a",
                "Remark 2",
                "Type A: the rest value is that of resting `K(x, threshold)` times and then playing.",
                A,
                "0.2",
                "955591/3200000")
            .corrected(
                Cause.NO_REST_BELOW_THRESHOLD,
                ONE_REST_FIRST
                    + " From the threshold up the formula is right, and Lemma 4, whose proof uses it, stands."),
        wrongRest(
                "rest-value-b",
                "Remark 2",
                "Type B, when `g(x)` is below the threshold: the rest value is"
                    + " `subsidy + beta r(g(x)) + beta rho1 / (1 - beta)`.",
                B,
                "0.1",
                "0.75")
            .corrected(
                Cause.BETA_FOR_BETA_SQUARED,
                "The last term is `beta^2 rho1 / (1 - beta)`, as section 5.1 prints it."),
        right(
                "rest-value-a-low-threshold",
                "section 5.1",
                "Two-way type A, threshold below the fixed point: the rest value is that of one more play if"
                    + " `g(x)` is below the threshold, and of none otherwise.",
                rest("rest-value-a-low-threshold", from(A_TWO_WAY, "0.05", "0.68")),
                "rest_value_a_low_threshold")
            .assuming(UNEQUAL_REWARDS, NO_OSCILLATION)
            .note(HAS_THRESHOLD)
            .testedBy(VALUES_IN_INTERVAL),
        wrongRest(
                "rest-value-a-two-way",
                "section 5.1",
                "Two-way type A, threshold above the fixed point: the rest value is that of resting"
                    + " `K(x, threshold)` times and then playing.",
                A_TWO_WAY,
                "0.2",
                "0.065")
            .corrected(Cause.NO_REST_BELOW_THRESHOLD, ONE_REST_FIRST),
        wrongRest(
                "rest-value-b-low-threshold",
                "section 5.1",
                "Two-way type B, threshold below the fixed point: at every `x` below the threshold, the rest"
                    + " value is `subsidy + beta r(g(x)) + beta^2 rho1 / (1 - beta)`.",
                B_TWO_WAY,
                "0.05",
                "0.794")
            .corrected(
                Cause.TWO_WAY_B_REST_CONDITION,
                "Read `g(x)` for `x` in the condition, as Remark 2 prints it, and section 5.1 itself for type A. If one"
                    + " rest crosses the threshold, the value is `subsidy / (1 - beta)`. No index changes."),
        wrongRest(
                "rest-value-b-two-way",
                "section 5.1",
                "Two-way type B, threshold above the fixed point: the rest value is that of waiting `K` steps"
                    + " below the threshold, of one rest and one play above it, and of never playing at it.",
                B_TWO_WAY,
                "0.95",
                "0.7046")
            .corrected(
                Cause.TWO_WAY_B_REST_CASES,
                "At every belief it is the value of resting `max(K, 1)` times and then playing for ever. The"
                    + " printed cases are swapped, and one has the subsidy where `rho1` belongs."));
  }

  private static Claim.Draft wrongRest(
      String id,
      String where,
      String statement,
      PaperFamily family,
      String belief,
      String subsidy) {
    return Claim.of(id, where, statement, rest(id, from(family, belief, subsidy)))
        .testedBy(VALUES_IN_INTERVAL);
  }

  static List<Claim.Draft> waits() {
    return List.of(
        Claim.of(
                "wait-base",
                "Remark 2",
                "From the threshold up, `K = floor(log(threshold / x) / log(1 - p)) + 1`.",
                logWait(A))
            .note("The logarithms need `0 < p < 1` and a threshold above 0.")
            .provedBy("wait_formula")
            .assuming("0 < p01 + p10 < 1")
            .testedBy(COUNTED),
        Claim.of(
                "wait-two-way",
                "section 5.1",
                "`K = floor(log(threshold) / log(g(x))) + 1`.",
                logWait(A_TWO_WAY))
            .corrected(
                Cause.TWO_WAY_WAIT,
                "`K = floor(log((threshold - x*) / (x - x*)) / log(1 - p - q)) + 1`, where `x* = q / (p + q)`.")
            .testedBy(COUNTED),
        Claim.of(
                "wait-at-fixed-point",
                "section 5.1",
                "The wait from belief 1 is finite for every threshold from the fixed point up.",
                FormulaClaims::waitAtFixedPoint)
            .corrected(
                Cause.CLOSED_BRACKET,
                "Open the bracket: at the fixed point itself the belief never gets below it. The index there is `r(x)`, the"
                    + " limit of the formula as `K` grows.")
            .testedBy(COUNTED));
  }

  /** As printed the formula has no value to compare. What can be checked is its evident reading. */
  private static Finding undefinedQ() {
    Finding withP = Checks.lowestSubsidy(A).get();
    if (!withP.holds()) {
      throw new IllegalStateException(
          "the lowest subsidy is wrong with p too: " + withP.evidence());
    }
    Sample example = Sample.example(A, "1", "0");
    String flags = CaseFlags.of(example.at());
    return new Finding(
        false,
        Checks.prose(flags) + "; with p for q, the formula " + withP.evidence(),
        "no value: q is not defined",
        Checks.exact(Checks.Quantity.LOWEST_SUBSIDY, example).toPlainString(),
        "./whittle index " + flags + " --exact");
  }

  private static Supplier<Finding> logWait(PaperFamily family) {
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
    // A rest leaves the fixed point where it is and keeps beliefs in order, so none gets below it.
    boolean fixed = c.arm().afterRest(c.belief()).equals(c.belief()) && !c.arm().oscillates();
    return waitFinding(
        c, fixed ? "finite" : Checks.countedWait(c.arm(), Belief.ONE, c.belief(), NEVER));
  }

  private static Finding waitFinding(Case c, String printed) {
    String counted = Checks.countedWait(c.arm(), Belief.ONE, c.belief(), NEVER);
    String evidence =
        Checks.prose(CaseFlags.of(c)) + "; from belief 1, with that belief as threshold";
    return Finding.of(
        printed.equals(counted),
        evidence,
        printed,
        counted,
        "./whittle index " + CaseFlags.of(c) + " --wait");
  }
}
