package org.whittleoracle.conformance.internal.judge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.conformance.internal.judge.Judgement.Diagnosis;

/**
 * Names what accounts for the wrong answers of an implementation.
 *
 * <p>The simplest explanations are tried first: a known slip, lost digits, a slip with a number
 * chosen to fit, and then two slips at once. The one that explains most is named, and its answers
 * are set aside before the next. What is left may still bear the mark of a clipped range, or of a
 * cause of small errors.
 */
final class Diagnoser<P extends Problem> {
  /** Pairs of slips have an arm solved dozens of times, so they are tried only up to this cost. */
  private static final double PAIRS_COST = 0.02;

  /** So many equal answers are a constant, which needs no further explanation. */
  private static final int CONSTANT = 3;

  private final Subject<P> subject;
  private final Samples<P> samples;
  private final @Nullable ClippedRange range;
  private final Set<Sample<P>> left = new LinkedHashSet<>();
  private final Map<Object, List<Sample<P>>> kinds = new LinkedHashMap<>();
  private final Map<String, Diagnosis> found = new LinkedHashMap<>();
  private long explained;
  private boolean anyRight;
  private boolean anySlip;

  Diagnoser(Subject<P> subject) {
    this.subject = subject;
    samples = new Samples<>(subject);
    range = subject.way() == Subject.Way.SEARCH ? new ClippedRange() : null;
  }

  /** Takes the answers for one case, or for the states of one finite arm. */
  void add(List<Attempt<P>> together) {
    for (Attempt<P> attempt : together) {
      anyRight |= !attempt.isWrong();
      if (range != null && Samples.isUsable(attempt)) {
        range.see(attempt);
      }
    }
    samples.add(together);
  }

  /**
   * Returns what explains the wrong answers, once all have come.
   *
   * @param largestError that of any answer, right or wrong
   */
  Judgement.Findings findings(double largestError) {
    left.addAll(samples.kept());
    List<Sample<P>> shuffled = new ArrayList<>(left);
    Collections.shuffle(shuffled, new Random(1));
    for (Sample<P> row : shuffled) {
      kinds.computeIfAbsent(row.attempt.problem().kind(), kind -> new ArrayList<>()).add(row);
    }
    // Some slip may give a constant to a search, as when all rewards are by state.
    boolean constant =
        range != null
            && left.size() >= CONSTANT
            && left.stream().mapToDouble(row -> row.answer() + 0.0).distinct().count() == 1;
    boolean goOn = !constant;
    while (goOn) {
      goOn = !wrongLeft().isEmpty() && nameNext();
    }
    ClippedRange ends = range;
    if (ends != null) {
      Map<Sample<P>, Double> clipped = ends.clipped(left, Slip.code(List.<Slip<P>>of()));
      if (ends.isRightInside(left.size() - clipped.size())) {
        nameClip(clipped, false);
      }
    }
    nameMark(largestError);
    return new Judgement.Findings(
        List.copyOf(found.values()), samples.examined(), samples.examined() - explained, anySlip);
  }

  private List<Sample<P>> wrongLeft() {
    return left.stream().filter(row -> row.isWrong).toList();
  }

  private List<Attempt<P>> attempts(List<Sample<P>> rows) {
    return rows.stream().map(row -> row.attempt).toList();
  }

  private boolean nameNext() {
    if (nameBest(subject.slips().stream().map(List::of).toList(), 0) || nameLostDigits()) {
      return true;
    }
    List<Slip<P>> guesses = subject.guesses(attempts(wrongLeft()));
    return nameBest(guesses.stream().map(List::of).toList(), 1)
        || left.stream().allMatch(row -> row.attempt.problem().cost() <= PAIRS_COST)
            && nameBest(
                pairs(Stream.concat(subject.slips().stream(), guesses.stream()).toList()), 2);
  }

  /** Each pair once, with the outer slip first. Code has only one method. */
  private static <P extends Problem> List<List<Slip<P>>> pairs(List<Slip<P>> all) {
    List<Slip<P>> slips = all.stream().sorted(Comparator.comparing(Slip::stage)).toList();
    List<List<Slip<P>>> pairs = new ArrayList<>();
    for (int k = 0; k < slips.size() && slips.get(k).stage() != Slip.Stage.METHOD; k++) {
      Slip<P> outer = slips.get(k);
      slips.stream()
          .skip(k + 1L)
          .filter(inner -> !inner.mistake().id().equals(outer.mistake().id()))
          .forEach(inner -> pairs.add(List.of(outer, inner)));
    }
    return pairs;
  }

