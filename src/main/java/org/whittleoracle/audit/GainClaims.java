package org.whittleoracle.audit;

import static org.whittleoracle.audit.SchedulingClaims.measured;
import static org.whittleoracle.audit.SchedulingClaims.text;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.whittleoracle.experiments.Experiments;
import org.whittleoracle.experiments.Gains;

/**
 * What the paper says of Whittle's gain over myopic on random catalogues, in section 4.
 *
 * <p>The paper plots "cumulative reward" without saying whether it is discounted. Its verdicts here
 * take the discounted reward, which is its objective, and the plain likes are shown beside it.
 */
final class GainClaims {
  /** What is read into "many cases": this share of the draws, at every size. */
  private static final double MANY = 1.0 / 3;

  /**
   * The settings in the order of {@link Experiments#RANDOM}, each with enough draws that no verdict
   * turns on the seed: every comparison is expected to pass by four standard errors or more.
   */
  private enum Draws {
    SMALL(20),
    MEDIUM(100),
    LARGE(100),
    LARGE_IMPATIENT(20),
    LARGE_AVERAGE(20);

    private final int count;

    Draws(int count) {
      this.count = count;
    }
  }

  private record Key(Draws draws, long seed) {}

  /** Two claims rest on the same draws, which take seconds. */
  private static final Map<Key, Gains> MEASURED = new ConcurrentHashMap<>();

  private GainClaims() {}

  static List<Claim.Draft> all() {
    return List.of(
        Claim.sampled(
                "gain-falls-with-size",
                "section 4; Figure 4",
                "Whittle has some gain over myopic, which falls from 10 to 50 to 200 arms.",
                seed -> gainFalls(bySize(seed)))
            .note(
                "Read as the mean gain in discounted reward, the paper's objective; it does not say whether its figures are discounted. In plain likes the gain at 200 arms is too small for these draws to show."),
        Claim.sampled(
                "whittle-beats-myopic",
                "section 1.2; section 4",
                "Whittle outperforms myopic in many cases.",
                seed -> gainsOften(bySize(seed)))
            .note(
                "Read as more discounted reward in at least a third of the draws, at each size. It loses on some draws, which the paper does not deny."),
        Claim.sampled(
                "gain-at-small-beta",
                "section 4; Figure 5(a)",
                "With 200 arms and beta 0.3, Whittle still gains over myopic.",
                seed -> gainsOnAverage(gains(Draws.LARGE_IMPATIENT, seed)))
            .note("Read as the mean gain in discounted reward."),
        Claim.sampled(
                "gain-at-beta-one",
                "our own observation; Figure 5(b)",
                "With 200 arms and beta 1, each of Whittle and myopic beats the other on some draws.",
                seed -> eachWinsSometimes(gains(Draws.LARGE_AVERAGE, seed)))
            .ourOwn()
            .note(
                "The paper compares the two at beta 1, but its words claim no gain there. Our runs use the corrected index. These draws are too few to give the sign of the mean; `./whittle experiments gains` makes enough."));
  }

  private static Gains gains(Draws draws, long seed) {
    Key key = new Key(draws, seed);
    Gains gains = MEASURED.get(key);
    if (gains == null) {
      gains = Gains.over(Experiments.RANDOM.get(draws.ordinal()), draws.count, seed, () -> {});
      MEASURED.put(key, gains);
    }
    return gains;
  }

  private static List<Gains> bySize(long seed) {
    return List.of(gains(Draws.SMALL, seed), gains(Draws.MEDIUM, seed), gains(Draws.LARGE, seed));
  }

  /** Judges the gains of settings in order of size. */
  static Finding gainFalls(List<Gains> sizes) {
    double[] means = sizes.stream().mapToDouble(size -> size.discounted().mean().mean()).toArray();
    boolean holds = means[means.length - 1] > 0;
    for (int k = 1; k < means.length; k++) {
      holds &= means[k - 1] > means[k];
    }
    return measured(
        holds,
        "mean gain in 1,000 steps, with its 95% margin, over "
            + each(sizes, size -> String.valueOf(size.likes().wins().total()))
            + " draws",
        "positive and falling",
        "discounted "
            + each(sizes, size -> text(size.discounted().mean(), 2))
            + "; in likes "
            + each(sizes, size -> text(size.likes().mean(), 1)),
        "gains");
  }

  static Finding gainsOften(List<Gains> sizes) {
    return measured(
        sizes.stream().allMatch(size -> size.discounted().wins().mean() >= MANY),
        "draws of 10, 50 and 200 arms that Whittle wins, with 95% intervals",
        "a gain in many draws",
        "discounted "
            + each(sizes, size -> text(size.discounted().wins()))
            + "; in likes "
            + each(sizes, size -> text(size.likes().wins())),
        "gains");
  }

  static Finding gainsOnAverage(Gains gains) {
    return measured(
        gains.discounted().mean().mean() > 0,
        "mean gain in 1,000 steps, with its 95% margin, over "
            + gains.likes().wins().total()
            + " draws",
        "a gain",
        "discounted "
            + text(gains.discounted().mean(), 3)
            + "; in likes "
            + text(gains.likes().mean(), 1),
        "gains");
  }

  static Finding eachWinsSometimes(Gains gains) {
    Gains.Gain likes = gains.likes();
    return measured(
        likes.wins().count() > 0 && likes.losses().count() > 0,
        "likes in 1,000 steps, with 95% intervals",
        "wins for each",
        text(
            "Whittle wins %s and myopic %s; Whittle's mean gain is %s",
            text(likes.wins()), text(likes.losses()), text(likes.mean(), 1)),
        "gains");
  }

  private static String each(List<Gains> sizes, Function<Gains, String> shown) {
    return sizes.stream().map(shown).collect(Collectors.joining(", "));
  }
}
