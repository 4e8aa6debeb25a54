package org.whittleoracle.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/** What the paper says of its scheduling experiments, in section 4. */
final class SchedulingClaims {
  /** What is read into "almost always" and "significantly more". */
  private static final double ALMOST_ALL = 0.9;

  private static final double SIGNIFICANT = 1.1;

  /** The position of the type B arm among five. */
  static final int VIRAL = 4;

  /** Positions in {@link Experiments#RANDOM}. */
  private static final int LARGE = 2;

  private static final int LARGE_IMPATIENT = 3;
  private static final int LARGE_AVERAGE = 4;

  private SchedulingClaims() {}

  static List<Claim.Draft> all() {
    return List.of(
        Claim.of(
            "five-arms-a",
            "section 4; Figure 3(a)",
            "In set (a) both policies almost always play the type B arm.",
            SchedulingClaims::setA),
        Claim.of(
                "play-counts",
                "section 4; Figure 3(b)",
                "In set (b), of 800 plays the type B arm gets 28 under Whittle and 75 under myopic.",
                SchedulingClaims::setB)
            .corrected(
                Cause.B_FOR_A,
                "Read type A for type B. The same passage says that both policies mostly play the type B arm, and parameters that round to the printed ones give exactly 28 and 75 type A plays."),
        Claim.of(
            "five-arms-c",
            "section 4; Figure 3(c)",
            "In set (c) Whittle plays the type B arm much more than myopic, and earns much more.",
            SchedulingClaims::setC),
        Claim.of(
            "gain-falls-with-size",
            "section 4; Figure 4",
            "Whittle's gain over myopic, here its mean, is positive and falls from 10 to 50 to 200 arms.",
            SchedulingClaims::gainFalls),
        Claim.of(
                "whittle-beats-myopic",
                "section 1.2; section 4",
                "Whittle outperforms myopic in many cases.",
                () -> gainsOften(LARGE))
            .note(
                "Tried at 200 arms, the size at which its gain is least. It loses on some draws, which the paper does not deny."),
        Claim.of(
            "gain-at-small-beta",
            "section 4; Figure 5(a)",
            "With 200 arms and beta 0.3, Whittle still gains over myopic, here on average.",
            SchedulingClaims::smallBeta),
        Claim.of(
                "gain-at-beta-one",
                "section 4; Figure 5(b)",
                "With 200 arms and beta 1, Whittle can gain over myopic.",
                () -> gainsOften(LARGE_AVERAGE))
            .note(
                "The text only implies this. Our runs use the corrected index; over many draws the two policies are about level."));
  }

  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private static Simulation run(char set, Policy policy) {
    return Simulation.of(
        Experiments.fiveArms(set), policy, Experiments.BETA, Experiments.FIVE_ARM_STEPS, 1);
  }

  private static int viralPlays(char set, Policy policy) {
    return run(set, policy).plays().get(VIRAL);
  }

  static Finding measured(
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
        "type B plays of 800, Whittle and myopic. Type A plays are "
            + typeAPlays(Experiments.fiveArms('b'))
            + " with the printed parameters, and "
            + typeAPlays(Experiments.fiveArmsBeforeRounding())
            + " with ones that round to them",
        "28, 75",
        counts,
        "five-arms");
  }

  private static String typeAPlays(List<Item> items) {
    return Stream.of(Policy.WHITTLE, Policy.MYOPIC)
        .map(
            policy -> Simulation.of(items, policy, Experiments.BETA, Experiments.FIVE_ARM_STEPS, 1))
        .map(run -> String.valueOf(Experiments.FIVE_ARM_STEPS - run.plays().get(VIRAL)))
        .collect(Collectors.joining(" and "));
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
    return Arrays.stream(Experiments.RANDOM.get(setting).gains()).average().orElseThrow();
  }

  private static Finding gainFalls() {
    double small = meanGain(0);
    double medium = meanGain(1);
    double large = meanGain(LARGE);
    return measured(
        small > medium && medium > large && large > 0,
        "mean extra likes in 1,000 steps, 20 draws of each size",
        "positive and falling",
        text("%.1f, %.1f, %.1f", small, medium, large),
        "random");
  }

  /** "Many cases" is read as at least half of the draws. */
  private static Finding gainsOften(int setting) {
    double[] gains = Experiments.RANDOM.get(setting).gains();
    long wins = Arrays.stream(gains).filter(gain -> gain > 0).count();
    return measured(
        2 * wins >= gains.length,
        "expected likes in 1,000 steps",
        "a gain in many draws",
        text(
            "a gain in %d of %d draws, of %.1f on average over all",
            wins, gains.length, Arrays.stream(gains).average().orElseThrow()),
        "random");
  }

  private static Finding smallBeta() {
    double gain = meanGain(LARGE_IMPATIENT);
    return measured(
        gain > 0,
        "mean extra likes in 1,000 steps, 20 draws",
        "a gain",
        text("%.1f", gain),
        "random");
  }
}
