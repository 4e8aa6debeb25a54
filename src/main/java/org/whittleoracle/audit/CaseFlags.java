package org.whittleoracle.audit;

import org.whittleoracle.family.Description;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.HiddenCase;
import org.whittleoracle.number.Rational;

/**
 * A case as the flags that give it on the command line. They hold only numbers, never user text.
 */
public final class CaseFlags {
  private CaseFlags() {}

  /** Returns the flags of a case. */
  public static String of(Case c) {
    return Description.flags(HiddenCase.of(c));
  }

  /** Returns the flags of a case with a subsidy. */
  public static String of(Case c, Rational subsidy) {
    return Description.flags(HiddenCase.of(c), subsidy);
  }
}
