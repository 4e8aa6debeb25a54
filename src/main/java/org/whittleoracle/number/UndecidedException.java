package org.whittleoracle.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/** Thrown in place of a guess, when the arithmetic in use cannot settle a question. */
public final class UndecidedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a one-line message that says what was left open. */
  @SideEffectFree
  public UndecidedException(String message) {
    super(message);
  }
}
