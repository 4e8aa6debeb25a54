package org.whittleoracle.number.internal;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.UndecidedException;

/** Says where an error arose, and keeps its kind, so that a limit stays a limit. */
public final class ErrorContext {
  private ErrorContext() {}

  /** Returns the error with a place, such as a field or a file and line, before its message. */
  @SideEffectFree
  public static InputException add(String place, InputException error) {
    String message = place + ": " + error.getMessage();
    return error instanceof LimitException
        ? new LimitException(message)
        : new InputException(message);
  }

  /** Does the same for a question that was left open. */
  @SideEffectFree
  public static UndecidedException add(String place, UndecidedException error) {
    return new UndecidedException(place + ": " + error.getMessage());
  }
}
