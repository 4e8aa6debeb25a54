package org.whittleoracle.model.internal;

import java.util.Optional;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.HiddenArm;

/**
 * Everything that determines one Whittle index, for any arm with two hidden states.
 *
 * @param arm the arm
 * @param criterion discounted or average reward
 * @param belief the probability that the arm is in state 0
 */
public record HiddenCase(HiddenArm arm, Criterion criterion, Belief belief) {
  /** Holds the parts as given. */
  @SideEffectFree
  public HiddenCase {}

  /** Returns a case of the paper in this form. */
  @SideEffectFree
  public static HiddenCase of(Case c) {
    return new HiddenCase(HiddenArm.of(c.arm()), c.criterion(), c.belief());
  }

  /** Returns the case with an arm of type A or B, if there is one with the same results. */
  @SideEffectFree
  public Optional<Case> asPaperCase() {
    Optional<Arm> paper = arm.asPaperArm();
    return paper.isEmpty()
        ? Optional.empty()
        : Optional.of(new Case(paper.get(), criterion, belief));
  }
}
