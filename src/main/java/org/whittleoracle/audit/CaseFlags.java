package org.whittleoracle.audit;

import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.ArmFamily;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.Rational;

/**
 * A case as the flags that give it on the command line. They hold only numbers, never user text.
 */
public final class CaseFlags {
  private CaseFlags() {}

  /** Returns the flags of a case. */
  public static String of(Case c) {
    Arm arm = c.arm();
    String rates =
        PaperFamily.isBase(arm)
            ? flag("p", arm.totalRate())
            : flag("p01", arm.p01()) + flag("p10", arm.p10());
    return "--type "
        + arm.type()
        + flag("rho0", arm.rho0())
        + flag("rho1", arm.rho1())
        + rates
        + flag("belief", c.belief().value())
        + (c.criterion().isAverage() ? " --average" : flag("beta", c.criterion().beta()));
  }

  /** Returns the flags of a case with a subsidy. */
  public static String of(Case c, Rational subsidy) {
    return of(c) + flag("subsidy", subsidy);
  }

  /** Returns the flags of a case whose arm may be of any family. */
  public static String of(Case c, ArmFamily family) {
    StringBuilder flags = new StringBuilder(of(c));
    family.parameters().forEach((name, value) -> flags.append(flag(name, value)));
    return flags.toString();
  }

  private static String flag(String name, Rational value) {
    return " --" + name + " " + value.toPlainString();
  }
}
