package org.whittleoracle.formula;

import java.util.OptionalLong;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Rational;

/** The closed forms behind {@link RevealingForm}, which documents each method. */
interface Form {
  @SideEffectFree
  Side side();

  @SideEffectFree
  ExtendedRational index(Belief belief);

  @SideEffectFree
  Belief threshold(Rational subsidy);

  @SideEffectFree
  Values<ExtendedRational> values(Belief belief, Rational subsidy);

  @SideEffectFree
  Rational rewardPerStep(Belief belief, Rational subsidy);

  @SideEffectFree
  OptionalLong waitSteps(Belief from, Belief threshold);

  /** The shorter formulas of an arm of type A or B, which give the same results sooner. */
  record OfThePaper(Arm arm, Criterion criterion, ClosedForm form) implements Form {
    /** Holds the parts as given. */
    @SideEffectFree
    public OfThePaper {}

    @Override
    @SideEffectFree
    public Side side() {
      return arm.rho1().isLessThan(arm.rho0()) ? Side.ABOVE : Side.BELOW;
    }

    @Override
    @SideEffectFree
    public ExtendedRational index(Belief belief) {
      return ExtendedRational.of(form.index(belief));
    }

    @Override
    @SideEffectFree
    public Belief threshold(Rational subsidy) {
      return form.threshold(subsidy);
    }

    @Override
    @SideEffectFree
    public Values<ExtendedRational> values(Belief belief, Rational subsidy) {
      Values<Rational> values = form.values(belief, subsidy);
      return new Values<>(
          ExtendedRational.of(values.play()),
          ExtendedRational.of(values.rest()),
          ExtendedRational.of(values.value()),
          ExtendedRational.of(values.gain()));
    }

    @Override
    @SideEffectFree
    public Rational rewardPerStep(Belief belief, Rational subsidy) {
      Values<Rational> values = form.values(belief, subsidy);
      return criterion.isAverage()
          ? values.gain()
          : values.value().multiply(criterion.beta().complement());
    }

    @Override
    @SideEffectFree
    public OptionalLong waitSteps(Belief from, Belief threshold) {
      return form.waitSteps(from, threshold);
    }
  }
}
