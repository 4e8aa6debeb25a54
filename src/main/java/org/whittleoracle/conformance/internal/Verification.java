package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.whittleoracle.audit.Family;
import org.whittleoracle.audit.Flags;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.WhittleIndex;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.Solver;

/** Checks the closed forms against value iteration and against the finite-arm solver. */
public final class Verification {
  private static final int MAX_DISAGREEMENTS_KEPT = 5;

  /** Three places keep rates at 0.001 or more and beta at 0.999 or less, as the solver promises. */
  private static final int MOST_PLACES = 3;

  /** The third witness takes cubic time, so it hears one round of the families in this many. */
  private static final int CHAIN_ROUNDS = 4;

  private static final int FAMILIES = Family.ALL.size() + 1;

  private final Function<Case, ClosedForm> forms;

  /**
   * The results for some cases.
   *
   * @param cases how many were checked
   * @param chains how many of them the finite-arm solver also answered
   * @param disagreements how many failed
   * @param widest the widest interval for an index
   * @param first the first few failures
   */
  public record Tally(
      long cases, long chains, long disagreements, double widest, List<Disagreement> first) {
    /** Returns the results of both together. */
    public Tally plus(Tally other) {
      return new Tally(
          cases + other.cases,
          chains + other.chains,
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
   * Checks seeded cases, on the threads of the current pool; the result depends on the seed alone.
   */
  public Map<String, Tally> run(long cases, long seed, Runnable progress) {
    return LongStream.range(0, cases)
        .parallel()
        .mapToObj(
            number -> {
              Map.Entry<String, Tally> result = drawn(seed, number);
              progress.run();
              return result;
            })
        .collect(
            Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Tally::plus, TreeMap::new));
  }

  private Map.Entry<String, Tally> drawn(long seed, long number) {
    long round = number / FAMILIES;
    Draws draws = new Draws(seed, number, 1 + (int) (round % MOST_PLACES));
    int family = Math.floorMod(number, FAMILIES);
    Case c =
        family < Family.ALL.size()
            ? draws.of(Family.ALL.get(Math.max(family, 0)))
            : draws.oscillating();
    Rational subsidy = Rational.ZERO;
    if (!c.arm().oscillates()) {
      subsidy = draws.subsidy(forms.apply(c).lowestSubsidy(), forms.apply(c).highestSubsidy());
    }
    return Map.entry(
        label(c), check(c, subsidy, c.arm().oscillates() || round % CHAIN_ROUNDS == 0, true));
  }

  /** Returns the name of a case's row in the results. */
  public static String label(Case c) {
    return c.arm().oscillates() ? "oscillating" : Family.of(c).toString();
  }

  /** Checks one case by every method; an interval may be wide if the case is out of range. */
  public Tally check(Case c, Rational subsidy) {
    return check(c, subsidy, true, false);
  }

  private Tally check(Case c, Rational subsidy, boolean withChain, boolean inRange) {
    Solver solver = Solver.of(c.arm(), c.criterion());
    Interval index = solver.index(c.belief());
    List<String> faults = new ArrayList<>();
    if (inRange && index.width() > Solver.INDEX_WIDTH) {
      faults.add("the interval " + index + " is wider than promised");
    }
    OptionalDouble chain = withChain ? ChainWitness.index(c) : OptionalDouble.empty();
    if (chain.isPresent()) {
      near(
          "the finite chain's index",
          chain.getAsDouble(),
          index.midpoint(),
          ChainWitness.TOLERANCE + index.width(),
          faults);
    }
    if (!c.arm().oscillates()) {
      compare(c, subsidy, solver, index, faults);
    }
    List<Disagreement> found =
        faults.isEmpty()
            ? List.of()
            : List.of(
                new Disagreement(
                    String.join("; ", faults), "./whittle verify " + Flags.of(c, subsidy)));
    return new Tally(1, chain.isPresent() ? 1 : 0, found.size(), index.width(), found);
  }

  private void compare(
      Case c, Rational subsidy, Solver solver, Interval index, List<String> faults) {
    ClosedForm form = forms.apply(c);
    Rational exact = form.index(c.belief());
    inside("the index", exact, index, faults);
    double fast = WhittleIndex.of(c.arm(), c.criterion()).at(c.belief());
    near("the double index", fast, exact.doubleValue(), WhittleIndex.ACCURACY, faults);
    Values<Rational> values = form.values(c.belief(), subsidy);
    Values<Interval> bounds = solver.values(c.belief(), subsidy);
    inside("the play value", values.play(), bounds.play(), faults);
    inside("the rest value", values.rest(), bounds.rest(), faults);
    inside("the gain", values.gain(), bounds.gain(), faults);
    Rational reachable = subsidy.max(form.lowestSubsidy()).min(form.highestSubsidy());
    inside("the index of the threshold", reachable, solver.index(form.threshold(subsidy)), faults);
  }

  private static void inside(String what, Rational value, Interval bounds, List<String> faults) {
    // A rounded power may put a value just outside an interval that ends exactly at the truth.
    if (!bounds.contains(value)
        && !bounds.contains(value.add(ClosedForm.PRECISION))
        && !bounds.contains(value.subtract(ClosedForm.PRECISION))) {
      faults.add(what + " " + value.doubleValue() + " is outside " + bounds);
    }
  }

  private static void near(
      String what, double value, double expected, double tolerance, List<String> faults) {
    if (!(Math.abs(value - expected) <= tolerance)) {
      faults.add(what + " " + value + " differs from " + expected);
    }
  }
}
