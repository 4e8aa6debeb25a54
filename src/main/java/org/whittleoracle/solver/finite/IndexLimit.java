package org.whittleoracle.solver.finite;

import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.UndecidedException;
import org.whittleoracle.solver.finite.PathOutcome.Found;
import org.whittleoracle.solver.finite.PathOutcome.Obstacle;
import org.whittleoracle.solver.finite.PathOutcome.Refuted;
import org.whittleoracle.solver.finite.PathOutcome.Stopped;
import org.whittleoracle.solver.finite.VanishingDiscount.Attempt;
import org.whittleoracle.solver.finite.VanishingDiscount.Discount;

/** The indices of an arm, or its witness, as a question for {@link VanishingDiscount}. */
final class IndexLimit implements VanishingDiscount.Question<PathOutcome, Solution> {
  private final Workload workload;
  private final Accuracy accuracy;

  IndexLimit(FiniteArm arm) {
    workload = new Workload(arm);
    accuracy = Accuracy.of(VanishingDiscount.AGREEMENT, arm);
  }

  @Override
  public double work(int bits) {
    return workload.path(bits);
  }

  /** A witness that holds only over a vanishing range of subsidies is passed over. */
  @Override
  public Attempt<PathOutcome> answer(Discount discount) {
    IndexCertificate certificate =
        new IndexCertificate(
            workload.arm.states(), accuracy, discount.vanishing().multiply(accuracy.unit()));
    PathOutcome outcome =
        new SparsePath<>(
                workload.equations(discount.bits(), discount.beta()),
                certificate,
                discount.maxDelay())
            .follow();
    return outcome instanceof Stopped stopped && stopped.obstacle() != Obstacle.TOUCH
        ? new Attempt<>(null, stopped.obstacle())
        : new Attempt<>(outcome, Obstacle.TOUCH);
  }

  @Override
  public @Nullable Solution limit(PathOutcome far, PathOutcome near, Discount discount) {
    if (far instanceof Found first && near instanceof Found second) {
      List<Double> limits = new ArrayList<>();
      for (int state = 0; state < workload.arm.states(); state++) {
        limits.add(
            VanishingDiscount.limitOf(
                first.estimates().get(state), second.estimates().get(state), discount, accuracy));
      }
      return limits.contains(Double.NaN)
          ? null
          : BoundedSolution.indexable(limits, second.residual());
    } else if (far instanceof Refuted first && near instanceof Refuted second) {
      Solution witness = first.witnessWithin(second);
      if (witness == null) {
        throw new UndecidedException(
            "the arm is not indexable at two discounts very near 1, but the subsidies that show it at state "
                + second.state()
                + " move with beta");
      }
      return witness;
    } else if (far instanceof Stopped && near instanceof Stopped stopped) {
      throw new UndecidedException(stopped.reason() + " for every beta near 1 that was tried");
    }
    return null;
  }
}
