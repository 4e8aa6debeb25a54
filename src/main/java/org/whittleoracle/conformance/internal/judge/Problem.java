package org.whittleoracle.conformance.internal.judge;

/** One index that an implementation was asked for, as a diagnosis sees it. */
public interface Problem {
  /** Returns the true index; NaN if the known mistakes cannot be worked out for this problem. */
  double index();

  /** Returns about how many times this problem magnifies a rounding error. */
  double magnification();

  /** Problems with equal kinds take the same branch of most programs, and share their mistakes. */
  default Object kind() {
    return "";
  }

  /** Returns the share of the diagnoser's whole budget that it takes to examine its arm. */
  default double cost() {
    return 0;
  }

  /** Tells whether an answer just repeats an input. */
  default boolean isInput(double answer) {
    return false;
  }

  /** Returns the largest relative error that cancellation explains, if there is any to speak of. */
  default double cancellation() {
    return 0;
  }

  /** Returns how far the index can move within the last digits of inputs that a user printed. */
  default double inputEffect() {
    return 0;
  }
}
