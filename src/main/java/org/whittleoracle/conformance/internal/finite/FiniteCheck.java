package org.whittleoracle.conformance.internal.finite;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Attempt;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.conformance.internal.judge.Slip;
import org.whittleoracle.conformance.internal.judge.Subject;
import org.whittleoracle.conformance.internal.judge.Truth;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.solver.finite.BoundedSolution;
import org.whittleoracle.solver.finite.Bounds;
import org.whittleoracle.solver.finite.FiniteArm;
import org.whittleoracle.solver.finite.Solution;

/** Puts the answers for finite arms before the judge, one arm at a time. */
public final class FiniteCheck {
  /** The words for the usual tolerance. */
  public static final String USUAL = "a tolerance of 1e-9, relative for an index beyond 1";

  /** The solver's own aim, which elimination in doubles meets on everyday arms. */
  private static final double DEFAULT_TOLERANCE = 1e-9;

  /** An error in a row of chances reaches an index through a few sums over the horizon. */
  private static final double INPUT_ERRORS = 8;

  private static final int PLACES = 10;

  private record Code(List<Slip<FiniteProblem>> slips) implements Subject<FiniteProblem> {
    @Override
    public Way way() {
      return Way.SEARCH;
    }

    @Override
    public List<Slip<FiniteProblem>> guesses(List<Attempt<FiniteProblem>> wrong) {
      return OtherDiscounts.guesses(wrong);
    }
  }

  private final OptionalDouble fixed;
  private final Judge<FiniteProblem> judge =
      new Judge<>(
          new Code(Stream.of(FiniteMistake.values()).flatMap(m -> m.slips().stream()).toList()));

  /** For each kind of our own arms, how many failed and how many were tried. */
  private final Map<FiniteProbes.Kind, int[]> byKind = new EnumMap<>(FiniteProbes.Kind.class);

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
      long number, FiniteArm arm, Criterion criterion, BoundedSolution truth, double inputError) {}

  /** Starts with no answers, and perhaps a tolerance that replaces the usual one. */
  public FiniteCheck(OptionalDouble fixed) {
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
  public boolean add(Solved written, Map<Integer, Answer> answers, String command) {
    Solved solved = asMeant(written, answers);
    BoundedSolution found = solved.truth();
    if (found.solution() instanceof Solution.NotIndexable) {
      remark(
          "Arms that are not indexable, where NaN passes, and a number is judged only in a state with just one crossing");
    } else if (found.solution() instanceof Solution.Undecided) {
      remark("Arms that solve leaves undecided");
    }
    if (solved.inputError() > 0 && fixed.isEmpty()) {
      remark("Arms in single precision, whose rounding is allowed for");
    }
    SolvedArm arm = new SolvedArm(solved.arm(), solved.criterion(), found.indices());
    List<Attempt<FiniteProblem>> attempts = new ArrayList<>();
    answers.forEach(
        (state, answer) -> {
          Truth truth = truth(solved, state, answer);
          attempts.add(
              new Attempt<>(
                  new FiniteProblem(arm, state),
                  answer,
                  truth,
                  tolerance(solved, answer, truth.value()),
                  () ->
                      new Judgement.Place(
                          Map.of("arm", solved.number(), "state", (long) state),
                          "arm " + solved.number() + ", state " + state,
                          command,
                          PLACES)));
        });
    judge.add(attempts);
    return attempts.stream().noneMatch(Attempt::isWrong);
  }

  private double tolerance(Solved solved, Answer answer, double truth) {
    double least =
        DEFAULT_TOLERANCE
            + INPUT_ERRORS * solved.inputError() * SolvedArm.horizon(solved.criterion());
    return fixed.orElse(
        answer.printing() + least * (Double.isFinite(truth) ? Math.max(Math.abs(truth), 1) : 0));
  }

  /**
   * Returns the arm without the rounding noise of its entries, if the answers fit that one alone.
   */
  private Solved asMeant(Solved written, Map<Integer, Answer> answers) {
    if (!fits(written, written.truth(), answers)) {
      Optional<BoundedSolution> meant =
          FiniteNoise.solvedWithout(written.arm(), written.criterion(), written.truth());
      if (meant.isPresent() && fits(written, meant.get(), answers)) {
        remark(
            "Arms judged as by solve --denoise, since rounding noise in their entries moves the limit");
        return new Solved(
            written.number(),
            written.arm(),
            written.criterion(),
            meant.get(),
            written.inputError());
      }
    }
    return written;
  }

  private boolean fits(Solved solved, BoundedSolution truth, Map<Integer, Answer> answers) {
    List<Bounds> indices = truth.indices();
    return !indices.isEmpty()
        && answers.entrySet().stream()
            .allMatch(
                given -> {
                  double index = indices.get(given.getKey()).value();
                  double value = given.getValue().value();
                  return value == index
                      || Math.abs(value - index) <= tolerance(solved, given.getValue(), index);
                });
  }

  /**
   * Where an arm is not indexable, NaN is a right answer for any state. A number can be right or
   * wrong only for a state that is known to change its action just once.
   */
  private Truth truth(Solved solved, int state, Answer answer) {
    BoundedSolution found = solved.truth();
    if (found.solution() instanceof Solution.Undecided) {
      return Truth.UNKNOWN;
    } else if (found.solution() instanceof Solution.NotIndexable) {
      if (Double.isNaN(answer.value())) {
        return Truth.NO_INDEX;
      } else if (found.isWide()
          || found.crossings().get(state).size() > 1
          || mayBeHiddenCrossing(solved, state, answer)) {
        return Truth.UNKNOWN;
      }
    }
    Bounds at = found.crossings().get(state).get(0);
    return new Truth(
        at.value(), at.lower(), at.upper(), true, found.isWide() ? 0 : Double.POSITIVE_INFINITY);
  }

  /** Whether an answer misses a state's known crossing, but lies in a tie that may hide another. */
  private boolean mayBeHiddenCrossing(Solved solved, int state, Answer answer) {
    double value = answer.value();
    double tolerance = tolerance(solved, answer, value);
    Predicate<Bounds> holds =
        range -> range.lower() - tolerance <= value && value <= range.upper() + tolerance;
    return !holds.test(solved.truth().crossings().get(state).get(0))
        && solved.truth().ties().stream().anyMatch(holds);
  }

  /** Counts one more of something that a reader should know of. */
  public void remark(String what) {
    judge.remark(what);
  }

  /**
   * Returns the judgement, given in words how near an answer had to be, and whether its digits set
   * that.
   */
  public Judgement finish(String precision, boolean rounded) {
    List<String> failing = new ArrayList<>();
    byKind.forEach(
        (kind, counts) -> {
          if (counts[0] > 0) {
            failing.add(EnumNames.of(kind) + " " + counts[0] + " of " + counts[1]);
          }
        });
    return judge.finish(
        precision,
        rounded,
        failing.isEmpty()
            ? Optional.empty()
            : Optional.of("on arms of these kinds: " + String.join(", ", failing)));
  }
}
