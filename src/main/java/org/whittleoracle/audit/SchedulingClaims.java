package org.whittleoracle.audit;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Share;
import org.whittleoracle.playlist.Estimate;
import org.whittleoracle.playlist.Item;
import org.whittleoracle.playlist.Policy;
import org.whittleoracle.playlist.Simulation;

/** What the paper says in section 4 of the sizes of its systems and of its five-arm sets. */
final class SchedulingClaims {
  /** What is read into "almost always" and "significantly more". */
  private static final double ALMOST_ALL = 0.9;

  private static final double SIGNIFICANT = 1.1;

  /** The position of the type B arm among five. */
  static final int VIRAL = 4;

  /** The sizes that the first paragraph of section 4 gives. */
  private static final List<Integer> ANNOUNCED_SIZES = List.of(5, 10, 20, 100);

  private SchedulingClaims() {}

  static List<Claim.Draft> all() {
    return List.of(
        Claim.of(
                "system-sizes",
                "section 4",
                "The systems considered have 5, 10, 20 and 100 arms.",
                SchedulingClaims::sizes)
            .corrected(
                Cause.ANNOUNCED_SIZES,
                "Read 50 and 200 for 20 and 100. The text on Figures 4 and 5 gives those sizes, with their numbers of each type: 48 and 2, and 190 and 10. No result changes."),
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
            SchedulingClaims::setC));
  }

  static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** A mean with its 95% margin. */
  static String text(Estimate estimate, int places) {
    return text("%." + places + "f +/- %." + places + "f", estimate.mean(), estimate.margin());
  }

  /** A count with the 95% interval of its share. */
  static String text(Share share) {
    return text(
        "%d of %d (%.0f%% to %.0f%%)",
        share.count(),
        share.total(),
        Math.floor(100 * share.lower()),
        Math.ceil(100 * share.upper()));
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

  /** This compares two passages of the paper, and runs nothing. */
  private static Finding sizes() {
    List<Integer> used =
        Stream.concat(
                Stream.of(Experiments.fiveArms('a').size()),
                Experiments.RANDOM.stream().map(Experiments.RandomSetting::arms))
            .distinct()
            .toList();
    return Finding.of(
        used.equals(ANNOUNCED_SIZES),
        "the numbers of arms that the section announces, and those that it then describes",
        listed(ANNOUNCED_SIZES),
        listed(used),
        "");
  }

  private static String listed(List<Integer> sizes) {
    return sizes.stream().map(String::valueOf).collect(Collectors.joining(", "));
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
}