  /** Names the candidate that explains most, if there is evidence for any. */
  private boolean nameBest(List<List<Slip<P>>> candidates, int choices) {
    long wrong = Sample.count(samples.kept(), row -> row.isWrong);
    List<Hypothesis<P>> hypotheses =
        candidates.stream()
            .map(slips -> Hypothesis.of(slips, kinds.values(), left, range))
            .filter(hypothesis -> hypothesis.isEvident(choices, wrong))
            .sorted(Comparator.comparingLong(hypothesis -> -hypothesis.count()))
            .toList();
    if (hypotheses.isEmpty()) {
      return false;
    }
    Hypothesis<P> best = hypotheses.get(0);
    List<String> ids = best.slips.stream().map(slip -> slip.mistake().id()).toList();
    best.slips.forEach(slip -> name(slip.mistake(), best.count(), ""));
    // Formulas are listed with the most specific first. Slips in a search have no such order.
    for (Hypothesis<P> twin : range == null ? List.<Hypothesis<P>>of() : hypotheses) {
      List<Mistake> others = twin.slips.stream().map(Slip::mistake).toList();
      List<String> replaced =
          ids.stream().filter(id -> others.stream().noneMatch(m -> m.id().equals(id))).toList();
      for (Mistake other : others) {
        if (twin.count() == best.count()
            && replaced.size() == 1
            && !found.containsKey(other.id())) {
          name(
              other, best.count(), " Here this gives the same answers as " + replaced.get(0) + ".");
        }
      }
    }
    anySlip = true;
    setAside(best.explained.keySet());
    nameClip(best.clipped, true);
    return true;
  }

  /**
   * Lost digits predict no value, only a size, so they must account for nearly all that is left.
   */
  private boolean nameLostDigits() {
    List<Sample<P>> cancelled = wrongLeft().stream().filter(Sample::isCancelled).toList();
    long rows = Sample.count(cancelled, row -> true);
    if (rows < SmallErrors.NEARLY_ALL * Sample.count(left, row -> row.isWrong)) {
      return false;
    }
    name(WordedMistake.DIGITS_LOST, rows, "");
    setAside(cancelled);
    return true;
  }

  private void nameClip(Map<Sample<P>, Double> clipped, boolean afterSlip) {
    ClippedRange ends = range;
    long rows = Sample.count(clipped.keySet(), row -> row.isWrong);
    if (ends != null && rows > 0) {
      name(ends.describe(clipped.values(), afterSlip), rows, "");
      anySlip = true;
      setAside(clipped.keySet());
    }
  }

  /** Looks for one cause of all that is left. */
  private void nameMark(double largestError) {
    List<Sample<P>> wrong = wrongLeft();
    if (wrong.isEmpty() || subject.way() == Subject.Way.FORMULA) {
      return;
    }
    double largest =
        found.isEmpty() && Double.isFinite(largestError)
            ? largestError
            : wrong.stream().mapToDouble(row -> row.largestError).max().orElse(0);
    Optional<Mistake> cause =
        (found.isEmpty() && anyRight ? subject.mark(attempts(wrong)) : Optional.<Mistake>empty())
            .or(() -> SmallErrors.diagnose(wrong, largest));
    if (cause.isPresent()) {
      name(cause.get(), Sample.count(wrong, row -> true), "");
      setAside(wrong);
    }
  }

  private void name(Mistake mistake, long rows, String remark) {
    found.merge(
        mistake.id(),
        new Diagnosis(mistake.id(), rows, mistake.description() + remark, mistake.fix()),
        (first, more) ->
            new Diagnosis(first.id(), first.rows() + rows, first.mistake(), first.fix()));
  }

  private void setAside(Collection<? extends Sample<P>> rows) {
    explained += Sample.count(rows, row -> row.isWrong);
    rows.forEach(left::remove);
  }
}
