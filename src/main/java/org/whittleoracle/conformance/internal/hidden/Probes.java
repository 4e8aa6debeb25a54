package org.whittleoracle.conformance.internal.hidden;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;
import org.whittleoracle.verification.CaseDraws;
import org.whittleoracle.verification.InputRounding;

/**
 * The cases put to a program, a formula or a lambda: all in plain decimals, the simplest first.
 *
 * <p>A program is started only once, so shrinking is done in advance. Beside random cases there are
 * round ones with one number at a time varied, and the first to fail is the shrunk failure.
 */
public final class Probes {
  private static final long SEED = 1;
  private static final int RANDOM_PER_FAMILY = 130;
  private static final int HARD_PER_FAMILY = 60;
  private static final int OSCILLATING_PER_SCALE = 400;
  private static final int MOST_PLACES = 3;

  /** A double holds beta this near 1 well enough for the default tolerance. */
  private static final int HARD_GAP_ZEROS = 12;

  /** Round cases, as rho0, rho1, p, q, belief and beta. */
  private static final List<String> ROUND =
      List.of("0.2 0.8 0.5 0.1 0.6 0.9", "0.1 0.9 0.2 0.4 0.3 0.5");

  private static final String SWEEP =
      "0 0.001 0.01 0.03 0.05 0.1 0.15 0.2 0.25 0.3 0.4 0.45 0.5 0.55 0.6 0.7 0.75 0.8 0.85 0.9 0.95"
          + " 0.97 0.99 0.999 1";

  /**
   * A case on an edge, or with reversed rewards, makes a confusing example. It is ranked as if it
   * had this many more digits.
   */
  private static final int ODDITY = 3;

  private Probes() {}

  /** Returns the cases, with or without the numerically hard ones. */
  public static List<Case> cases(boolean hard) {
    List<Case> cases = new ArrayList<>();
    for (PaperFamily family : PaperFamily.ALL) {
      ROUND.forEach(round -> sweep(family, numbers(round), cases));
      for (int places = 1; places <= MOST_PLACES; places++) {
        CaseDraws draws = new CaseDraws(SEED, cases.size(), places);
        Stream.generate(() -> draws.of(family)).limit(RANDOM_PER_FAMILY).forEach(cases::add);
      }
    }
    for (PaperFamily family : hard ? PaperFamily.ALL : List.<PaperFamily>of()) {
      CaseDraws draws = new CaseDraws(SEED, cases.size(), 1);
      Stream.generate(() -> draws.hard(family, HARD_GAP_ZEROS))
          .filter(c -> isFair(HiddenCase.of(c)))
          .limit(HARD_PER_FAMILY)
          .forEach(cases::add);
    }
    return inPlainDecimals(cases);
  }

  /** Returns cases with {@code p01 + p10} above 1, which the paper leaves out. */
  public static List<Case> oscillating() {
    List<Case> cases = new ArrayList<>();
    for (int places = 1; places <= MOST_PLACES; places++) {
      CaseDraws draws = new CaseDraws(SEED, -places, places);
      Stream.generate(draws::oscillating).limit(OSCILLATING_PER_SCALE).forEach(cases::add);
    }
    return inPlainDecimals(cases);
  }

  private static List<Case> inPlainDecimals(List<Case> cases) {
    return simplestFirst(
        cases.stream().filter(c -> !c.belief().value().toPlainString().contains("/")));
  }

  /** Returns distinct cases in order of the digits that they take to write. */
  public static List<Case> simplestFirst(Stream<Case> cases) {
    record Rated(Case c, int complexity) {}
    return cases
        .distinct()
        .map(c -> new Rated(c, complexity(c)))
        .sorted(Comparator.comparingInt(Rated::complexity))
        .map(Rated::c)
        .toList();
  }

  private static List<Rational> numbers(String text) {
    return Stream.of(text.split(" ")).map(Rational::parse).toList();
  }

  private static void sweep(PaperFamily family, List<Rational> round, List<Case> cases) {
    for (int field = 0; field < round.size(); field++) {
      for (Rational value : numbers(SWEEP)) {
        List<Rational> n = new ArrayList<>(round);
        n.set(field, value);
        Case c =
            new Case(
                family.arm(n.get(0), n.get(1), n.get(2), n.get(3)),
                family.average() ? Criterion.average() : new Criterion(n.get(5)),
                new Belief(n.get(4)));
        if (!c.arm().oscillates() && PaperFamily.of(c).equals(family)) {
          cases.add(c);
        }
      }
    }
  }

  private static int complexity(Case c) {
    Arm arm = c.arm();
    PaperFamily family = PaperFamily.of(c);
    List<Rational> typed = new ArrayList<>(List.of(arm.rho0(), arm.rho1(), c.belief().value()));
    typed.addAll(family.twoWay() ? List.of(arm.p01(), arm.p10()) : List.of(arm.totalRate()));
    if (!family.average()) {
      typed.add(c.criterion().beta());
    }
    int digits = arm.rho0().isLessThan(arm.rho1()) ? 0 : ODDITY;
    for (Rational number : typed) {
      int length = number.toPlainString().length();
      digits += length == 1 ? ODDITY : length - 2;
    }
    return digits;
  }

  /** Tells whether reading a case into doubles leaves its index well within the tolerance. */
  static boolean isFair(HiddenCase c) {
    return InputRounding.effect(c) < Judge.DEFAULT_TOLERANCE / 10;
  }
}
