package org.whittleoracle.solver.finite;

/** What stands behind a result of {@link FiniteSolver}. */
public enum Evidence {
  /** It was found in fractions, with no rounding. */
  EXACT,

  /** It has bounds that hold the true result, rounding included. */
  CERTIFIED,

  /** It has no bounds. The solver no longer gives this; it remains for callers that name it. */
  ESTIMATED
}
