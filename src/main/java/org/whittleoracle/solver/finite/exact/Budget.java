package org.whittleoracle.solver.finite.exact;

import org.whittleoracle.number.UndecidedException;

/** Work that may still be spent, in multiplications of doubles with their bookkeeping. */
public final class Budget {
  /** Making a big integer, apart from the passes over its words. */
  private static final double OBJECT = 20;

  private double left;

  public Budget(double work) {
    left = work;
  }

  public double left() {
    return left;
  }

  /**
   * Counts some work.
   *
   * @throws UndecidedException if there was not so much left
   */
  void spend(double work) {
    left -= work;
    if (left < 0) {
      throw new UndecidedException("exact arithmetic is past its work limit");
    }
  }

  /** Counts some products or quotients of whole numbers with so many bits. */
  void multiply(double count, double bits, double otherBits) {
    spend(count * (OBJECT + (1 + bits / Long.SIZE) * (1 + otherBits / Long.SIZE)));
  }
}
