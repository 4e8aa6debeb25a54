package org.whittleoracle.verification;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.whittleoracle.audit.CaseFlags;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * Checks the closed forms against the certified solver and, on a sample of the cases, against
 * textbook value iteration and the finite-arm solver.
 *
 * <p>Cases come in rounds, one from each family. The two costly methods hear rounds that are spread
 * evenly over the run, and no more of them than in a run of the default size.
 */
public final class Verification {
  /** The cases of a run, unless another number is asked for. */
  public static final int DEFAULT_CASES = 18_000;

  private static final int MAX_DISAGREEMENTS_KEPT = 5;

  /** Three places keep rates at 0.001 or more and beta at 0.999 or less, as the solver promises. */
  private static final int MOST_PLACES = 3;

  /** In a run of up to the default size, the finite-arm solver hears one round in this many. */
  private static final int CHAIN_ROUNDS = 4;

  /** In such a run, value iteration hears two rounds in this many: a multiple of the places. */
  private static final int ITERATION_ROUNDS = 30;

  /** The paper's discount. Drawn discounts seldom come this near 1, so some rounds are given it. */
  private static final Criterion PATIENT = Criterion.discounted(0.99);

  /** The paper's eight families, and the oscillating arms. */
  private static final int FAMILIES = PaperFamily.ALL.size() + 1;

  private final Function<Case, ClosedForm> forms;

  /**
   * The results for some cases.
   *
   * @param cases how many were checked
   * @param chains how many of them the finite-arm solver also answered
   * @param valueIteration how many of them value iteration also bounded closely
   * @param disagreements how many failed
   * @param widest the widest interval for an index
   * @param first the first few failures
   */
  public record Tally(
      long cases,
      long chains,
      long valueIteration,
      long disagreements,
      double widest,
      List<Disagreement> first) {
    /** Returns the results of both together. */
    public Tally plus(Tally other) {
      return new Tally(
          cases + other.cases,
          chains + other.chains,
          valueIteration + other.valueIteration,
          disagreements + other.disagreements,
          Math.max(widest, other.widest),
          other.first.isEmpty()
              ? first
              : Stream.concat(first.stream(), other.first.stream())
                  .limit(MAX_DISAGREEMENTS_KEPT)
                  .toList());
    }
  }

  /**
   * One case on which the methods disagree.
   *
   * @param what which quantities differ, and how
   * @param command a command that checks that case alone
   */
  public record Disagreement(String what, String command) {}

  /** Verifies some closed forms; tests pass broken ones. */
  public Verification(Function<Case, ClosedForm> forms) {
    this.forms = forms;
  }

  /** Returns the verification of the closed forms that ship. */
  public static Verification standard() {
    return new Verification(c -> ClosedForm.precise(c.arm(), c.criterion()));
  }

  /**
   * Checks seeded cases, on the threads of the current pool; the result does not depend on the
   * threads.
   */
  public Map<String, Tally> run(long cases, long seed, Runnable progress) {
    long thinning = (cases + DEFAULT_CASES - 1) / DEFAULT_CASES;
    return LongStream.range(0, cases)
        .parallel()
        .mapToObj(
            number -> {
              Map.Entry<String, Tally> result = drawn(seed, number, thinning);
              progress.run();
              return result;
            })
        .collect(
            Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Tally::plus, TreeMap::new));
  }

  private Map.Entry<String, Tally> drawn(long seed, long number, long thinning) {
    long round = number / FAMILIES;
    CaseDraws draws = new CaseDraws(seed, number, 1 + (int) (round % MOST_PLACES));
    int family = Math.floorMod(number, FAMILIES);
    Case c =
        family < PaperFamily.ALL.size()
            ? draws.of(PaperFamily.ALL.get(family))
            : draws.oscillating();
    long sinceIterated = round % (ITERATION_ROUNDS * thinning);
    if (sinceIterated == 0 && !c.criterion().isAverage()) {
      c = new Case(c.arm(), PATIENT, c.belief());
    }
    ClosedForm form = forms.apply(c);
    Rational subsidy = draws.subsidy(form.lowestSubsidy(), form.highestSubsidy());
    return Map.entry(
        label(c),
        check(c, subsidy, form, round % (CHAIN_ROUNDS * thinning) == 0, sinceIterated < 2, true));
  }

  /** Returns the name of a case's row in the results. */
  public static String label(Case c) {
    return c.arm().oscillates() ? "oscillating" : PaperFamily.of(c).toString();
  }

  /** Checks one case by every method; an interval may be wide if the case is out of range. */
  public Tally check(Case c, Rational subsidy) {
    return check(c, subsidy, forms.apply(c), true, true, false);
  }

  private Tally check(
      Case c,
      Rational subsidy,
      ClosedForm form,
      boolean withChain,
      boolean withIteration,
      boolean inRange) {
    Comparison comparison = new Comparison(c, subsidy, form);
    Interval index = comparison.withSolver(inRange);
    boolean chained = withChain && comparison.withFiniteChain();
    boolean iterated = withIteration && comparison.withValueIteration();
    List<Disagreement> found =
        comparison.faults().isEmpty()
            ? List.of()
            : List.of(
                new Disagreement(
                    String.join("; ", comparison.faults()),
                    "./whittle verify " + CaseFlags.of(c, subsidy)));
    return new Tally(1, chained ? 1 : 0, iterated ? 1 : 0, found.size(), index.width(), found);
  }
}
