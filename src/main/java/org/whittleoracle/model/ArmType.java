package org.whittleoracle.model;

/** Where a play leaves an arm. */
public enum ArmType {
  /** A normal item: a play moves it to state 0, so the belief resets to 1. */
  A,
  /** A viral item: a play moves it to state 1, so the belief resets to 0. */
  B
}
