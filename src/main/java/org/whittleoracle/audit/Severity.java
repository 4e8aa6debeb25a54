package org.whittleoracle.audit;

import org.whittleoracle.model.internal.EnumNames;

/** How much a finding weighs. */
public enum Severity {
  /** It changes a result. */
  ERROR,
  /** The intended reading is evident, and is right. */
  MISPRINT,
  /** A hypothesis is not stated, or the words can be read in two ways. */
  OMISSION;

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
