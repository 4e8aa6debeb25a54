package org.whittleoracle.conformance.internal.hidden;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.whittleoracle.family.Family;
import org.whittleoracle.family.GeneralType;
import org.whittleoracle.family.Given;
import org.whittleoracle.family.PaperType;
import org.whittleoracle.family.Parameter;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.model.internal.EnumNames;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/**
 * Which of our cases to put to a program or a formula.
 *
 * @param family only that family, if given; otherwise types A and B
 * @param model only that model, if given; otherwise all, but for oscillating arms of type A or B
 * @param discounted only beta below 1
 * @param ordered only rho0 at most rho1
 * @param hard also the cases that strain doubles
 * @param pinned numbers that replace those of every arm
 * @param criterion the criterion of every case, if given
 * @param belief gives the belief of every case from its arm, if given
 */
public record CaseScope(
    Optional<Family> family,
    Optional<Model> model,
    boolean discounted,
    boolean ordered,
    boolean hard,
    Given pinned,
    Optional<Criterion> criterion,
    Optional<Function<HiddenArm, Belief>> belief) {
  /**
   * Code for arms with no closed form iterates, and so do we, so only this many cases are tried.
   */
  private static final int MAX_WITH_NOISE = 100;

  /** Past this discount an arm with no closed form gets wide bounds, and takes long. */
  private static final Rational MAX_NOISY_BETA = Rational.of(95, 100);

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
  public List<Question> questions() {
    List<Question> all =
        family.isPresent() && family.get() instanceof GeneralType general
            ? ofType(general)
            : ofThePaper();
    if (!all.stream().allMatch(question -> question.c().arm().isRevealing())) {
      List<Question> quick =
          all.stream()
              .filter(
                  q ->
                      criterion.isPresent() || !MAX_NOISY_BETA.isLessThan(q.c().criterion().beta()))
              .toList();
      int stride = (quick.size() + MAX_WITH_NOISE - 1) / MAX_WITH_NOISE;
      all =
          IntStream.range(0, quick.size())
              .filter(k -> k % stride == 0)
              .mapToObj(quick::get)
              .toList();
    }
    if (all.isEmpty()) {
      throw new InputException(
          "the flags leave no case to check; p01 + p10 above 1 needs --model oscillating");
    }
    return all;
  }

  private HiddenCase pinnedCase(HiddenArm arm, Criterion drawn, Belief start) {
    return new HiddenCase(
        arm, criterion.orElse(drawn), belief.isPresent() ? belief.get().apply(arm) : start);
  }

  private boolean isWanted(HiddenCase c) {
    return !(discounted && c.criterion().isAverage())
        && !(ordered && c.arm().rho1().isLessThan(c.arm().rho0()));
  }

  private List<Question> ofType(GeneralType type) {
    if (model.equals(Optional.of(Model.BASE))) {
      throw new InputException("model: base goes only with types A and B");
    }
    return HiddenProbes.of(type, hard).stream()
        .map(
            probe -> {
              HiddenArm arm = type.arm(probe.numbers().with(pinned.numbers()));
              return pinnedCase(arm, probe.criterion(), probe.belief());
            })
        .filter(
            c ->
                isWanted(c)
                    && (model.isEmpty()
                        || (c.arm().memory().signum() < 0) == (model.get() == Model.OSCILLATING)))
        .distinct()
        .map(c -> Question.of(c, Optional.empty(), Given.of(c.arm(), type.varied())))
        .toList();
  }

  private List<Question> ofThePaper() {
    List<Case> all =
        model.equals(Optional.of(Model.OSCILLATING)) ? Probes.oscillating() : Probes.cases(hard);
    List<Case> cases =
        Probes.simplestFirst(
            all.stream()
                .filter(c -> family.isEmpty() || family.get().equals(new PaperType(c.arm().type())))
                .map(this::pin)
                .filter(
                    c -> model.isEmpty() ? !c.arm().oscillates() : Model.of(c.arm()) == model.get())
                .filter(c -> isWanted(HiddenCase.of(c))));
    boolean base = cases.stream().allMatch(c -> PaperFamily.isBase(c.arm()));
    return cases.stream().map(c -> question(c, base)).toList();
  }

  /** Cases that are all of the base model get its column p. */
  private Question question(Case c, boolean base) {
    HiddenArm reset = HiddenArm.of(c.arm());
    Given sent =
        base
            ? Given.of(reset, List.of(Parameter.RHO0, Parameter.RHO1))
                .with(Map.of(Parameter.P, c.arm().totalRate()))
            : Given.of(
                reset, List.of(Parameter.RHO0, Parameter.RHO1, Parameter.P01, Parameter.P10));
    if (pinned.or(Parameter.EPSILON, 0).signum() != 0) {
      sent = sent.with(Map.of(Parameter.EPSILON, pinned.get(Parameter.EPSILON)));
    }
    // The flags that the case has not yet taken in can only contradict its type.
    Map<Parameter, Rational> others = new HashMap<>(pinned.numbers());
    Family type = new PaperType(c.arm().type());
    type.takes().forEach(others::remove);
    HiddenCase whole = new HiddenCase(type.arm(sent.with(others)), c.criterion(), c.belief());
    return Question.of(whole, Optional.of(c.arm().type()), sent);
  }

  private Case pin(Case c) {
    Arm arm = c.arm();
    PaperFamily setting = PaperFamily.of(c);
    Rational p = pinned.or(Parameter.P, setting.twoWay() ? arm.p01() : arm.totalRate());
    Arm rated =
        setting.arm(
            pinned.or(Parameter.RHO0, arm.rho0()),
            pinned.or(Parameter.RHO1, arm.rho1()),
            p,
            arm.p10());
    Rational p10 = pinned.or(Parameter.P10, pinned.or(Parameter.Q, rated.p10()));
    Arm moved =
        new Arm(arm.type(), rated.rho0(), rated.rho1(), pinned.or(Parameter.P01, rated.p01()), p10);
    HiddenCase at = pinnedCase(HiddenArm.of(moved), c.criterion(), c.belief());
    return new Case(moved, at.criterion(), at.belief());
  }
}
