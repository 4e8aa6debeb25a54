package org.whittleoracle.conformance.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/**
 * Which of our cases to put to a program or a formula.
 *
 * @param type only that type, if given
 * @param model only that model, if given; otherwise both of the paper's
 * @param discounted only beta below 1
 * @param ordered only rho0 at most rho1
 * @param hard also the cases that strain doubles
 * @param pinned numbers that replace those of every case, by name: rho0, p, beta and so on
 */
public record CaseScope(
    Optional<ArmType> type,
    Optional<Model> model,
    boolean discounted,
    boolean ordered,
    boolean hard,
    Map<String, Rational> pinned) {
  /** How an arm moves while it rests. */
  public enum Model {
    BASE,
    TWO_WAY,
    OSCILLATING;

    static Model of(Arm arm) {
      return arm.oscillates() ? OSCILLATING : PaperFamily.isBase(arm) ? BASE : TWO_WAY;
    }

    @Override
    public String toString() {
      return EnumNames.of(this);
    }
  }

  /** Returns the cases, the simplest first. */
  public List<Case> cases() {
    List<Case> all =
        model.equals(Optional.of(Model.OSCILLATING)) ? Probes.oscillating() : Probes.cases(hard);
    List<Case> cases =
        Probes.simplestFirst(
            all.stream()
                .filter(c -> c.arm().type() == type.orElse(c.arm().type()))
                .map(this::pin)
                .filter(this::isWanted));
    if (cases.isEmpty()) {
      throw new InputException(
          "the flags leave no case to check; p01 + p10 above 1 needs --model oscillating");
    }
    return cases;
  }

  private boolean isWanted(Case c) {
    return (model.isEmpty() ? !c.arm().oscillates() : Model.of(c.arm()) == model.get())
        && !(discounted && c.criterion().isAverage())
        && !(ordered && c.arm().rho1().isLessThan(c.arm().rho0()));
  }

  private Case pin(Case c) {
    Arm arm = c.arm();
    PaperFamily family = PaperFamily.of(c);
    Rational p = number("p", family.twoWay() ? arm.p01() : arm.totalRate());
    Arm rated = family.arm(number("rho0", arm.rho0()), number("rho1", arm.rho1()), p, arm.p10());
    Rational p10 = number("p10", number("q", rated.p10()));
    return new Case(
        new Arm(arm.type(), rated.rho0(), rated.rho1(), number("p01", rated.p01()), p10),
        new Criterion(number("beta", c.criterion().beta())),
        new Belief(number("belief", c.belief().value())));
  }

  private Rational number(String name, Rational otherwise) {
    return pinned.getOrDefault(name, otherwise);
  }
}
