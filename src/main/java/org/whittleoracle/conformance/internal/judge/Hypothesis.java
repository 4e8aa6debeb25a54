package org.whittleoracle.conformance.internal.judge;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * The answers that one slip, or two together, account for.
 *
 * <p>Slips count only for the kinds of problem in which they give nearly every answer on which they
 * have a say, so chance matches among many wrong answers name nothing. An answer at the end of a
 * search range, where the slips would have gone beyond it, speaks neither for them nor against
 * them.
 */
final class Hypothesis<P extends Problem> {
  /** A kind is given up if under a quarter of this many answers match. */
  private static final int FIRST_TRIES = 16;

  /** Matches that are not sharp can happen by chance, but this many do not. */
  private static final int SEVERAL = 3;

  final List<Slip<P>> slips;

  /** The answers that the slips give. */
  final Map<Sample<P>, Fit> explained = new LinkedHashMap<>();

  /** The answers that stop short at the end of a range, with what the slips alone would give. */
  final Map<Sample<P>, Double> clipped = new LinkedHashMap<>();

  private final Function<P, double[]> code;
  private final @Nullable ClippedRange range;

  private Hypothesis(List<Slip<P>> slips, @Nullable ClippedRange range) {
    this.slips = slips;
    this.range = range;
    code = Slip.code(slips);
  }

  /**
   * Tries some slips.
   *
   * @param kinds the answers of each kind of problem, in a random order
   * @param left those that nothing explains yet
   * @param range the range of the answers, if they come from a search
   */
  static <P extends Problem> Hypothesis<P> of(
      List<Slip<P>> slips,
      Collection<List<Sample<P>>> kinds,
      Set<Sample<P>> left,
      @Nullable ClippedRange range) {
    Hypothesis<P> hypothesis = new Hypothesis<>(slips, range);
    kinds.forEach(peers -> hypothesis.tryOn(peers, left));
    return hypothesis;
  }

  private Fit fit(Sample<P> row, Function<P, double[]> by) {
    return Fit.of(row, by.apply(row.attempt.problem()), range != null);
  }

  private void tryOn(List<Sample<P>> peers, Set<Sample<P>> left) {
    Map<Sample<P>, Fit> fits = new LinkedHashMap<>();
    int tries = 0;
    int matches = 0;
    for (Sample<P> row : peers) {
      if (left.contains(row)) {
        Fit fit = fit(row, code);
        fits.put(row, fit);
        matches += fit.matches() ? 1 : 0;
        tries += fit.applies() && (range == null || !range.isAtAnEnd(row.answer())) ? 1 : 0;
        if (tries >= FIRST_TRIES && 4 * matches < tries) {
          return;
        }
      }
    }
    Map<Sample<P>, Double> cut =
        range == null || matches == 0 ? Map.of() : range.clipped(fits.keySet(), code);
    fits.keySet().removeAll(cut.keySet());
    fits.values().removeIf(fit -> !fit.applies());
    long tried = Sample.count(fits.keySet(), row -> true);
    fits.values().removeIf(fit -> !fit.matches());
    long matched = Sample.count(fits.keySet(), row -> true);
    // The few answers that another mistake leaves over are no evidence of a second one.
    if (matched > 0
        && matched >= SmallErrors.NEARLY_ALL * tried
        && matched + cut.size()
            >= (1 - SmallErrors.NEARLY_ALL)
                * Sample.count(peers, row -> fit(row, code).applies())) {
      explained.putAll(fits);
      clipped.putAll(cut);
    }
  }

  /** Counts the answers that the slips give. */
  @SideEffectFree
  @SuppressWarnings("purity") // With this condition, counting only reads the weights.
  long count() {
    return Sample.count(explained.keySet(), row -> true);
  }

  /**
   * Tells whether the matches are more than chance, and each slip is needed for them.
   *
   * @param choices how many things were chosen to fit, each of which can account for a match
   * @param wrong how many wrong answers there are in all
   */
  boolean isEvident(int choices, long wrong) {
    return isEvident(row -> true, choices, wrong)
        && (slips.size() == 1
            || slips.stream()
                .map(slip -> Slip.code(List.of(slip)))
                .allMatch(alone -> isEvident(row -> !fit(row, alone).matches(), 1, wrong)));
  }

  private boolean isEvident(Predicate<Sample<P>> among, int choices, long wrong) {
    var rows = explained.entrySet().stream().filter(row -> among.test(row.getKey())).toList();
    ToLongFunction<Predicate<Fit>> count =
        which ->
            rows.stream()
                .filter(row -> which.test(row.getValue()))
                .mapToLong(row -> row.getKey().weight)
                .sum();
    long matches = count.applyAsLong(Fit::matches);
    return count.applyAsLong(Fit::clear) > 0
        && 2 * count.applyAsLong(Fit::telling) >= matches
        && (count.applyAsLong(Fit::sharp) > choices
            || matches >= SEVERAL * (1L + choices)
            || choices == 0 && count.applyAsLong(Fit::close) == wrong);
  }
}
