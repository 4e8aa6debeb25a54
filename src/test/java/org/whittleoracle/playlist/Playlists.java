package org.whittleoracle.playlist;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Provide;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.number.Rational;
import org.whittleoracle.testing.Generators;

/** Catalogues for properties. */
interface Playlists extends Generators {
  static Arbitrary<Item> items(Arbitrary<Arm> arms, Arbitrary<Rational> beliefs) {
    return Combinators.combine(arms, beliefs)
        .as((arm, belief) -> Item.of("", arm, new Belief(belief)));
  }

  static Arbitrary<Item> anyItems() {
    return items(Generators.arms(Generators.probabilities()), Generators.probabilities());
  }

  /** Few distinct numbers, so that equal limits, equal arms and exact ties are common. */
  static Arbitrary<Item> similarItems() {
    Arbitrary<Arm> arms =
        Combinators.combine(
                Arbitraries.of(ArmType.A, ArmType.A, ArmType.A, ArmType.A, ArmType.B),
                Arbitraries.of(0.1, 0.4, 0.7),
                Arbitraries.of(0.1, 0.5, 0.75, 1.0))
            .as(
                (type, rho0, p) ->
                    type == ArmType.A ? Arm.typeA(rho0, 0.7, p) : Arm.typeB(rho0, 0.69, p));
    return items(arms, Generators.steps(1, 4, 4));
  }

  static List<Integer> take(Scheduler scheduler, int steps) {
    return IntStream.range(0, steps).mapToObj(step -> scheduler.next()).toList();
  }

  @Provide
  default Arbitrary<List<Item>> catalogues() {
    return Arbitraries.oneOf(
        anyItems().list().ofMinSize(1).ofMaxSize(8),
        similarItems().list().ofMinSize(2).ofMaxSize(40),
        Arbitraries.oneOf(anyItems(), similarItems()).list().ofMinSize(30).ofMaxSize(110));
  }

  @Provide
  default Arbitrary<List<Item>> smallCatalogues() {
    return anyItems().list().ofMinSize(1).ofMaxSize(4);
  }

  @Provide
  default Arbitrary<Criterion> criteria() {
    return Arbitraries.of(0.0, 0.5, 0.9, 0.99, 1.0).map(Criterion::discounted);
  }
}
