package org.whittleoracle.verification;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.whittleoracle.family.Description;
import org.whittleoracle.family.Families;
import org.whittleoracle.family.Family;
import org.whittleoracle.family.GeneralType;
import org.whittleoracle.family.PaperType;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.grid.GridSolver;

/**
 * Checks the closed forms against the certified solver and, on a sample of the cases, against
 * textbook value iteration and the finite-arm solver. Arms with no closed form are solved in two
 * ways.
 *
 * <p>The paper's cases come in rounds, one from each family, and the two costly methods are run on
 * some rounds. The other families need those methods for every case, so they get one round in each
 * block of the paper's. A run larger than the default spreads the same costly work over all its
 * cases.
 */
public final class Verification {
  /** The cases of a run, unless another number is asked for. */
  public static final int DEFAULT_CASES = 18_000;

  private static final int MAX_DISAGREEMENTS_KEPT = 5;

  /** Three places keep rates at 0.001 or more and beta at 0.999 or less, as the solver promises. */
  private static final int MOST_PLACES = 3;

  /** In a run of up to the default size, the finite-arm solver checks one round in this many. */
  private static final int CHAIN_ROUNDS = 4;

  /** In such a run, value iteration checks two rounds in this many: a multiple of the places. */
  private static final int ITERATION_ROUNDS = 30;

  /** The paper's discount. Drawn discounts seldom come this near 1, so some rounds are given it. */
  private static final Criterion PATIENT = Criterion.discounted(0.99);

  /** The paper's eight families, and the oscillating arms. */
  private static final int FAMILIES = PaperFamily.ALL.size() + 1;

  /** In such a run, the other families get one round for this many of the paper's. */
  private static final int BLOCK_ROUNDS = 60;

  /** Value iteration bounds an index closely at rates from 0.01 and discounts up to 0.99. */
  private static final int OTHER_PLACES = 2;

  /** A row of the results beyond the paper's, and how its cases are drawn. */
  private record Lane(String label, Function<HiddenDraws, HiddenCase> draw) {}

  private static final List<Lane> LANES = lanes();

  private final UnaryOperator<HiddenCase> distortion;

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

  /** Verifies the answers to other cases than those drawn, so that a test can see it fail. */
  public Verification(UnaryOperator<HiddenCase> distortion) {
    this.distortion = distortion;
  }

  /** Returns the verification of the closed forms and the solvers that ship. */
  public static Verification standard() {
    return new Verification(UnaryOperator.identity());
  }

  private static List<Lane> lanes() {
    List<Lane> lanes = new ArrayList<>();
    for (boolean average : new boolean[] {false, true}) {
      for (GeneralType family : Families.GENERAL) {
        lanes.add(
            new Lane(label(family.name(), average), draws -> draws.of(family, false, average)));
        if (family.hasNoisyArms()) {
          lanes.add(new Lane(label("noisy", average), draws -> draws.of(family, true, average)));
        }
      }
      lanes.add(new Lane(label("dual-speed", average), draws -> draws.dualSpeed(average)));
    }
    return List.copyOf(lanes);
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
    long ofThePaper = BLOCK_ROUNDS * thinning * FAMILIES;
    long block = number / (ofThePaper + LANES.size());
    // The other families follow the first round of a block, so that a short run has them all.
    long place = number % (ofThePaper + LANES.size()) - FAMILIES;
    if (place < 0 || place >= LANES.size()) {
      return ofThePaper(seed, number - LANES.size() * (place < 0 ? block : block + 1), thinning);
    }
    Lane lane = LANES.get((int) place);
    HiddenDraws draws = new HiddenDraws(seed, -1 - number, 1 + (int) (block % OTHER_PLACES));
    HiddenCase c = lane.draw().apply(draws);
    return Map.entry(lane.label(), check(c, draws.subsidy(c)));
  }

  private Map.Entry<String, Tally> ofThePaper(long seed, long number, long thinning) {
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
    ClosedForm form = ClosedForm.precise(c.arm(), c.criterion());
    Rational subsidy = draws.subsidy(form.lowestSubsidy(), form.highestSubsidy());
    return Map.entry(
        label(c),
        check(
            HiddenCase.of(c),
            subsidy,
            round % (CHAIN_ROUNDS * thinning) == 0,
            sinceIterated < 2,
            true));
  }

  /**
   * Adds up the rows of a run. The widest interval is taken from the paper's arms that reset, if
   * the run has any, since their solver alone promises a width.
   */
  public static Tally total(Map<String, Tally> rows) {
    Tally all = rows.values().stream().reduce(Tally::plus).orElseThrow();
    double widest =
        rows.entrySet().stream()
            .filter(row -> LANES.stream().noneMatch(lane -> lane.label().equals(row.getKey())))
            .mapToDouble(row -> row.getValue().widest())
            .max()
            .orElse(all.widest());
    return new Tally(
        all.cases(), all.chains(), all.valueIteration(), all.disagreements(), widest, all.first());
  }

  /** Returns the name of a case's row in the results. */
  public static String label(HiddenCase c) {
    Family family = Description.of(c.arm()).family();
    boolean paper = family instanceof PaperType;
    String name = paper ? "dual-speed" : c.arm().isRevealing() ? family.name() : "noisy";
    return c.asPaperCase().map(Verification::label).orElse(label(name, c.criterion().isAverage()));
  }

  private static String label(Case c) {
    return c.arm().oscillates() ? "oscillating" : PaperFamily.of(c).toString();
  }

  private static String label(String family, boolean average) {
    return family + (average ? " average" : " discounted");
  }

  /** Checks one case by every method; an interval may be wide if the case is out of range. */
  public Tally check(HiddenCase c, Rational subsidy) {
    if (c.arm().isRevealing()) {
      return check(c, subsidy, true, true, false);
    }
    HiddenCase solved = distortion.apply(c);
    NoisyComparison found =
        NoisyComparison.of(c, subsidy, GridSolver.of(solved.arm(), solved.criterion()));
    return tally(c, subsidy, found.faults(), found.width(), false, found.confirmed());
  }

  private Tally check(
      HiddenCase c, Rational subsidy, boolean withChain, boolean withIteration, boolean inRange) {
    HiddenCase solved = distortion.apply(c);
    Comparison comparison =
        new Comparison(c, subsidy, RevealingForm.precise(solved.arm(), solved.criterion()));
    c.arm()
        .asPaperArm()
        .ifPresentOrElse(arm -> comparison.withSolver(arm, inRange), comparison::withThreshold);
    comparison.withDoubles();
    boolean chained = withChain && comparison.withFiniteChain();
    boolean iterated = withIteration && comparison.withValueIteration();
    return tally(c, subsidy, comparison.faults(), comparison.width(), chained, iterated);
  }

  private static Tally tally(
      HiddenCase c,
      Rational subsidy,
      List<String> faults,
      double width,
      boolean chained,
      boolean iterated) {
    List<Disagreement> found =
        faults.isEmpty()
            ? List.of()
            : List.of(
                new Disagreement(
                    String.join("; ", faults),
                    "./whittle verify " + Description.flags(c, subsidy)));
    return new Tally(1, chained ? 1 : 0, iterated ? 1 : 0, found.size(), width, found);
  }
}
