package org.whittleoracle.verification;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.verification.TestVector.Group;

/** Draws the conformance vectors, the same on every machine, and confirms each as it goes. */
public final class Vectors {
  /** The version of the files' layout. */
  public static final int FORMAT_VERSION = 1;

  private static final long SEED = 2017;
  private static final int HARD_GAP_ZEROS = 15;

  /** The longest fraction that is published: about 40 digits in each of its parts. */
  private static final int SHORT_BITS = 133;

  /** A hundred times what plain doubles lose on the standard group, relative to the answer. */
  private static final double LEAST_TOLERANCE = 1e-12;

  /** Tolerances are this many times the effect of reading the inputs into doubles. */
  private static final double SAFETY = 100;

  /** A case more sensitive to its inputs than this tests luck, so it is left out. */
  private static final double MOST_TOLERANCE = 1e-7;

  private static final double CONFIRMED_WIDTH = 1e-7;

  /** Nudges the argument, to find answers that jump or are ill-conditioned. */
  private static final Rational NUDGE = Rational.parse("1e-15");

  /** Some vectors; oscillating arms have no families, but are counted in as many parts. */
  private record Batch(Quantity quantity, Group group, int perFamily) {}

  private record Request(String id, Batch batch, Case c, Rational argument, double tolerance) {}

  private Vectors() {}

  /** Returns all vectors. */
  public static List<TestVector> all() {
    return Stream.of(
            new Batch(Quantity.INDEX, Group.STANDARD, 120),
            new Batch(Quantity.PLAY, Group.STANDARD, 20),
            new Batch(Quantity.REST, Group.STANDARD, 40),
            new Batch(Quantity.THRESHOLD, Group.STANDARD, 25),
            new Batch(Quantity.WAIT, Group.STANDARD, 20),
            new Batch(Quantity.INDEX, Group.HARD, 25),
            new Batch(Quantity.INDEX, Group.OSCILLATING, 25),
            new Batch(Quantity.PLAY, Group.OSCILLATING, 5),
            new Batch(Quantity.REST, Group.OSCILLATING, 10),
            new Batch(Quantity.THRESHOLD, Group.OSCILLATING, 10))
        .flatMap(batch -> requests(batch).stream())
        .toList()
        .parallelStream()
        .map(Vectors::answer)
        .toList();
  }

  private static List<Request> requests(Batch batch) {
    List<Request> requests = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    for (long stream = 0; requests.size() < batch.perFamily() * PaperFamily.ALL.size(); stream++) {
      PaperFamily family = PaperFamily.ALL.get(requests.size() / batch.perFamily());
      CaseDraws draws =
          new CaseDraws(SEED + batch.quantity().ordinal(), stream, 1 + (int) (stream % 2));
      Case c =
          switch (batch.group()) {
            case STANDARD -> draws.of(family);
            case HARD -> draws.hard(family, HARD_GAP_ZEROS);
            case OSCILLATING -> draws.oscillating();
          };
      ClosedForm form = ClosedForm.precise(c.arm(), c.criterion());
      Rational argument = draws.subsidy(form.lowestSubsidy(), form.highestSubsidy());
      if (batch.quantity() == Quantity.WAIT) {
        // The paper's K, as it defines it: falling below a threshold.
        c = c.arm().rho1().isLessThan(c.arm().rho0()) ? c.mirror() : c;
        c = new Case(c.arm(), c.criterion(), stream % 4 == 0 ? c.belief() : Belief.ONE);
        argument = draws.inner();
      }
      double tolerance = tolerance(batch.quantity(), c, argument);
      boolean decimal = !c.belief().value().toPlainString().contains("/");
      if (decimal
          && tolerance <= MOST_TOLERANCE
          && seen.add(List.of(c, batch.quantity() == Quantity.INDEX ? "" : argument))) {
        String prefix =
            (batch.group() == Group.STANDARD ? "" : EnumNames.of(batch.group()) + "-")
                + EnumNames.of(batch.quantity());
        String id = String.format(Locale.ROOT, "%s-%04d", prefix, requests.size() + 1);
        requests.add(new Request(id, batch, c, argument, tolerance));
      }
    }
    return requests;
  }

  private static Rational value(Quantity quantity, Case c, Rational argument) {
    ClosedForm form = ClosedForm.precise(c.arm(), c.criterion());
    return quantity.closed(form, c.belief(), argument).orElse(Rational.of(-1));
  }

  /**
   * Returns the error to allow, as a power of ten. A wait is a whole number, and gets 0 unless
   * rounding the inputs changes it.
   */
  private static double tolerance(Quantity quantity, Case c, Rational argument) {
    Rational exact = value(quantity, c, argument);
    Case read = InputRounding.read(c);
    double effect =
        Stream.of(argument.subtract(NUDGE), argument.add(NUDGE))
            .map(nudged -> value(quantity, read, nudged).subtract(exact).abs())
            .reduce(Rational.ZERO, Rational::max)
            .doubleValue();
    if (quantity == Quantity.WAIT) {
      return effect;
    }
    double needed = Math.max(SAFETY * effect, LEAST_TOLERANCE * exact.abs().doubleValue());
    Rational tolerance = Rational.of(LEAST_TOLERANCE);
    while (tolerance.doubleValue() < needed) {
      tolerance = tolerance.multiply(10);
    }
    return tolerance.doubleValue();
  }

  private static TestVector answer(Request request) {
    Quantity quantity = request.batch().quantity();
    Case c = request.c();
    Rational argument = request.argument();
    Optional<Rational> expected =
        quantity.closed(ClosedForm.precise(c.arm(), c.criterion()), c.belief(), argument);
    Rational value = expected.orElse(Rational.of(-1));
    Interval bounds = quantity.bounds(c, argument);
    if (!bounds.contains(value)) {
      throw new IllegalStateException(request.id() + " is outside " + bounds);
    }
    return new TestVector(
        request.id(),
        request.batch().group(),
        quantity,
        c,
        quantity == Quantity.INDEX ? Optional.empty() : Optional.of(argument),
        expected,
        value.bitLength() <= SHORT_BITS && isExact(quantity, c, argument, expected),
        request.tolerance(),
        bounds.width() <= CONFIRMED_WIDTH);
  }

  private static boolean isExact(
      Quantity quantity, Case c, Rational argument, Optional<Rational> value) {
    try {
      return quantity
          .closed(ClosedForm.exact(c.arm(), c.criterion()), c.belief(), argument)
          .equals(value);
    } catch (LimitException tooLong) {
      return false;
    }
  }
}
