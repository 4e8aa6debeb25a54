package org.whittleoracle.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/** Valid input that a method cannot serve: it is past a limit, which the message states. */
public final class LimitException extends InputException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a one-line message that states the limit. */
  @SideEffectFree
  public LimitException(String message) {
    super(message);
  }
}
