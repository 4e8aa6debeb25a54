package org.whittleoracle.audit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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
public record Family(ArmType type, boolean twoWay, boolean average) {
  /** All eight, in the order of the paper. */
  public static final List<Family> ALL =
      Arrays.stream(ArmType.values())
          .flatMap(
              type ->
                  Stream.of(
                      new Family(type, false, false),
                      new Family(type, false, true),
                      new Family(type, true, false),
                      new Family(type, true, true)))
          .toList();

  /** Returns the family of a case. */
  public static Family of(Case c) {
    return new Family(c.arm().type(), !isBase(c.arm()), c.criterion().isAverage());
  }

  /** Returns an arm of this family in the paper's notation; a base arm has no use for q. */
  public Arm arm(Number rho0, Number rho1, Number p, Number q) {
    if (twoWay) {
      return Arm.twoWay(type, rho0, rho1, p, q);
    }
    return type == ArmType.A ? Arm.typeA(rho0, rho1, p) : Arm.typeB(rho0, rho1, p);
  }

  /** Tells whether a rest can only undo a play. */
  public static boolean isBase(Arm arm) {
    return (arm.type() == ArmType.A ? arm.p10() : arm.p01()).signum() == 0;
  }

  @Override
  public String toString() {
    return type + (twoWay ? " two-way " : " base ") + (average ? "average" : "discounted");
  }
}
