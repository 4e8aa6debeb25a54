package org.whittleoracle.formula;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.LimitException;

/** Finds a wait: the first positive count at which a test turns true and stays true. */
final class WaitSearch {
  /** Leaves room to double a step without overflow. */
  private static final long MAX_WAIT = 1_000_000_000_000_000_000L;

  private WaitSearch() {}

  /** A test that is false up to some count and true from there on. */
  interface Test {
    @SideEffectFree
    boolean holds(long count);
  }

  /** Gallops away from a guess until the change is bracketed, then bisects. */
  @SideEffectFree
  static long first(Test test, double guess) {
    long high = Math.max(1, Math.min((long) guess, MAX_WAIT));
    long low = high - 1;
    for (long step = 1; !test.holds(high); step *= 2) {
      if (high == MAX_WAIT) {
        throw new LimitException("the wait is longer than the limit of 1e18 steps");
      }
      low = high;
      high = Math.min(high + step, MAX_WAIT);
    }
    for (long step = 1; low != 0 && test.holds(low); step *= 2) {
      high = low;
      low = Math.max(low - step, 0);
    }
    while (high - low != 1) {
      long middle = (low + high) / 2;
      if (test.holds(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
