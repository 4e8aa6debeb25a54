package org.whittleoracle.solver.dispatch;

import org.whittleoracle.model.internal.EnumNames;

/** The ways to answer a case. */
public enum Method {
  /** The closed form. The caller evaluates it, since no solver may see a formula. */
  CLOSED,
  /** The certified dynamic program that suits the arm. */
  DP,
  /** Textbook value iteration. */
  VI;

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
