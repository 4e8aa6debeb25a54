package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.Evidence;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.Solution;

/** Judges the indices that an implementation gives for finite arms, one arm at a time. */
public final class FiniteJudge {
  /** The words for the usual tolerance. */
  public static final String USUAL = "a tolerance of 1e-9, relative for an index beyond 1";

  /** The solver's own aim, which elimination in doubles meets on everyday arms. */
  private static final double DEFAULT_TOLERANCE = 1e-9;

  /** An error in a row of chances reaches an index through a few sums over the horizon. */
  private static final double INPUT_ERRORS = 8;

  /** Stands for the horizon under average reward. */
  private static final double MIXING_STEPS = 100;

  private static final int PLACES = 10;

  private final OptionalDouble fixed;
  private final Tally tally = new Tally();
  private final FiniteDiagnoser diagnoser = new FiniteDiagnoser();

  /** For each kind of our own arms, how many failed and how many were tried. */
  private final Map<FiniteProbes.Kind, int[]> byKind = new EnumMap<>(FiniteProbes.Kind.class);

  private final Map<String, Long> remarks = new TreeMap<>();
  private long probes;

  /**
   * An arm with its true indices.
   *
   * @param number its place, from 0
   * @param arm the arm
   * @param criterion its criterion
   * @param truth what the solver found
   * @param inputError how far its entries may be from those that were meant, if they were single
   *     precision
   */
  public record Solved(
      long number, FiniteArm arm, Criterion criterion, BoundedSolution truth, double inputError) {
    /** About how many steps count towards a value. */
    double horizon() {
      return criterion.isAverage() ? MIXING_STEPS : 1 / criterion.beta().complement().doubleValue();
    }
  }

  /** Starts with no answers, and perhaps a tolerance that replaces the usual one. */
  public FiniteJudge(OptionalDouble fixed) {
    this.fixed = fixed;
  }

  /** Judges the answers for each state of one of our own arms. */
  public void add(FiniteProbes.Probe probe, List<Answer> answers) {
    Map<Integer, Answer> byState = new TreeMap<>();
    answers.forEach(answer -> byState.put(byState.size(), answer));
    boolean right =
        add(
            new Solved(probes++, probe.arm(), probe.criterion(), probe.truth(), 0),
            byState,
            "echo '" + probe.json() + "' | ./whittle solve -");
    int[] counts = byKind.computeIfAbsent(probe.kind(), kind -> new int[2]);
    counts[0] += right ? 0 : 1;
    counts[1]++;
  }

  /**
   * Judges the answers for some states of an arm, and tells whether none is wrong.
   *
   * @param command gives the true indices, or is empty
   */
  public boolean add(Solved solved, Map<Integer, Answer> answers, String command) {
    if (!(solved.truth().solution() instanceof Solution.Indexable)) {
      addWithoutIndices(solved, answers.values());
      return true;
    } else if (solved.truth().evidence() == Evidence.ESTIMATED) {
      remark("Arms whose true indices are estimated, not certified");
    }
    if (solved.inputError() > 0 && fixed.isEmpty()) {
      remark("Arms in single precision, whose rounding is allowed for");
    }
    List<FiniteDiagnoser.Row> rows = new ArrayList<>();
    answers.forEach(
        (state, answer) -> {
          Bounds bounds = solved.truth().indices().get(state);
          double truth = bounds.value();
          double least = DEFAULT_TOLERANCE + INPUT_ERRORS * solved.inputError() * solved.horizon();
          double tolerance =
              fixed.orElse(
                  answer.printing()
                      + least * (Double.isFinite(truth) ? Math.max(Math.abs(truth), 1) : 0));
          boolean bounded = solved.truth().evidence() != Evidence.ESTIMATED;
          boolean right =
              answer.value() == truth
                  || Double.isFinite(truth) && Math.abs(answer.value() - truth) <= tolerance;
          boolean possible =
              bounded
                  && answer.value() >= bounds.lower() - tolerance
                  && answer.value() <= bounds.upper() + tolerance;
          if (solved.truth().isWide() && possible && bounds.upper() - bounds.lower() > tolerance) {
            tally.undecided();
          } else if (right || possible) {
            tally.right(answer.value(), truth);
          } else {
            tally.wrong(
                answer,
                truth,
                () ->
                    new Judgement.Place(
                        Map.of("arm", solved.number(), "state", (long) state),
                        "arm " + solved.number() + ", state " + state,
                        command,
                        PLACES));
          }
          rows.add(
              new FiniteDiagnoser.Row(
                  solved, state, answer, truth, tolerance, !right && !possible));
        });
    diagnoser.add(rows);
    return rows.stream().noneMatch(FiniteDiagnoser.Row::wrong);
  }

  /**
   * Where there is no index, NaN is the right answer, and a number can be neither right nor wrong.
   */
  private void addWithoutIndices(Solved solved, Collection<Answer> answers) {
    boolean refuted = solved.truth().solution() instanceof Solution.NotIndexable;
    remark(
        refuted
            ? "Arms that are not indexable, where NaN passes and a number is undecided"
            : "Arms that solve leaves undecided");
    for (Answer answer : answers) {
      if (refuted && Double.isNaN(answer.value())) {
        tally.right(Double.NaN, Double.NaN);
      } else {
        tally.undecided();
      }
    }
  }

  /** Counts one more of something that a reader should know of. */
  public void remark(String what) {
    remarks.merge(what, 1L, Long::sum);
  }

  /** Returns the judgement, as {@link Judge#finish} does. */
  public Judgement finish(String precision, boolean rounded) {
    List<String> failing = new ArrayList<>();
    byKind.forEach(
        (kind, counts) -> {
          if (counts[0] > 0) {
            failing.add(EnumNames.of(kind) + " " + counts[0] + " of " + counts[1]);
          }
        });
    return tally.finish(
        precision,
        rounded,
        failing.isEmpty()
            ? Optional.empty()
            : Optional.of("on arms of these kinds: " + String.join(", ", failing)),
        diagnoser.findings(tally.largestError()),
        remarks.entrySet().stream()
            .map(remark -> remark.getKey() + ": " + remark.getValue() + ".")
            .toList());
  }
}
