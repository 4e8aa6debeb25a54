package org.whittleoracle.conformance.internal.judge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/**
 * Chooses the answers that a diagnosis looks at. All the answers for an arm are examined if one is
 * wrong, while the budget lasts. Of very many, only some of each pattern are kept, and stand for
 * the rest. A pattern is the fit of every single slip, so the count for a single slip stays exact.
 */
final class Samples<P extends Problem> {
  /** So many answers are all kept. They take some tens of megabytes. */
  private static final int ALL_KEPT = 10_000;

  private static final int KEPT_OF_EACH_PATTERN = 50;

  private final Subject<P> subject;
  private final List<Function<P, double[]>> slips;
  private final List<Sample<P>> kept = new ArrayList<>();
  private final Map<List<Object>, List<Sample<P>>> byPattern = new HashMap<>();
  private final Random random = new Random(1);
  private double previousAnswer = Double.NaN;
  private double worstError;
  private double spent;
  private long examined;

  Samples(Subject<P> subject) {
    this.subject = subject;
    slips = subject.slips().stream().map(slip -> Slip.code(List.of(slip))).toList();
  }

  void add(List<Attempt<P>> together) {
    long wrong = 0;
    double error = 0;
    for (Attempt<P> attempt : together) {
      wrong += attempt.isWrong() ? 1 : 0;
      error = attempt.isWrong() && isUsable(attempt) ? Math.max(error, attempt.error()) : error;
    }
    // An arm that sets a new worst error is shown to the reader, so it gets a second budget.
    boolean examines = wrong > 0 && spent < (error > worstError ? 2 : 1);
    if (examines) {
      examined += wrong;
      spent += together.get(0).problem().cost();
      worstError = Math.max(worstError, error);
    }
    for (Attempt<P> attempt : together) {
      if (examines && isUsable(attempt)) {
        keep(new Sample<>(attempt, previousAnswer));
      }
      previousAnswer = attempt.answer().value();
    }
  }

  static boolean isUsable(Attempt<?> attempt) {
    return Double.isFinite(attempt.error()) && Double.isFinite(attempt.problem().index());
  }

  private void keep(Sample<P> row) {
    if (kept.size() < ALL_KEPT) {
      kept.add(row);
      return;
    }
    List<Sample<P>> alike = byPattern.computeIfAbsent(pattern(row), absent -> new ArrayList<>());
    if (alike.size() < KEPT_OF_EACH_PATTERN) {
      alike.add(row);
      kept.add(row);
    } else {
      Sample<P> standIn = alike.get(random.nextInt(alike.size()));
      standIn.weight++;
      standIn.largestError = Math.max(standIn.largestError, row.largestError);
    }
  }

  private List<Object> pattern(Sample<P> row) {
    P problem = row.attempt.problem();
    List<Object> pattern = new ArrayList<>(List.of(problem.kind(), row.isWrong, row.isCancelled()));
    for (Function<P, double[]> slip : slips) {
      pattern.add(Fit.of(row, slip.apply(problem), subject.way() == Subject.Way.SEARCH));
    }
    return pattern;
  }

  /** Returns the answers that are kept, in the order in which they came. */
  List<Sample<P>> kept() {
    return List.copyOf(kept);
  }

  /** Returns how many wrong answers were examined, even if no mistake could be tried on them. */
  long examined() {
    return examined;
  }
}
