package org.whittleoracle.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.whittleoracle.learning.Trial;
import org.whittleoracle.learning.Variant;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.number.Rational;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/** What the paper says of its experiments and its learning algorithm. */
final class ExperimentClaims {
  /** What is read into "almost always", "near 1" and "significantly more". */
  private static final double ALMOST_ALL = 0.9;

  private static final double SIGNIFICANT = 1.1;

  /** The position of the type B arm among five. */
  private static final int VIRAL = 4;

  private ExperimentClaims() {}

  static List<Claim> scheduling() {
    return List.of(
        Claim.of(
            "five-arms-a",
            "section 4",
            "In set (a) both policies almost always play the type B arm.",
            ExperimentClaims::setA),
        Claim.of(
                "play-counts",
                "section 4",
                "In set (b), of 800 plays the type B arm gets 28 under Whittle and 75 under myopic.",
                ExperimentClaims::setB)
            .correction(
                "With the parameters of Figure 3, both policies play it most of the time. Beliefs move"
                    + " deterministically, so no seed changes the counts."),
        Claim.of(
            "five-arms-c",
            "section 4",
            "In set (c) Whittle plays the type B arm much more than myopic, and earns much more.",
            ExperimentClaims::setC),
        Claim.of(
            "gain-falls-with-size",
            "section 4",
            "Whittle's gain over myopic, here its mean, is positive and falls from 10 to 50 to 200 arms.",
            ExperimentClaims::gainFalls),
        Claim.of(
                "whittle-beats-myopic",
                "section 4",
                "On catalogues of 200 arms drawn as stated, Whittle gains over myopic.",
                ExperimentClaims::alwaysGains)
            .correction(
                "It does on average, and may well have on the paper's own draw, but it often loses. Neither"
                    + " policy is optimal; a rollout over both is never worse than either."),
        Claim.of(
            "gain-at-small-beta",
            "section 4",
            "With 200 arms and beta 0.3, Whittle still gains over myopic, here on average.",
            ExperimentClaims::smallBeta));
  }

  static List<Claim> learning() {
    return List.of(
        Claim.of(
                "likelihood-wait",
                "section 6",
                "The chance of a like uses `(1 - p)^k`, with `k` the number of steps since the last play.",
                ExperimentClaims::likelihood)
            .correction(
                "`k` must count the idle steps between the two plays, so it is 0 for a repeat, one step"
                    + " after the last play.")
            .testedBy("thePosteriorIsExactBayesOverTheHiddenStates"),
        Claim.of(
                "learning-experiment",
                "section 6.1",
                "In the stated setting, the posterior mass on each true model approaches 1.",
                ExperimentClaims::learningExperiment)
            .correction(
                "With every `rho1 = 0.7`, the type B arm's index is above that of every type A arm under"
                    + " every candidate. No type A arm is played, so none can be learnt."),
        Claim.of(
                "thompson-starvation",
                "Algorithm 2",
                "Redrawing only the arm just played is enough for the algorithm to learn.",
                ExperimentClaims::starvation)
            .correction(
                "An arm whose draw is pessimistic is not played, so is never drawn again. Redraw every arm at"
                    + " every step."));
  }

  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private static Simulation run(char set, Policy policy) {
    return Simulation.of(
        Experiments.fiveArms(set), policy, Experiments.BETA, Experiments.FIVE_ARM_STEPS, 1);
  }

  private static int viralPlays(char set, Policy policy) {
    return run(set, policy).plays().get(VIRAL);
  }

  private static Finding measured(
      boolean holds, String evidence, String printed, String truth, String part) {
    return Finding.of(
        holds,
        holds ? evidence + ": " + truth : evidence,
        printed,
        truth,
        "./whittle experiments " + part);
  }

