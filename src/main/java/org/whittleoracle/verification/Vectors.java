package org.whittleoracle.verification;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.whittleoracle.family.Families;
import org.whittleoracle.family.GeneralType;
import org.whittleoracle.formula.ClosedForm;
import org.whittleoracle.formula.RevealingForm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;
import org.whittleoracle.verification.TestVector.Group;

/** Draws the conformance vectors, the same on every machine, and confirms each as it goes. */
public final class Vectors {
  /** The version of the files' layout. */
  public static final int FORMAT_VERSION = 1;

  private static final long SEED = 2017;
  private static final int HARD_GAP_ZEROS = 15;

  /** Half of the cases have numbers of one decimal place, and half of two. */
  private static final int MOST_PLACES = 2;

  /** Some vectors; oscillating arms have no families, but are counted in as many parts. */
  private record Batch(Quantity quantity, Group group, int perFamily) {}

  /** Draws the request for a place in a batch, counted from 0, from one of many streams. */
  private interface Draw {
    Optional<VectorRequest> request(int place, long stream);
  }

  private Vectors() {}

  /** Returns the vectors of the paper's arms. */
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
        .flatMap(
            batch ->
                answered(
                    "",
                    batch.perFamily() * PaperFamily.ALL.size(),
                    (place, stream) -> Optional.of(ofThePaper(batch, place, stream))))
        .toList();
  }

  /** Returns the vectors of the other families, for arms that a play reveals. */
  public static List<TestVector> revealing() {
    List<Batch> batches =
        List.of(
            new Batch(Quantity.INDEX, Group.STANDARD, 120),
            new Batch(Quantity.PLAY, Group.STANDARD, 20),
            new Batch(Quantity.REST, Group.STANDARD, 20),
            new Batch(Quantity.THRESHOLD, Group.STANDARD, 20),
            new Batch(Quantity.INDEX, Group.HARD, 20),
            new Batch(Quantity.INDEX, Group.OSCILLATING, 50));
    return Families.GENERAL.stream()
        .flatMap(
            type ->
                batches.stream()
                    .flatMap(
                        batch ->
                            answered(
                                type.name() + "-",
                                batch.perFamily(),
                                (place, stream) -> ofType(type, batch, place, stream))))
        .toList();
  }

  private static Stream<TestVector> answered(String prefix, int count, Draw draw) {
    List<VectorRequest> requests = new ArrayList<>();
    Set<Object> seen = new HashSet<>();
    for (long stream = 0; requests.size() < count; stream++) {
      draw.request(requests.size(), stream)
          .filter(request -> request.isFair() && seen.add(request.question()))
          .ifPresent(requests::add);
    }
    return IntStream.range(0, count)
        .parallel()
        .mapToObj(place -> requests.get(place).answer(prefix + requests.get(place).id(place + 1)))
        .toList()
        .stream();
  }

  private static CaseDraws draws(Batch batch, long stream) {
    return new CaseDraws(
        SEED + batch.quantity().ordinal(), stream, 1 + (int) (stream % MOST_PLACES));
  }

  private static VectorRequest ofThePaper(Batch batch, int place, long stream) {
    PaperFamily family = PaperFamily.ALL.get(place / batch.perFamily());
    CaseDraws draws = draws(batch, stream);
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
    return new VectorRequest(
        batch.group(), batch.quantity(), c.arm().type().name(), HiddenCase.of(c), argument);
  }

  /** One place in three is for average reward. Empty if the draw is not of the batch's group. */
  private static Optional<VectorRequest> ofType(
      GeneralType type, Batch batch, int place, long stream) {
    HiddenDraws draws = new HiddenDraws(draws(batch, stream));
    HiddenArm arm = type.arm(draws.numbers(type.varied(), false, batch.group() == Group.HARD));
    boolean oscillates = arm.memory().signum() < 0;
    if (oscillates != (batch.group() == Group.OSCILLATING) || !HiddenDraws.mixes(arm)) {
      return Optional.empty();
    }
    HiddenCase c = new HiddenCase(arm, draws.criterion(place % 3 == 2), draws.belief(arm));
    Rational subsidy = draws.subsidy(c);
    // At just this subsidy, the values of average reward can be undecided.
    boolean knifeEdge =
        RevealingForm.precise(arm, c.criterion())
            .index(arm.fixedPoint(c.belief()))
            .fraction()
            .equals(subsidy);
    return knifeEdge
        ? Optional.empty()
        : Optional.of(new VectorRequest(batch.group(), batch.quantity(), type.name(), c, subsidy));
  }
}
