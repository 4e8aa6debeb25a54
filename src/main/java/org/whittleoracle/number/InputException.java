package org.whittleoracle.number;

import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * Input that is invalid or past a documented limit. The message is one line, fit to show to a user,
 * and names the field and the value given.
 */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception with a one-line message. */
  @SideEffectFree
  public InputException(String message) {
    super(message);
  }
}