  private static Finding setA() {
    int whittle = viralPlays('a', Policy.WHITTLE);
    int myopic = viralPlays('a', Policy.MYOPIC);
    boolean holds = Math.min(whittle, myopic) >= ALMOST_ALL * Experiments.FIVE_ARM_STEPS;
    return measured(
        holds,
        "type B plays of 800, Whittle and myopic",
        "almost all",
        whittle + ", " + myopic,
        "five-arms");
  }

  private static Finding setB() {
    String counts = viralPlays('b', Policy.WHITTLE) + ", " + viralPlays('b', Policy.MYOPIC);
    return measured(
        counts.equals("28, 75"),
        "type B plays of 800, Whittle and myopic",
        "28, 75",
        counts,
        "five-arms");
  }

  private static Finding setC() {
    Simulation whittle = run('c', Policy.WHITTLE);
    Simulation myopic = run('c', Policy.MYOPIC);
    int more = whittle.plays().get(VIRAL);
    int fewer = myopic.plays().get(VIRAL);
    return measured(
        more > SIGNIFICANT * fewer && whittle.total() > SIGNIFICANT * myopic.total(),
        "Whittle and myopic",
        "much more",
        text("%d and %d plays, %.1f and %.1f likes", more, fewer, whittle.total(), myopic.total()),
        "five-arms");
  }

  private static double meanGain(int setting) {
    return Arrays.stream(Experiments.RANDOM.get(Math.max(setting, 0)).gains())
        .average()
        .orElseThrow();
  }

  private static Finding gainFalls() {
    double small = meanGain(0);
    double medium = meanGain(1);
    double large = meanGain(2);
    return measured(
        small > medium && medium > large && large > 0,
        "mean extra likes in 1,000 steps, 20 draws of each size",
        "positive and falling",
        text("%.1f, %.1f, %.1f", small, medium, large),
        "random");
  }

  private static Finding alwaysGains() {
    long wins = Arrays.stream(Experiments.RANDOM.get(2).gains()).filter(gain -> gain > 0).count();
    return measured(
        wins == Experiments.DRAWS,
        "expected likes in 1,000 steps, beta 0.99",
        "a gain",
        "a gain in " + wins + " of " + Experiments.DRAWS + " draws",
        "random");
  }

  private static Finding smallBeta() {
    double gain = meanGain(3);
    return measured(
        gain > 0,
        "mean extra likes in 1,000 steps, 20 draws",
        "a gain",
        text("%.1f", gain),
        "random");
  }

  private static Finding likelihood() {
    Arm arm = Arm.typeA(0.2, 0.8, 0.25);
    Rational printed = arm.reward(new Belief(arm.p01().complement().pow(1)));
    Rational truth = arm.reward(arm.afterPlay());
    return Finding.of(
        printed.equals(truth),
        "type A, rho0 0.2, rho1 0.8, p 0.25; the chance of a like on a repeat",
        printed.toPlainString(),
        truth.toPlainString(),
        "./whittle value --type A --rho0 0.2 --rho1 0.8 --p 0.25 --belief 1 --beta 0 --subsidy 0");
  }

  private static Finding learningExperiment() {
    Trial trial = Trial.of(Experiments.learningAsStated(), Variant.PRINTED, 1);
    double best = trial.last().mass().subList(0, VIRAL).stream().reduce(0.0, Math::max);
    return measured(
        best > ALMOST_ALL,
        "the largest mass on a true type A model after 2,000 steps",
        "near 1",
        text("%.2f", best),
        "learning");
  }

  private static Finding starvation() {
    Trial trial = Trial.of(Experiments.learningPossible(), Variant.PRINTED, 1);
    double starved = trial.starved().subList(0, VIRAL).stream().reduce(0.0, Double::sum) / VIRAL;
    return measured(
        starved == 0,
        "section 6.1 with the type B arm's rho1 at 0.4, and rho1 unknown; type A arms never played in the"
            + " second half of 20,000 steps",
        "none",
        text("%.0f%%", 100 * starved),
        "learning");
  }
}
