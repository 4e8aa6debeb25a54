package org.whittleoracle.audit;

import java.util.Locale;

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
    return name().toLowerCase(Locale.ROOT);
  }
}
