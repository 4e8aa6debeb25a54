package org.whittleoracle.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.ArmType;
import org.whittleoracle.model.Case;

/**
 * One of the eight settings for which the paper prints a separate index.
 *
 * @param type A or B
 * @param twoWay whether the arm needs section 5.1, rather than being a base arm of section 2
 * @param average whether the criterion is average reward
 */
public record PaperFamily(ArmType type, boolean twoWay, boolean average) {
  /** All eight, in the order of the paper. */
  public static final List<PaperFamily> ALL =
      Arrays.stream(ArmType.values())
          .flatMap(
              type ->
                  Stream.of(
                      new PaperFamily(type, false, false),
                      new PaperFamily(type, false, true),
                      new PaperFamily(type, true, false),
                      new PaperFamily(type, true, true)))
          .toList();

  /** Holds the parts as given. */
  @SideEffectFree
  public PaperFamily {}

  /** Returns the family of a case. */
  @SideEffectFree
  public static PaperFamily of(Case c) {
    return new PaperFamily(c.arm().type(), !isBase(c.arm()), c.criterion().isAverage());
  }

  /** Returns an arm of this family in the paper's notation; a base arm has no use for q. */
  @SideEffectFree
  public Arm arm(Number rho0, Number rho1, Number p, Number q) {
    if (twoWay) {
      return Arm.twoWay(type, rho0, rho1, p, q);
    }
    return type == ArmType.A ? Arm.typeA(rho0, rho1, p) : Arm.typeB(rho0, rho1, p);
  }

  /** Tells whether a rest can only undo a play. */
  @SideEffectFree
  public static boolean isBase(Arm arm) {
    return (arm.type() == ArmType.A ? arm.p10() : arm.p01()).signum() == 0;
  }

  @Override
  public String toString() {
    return type + (twoWay ? " two-way " : " base ") + (average ? "average" : "discounted");
  }
}
