package org.whittleoracle.number.internal;

import org.checkerframework.dataflow.qual.SideEffectFree;

/**
 * How finely a set of numbers was printed. One short number says little, since 0.5 may be exact, so
 * the finest in the set decides; that covers both fixed decimals and fixed significant digits.
 *
 * @param places the most decimal places
 * @param significant the most significant digits
 */
public record DecimalPrecision(int places, int significant) {
  /** Nothing is taken to be rounded more coarsely than this, or any short guess would pass. */
  public static final DecimalPrecision COARSEST = new DecimalPrecision(2, 2);

  /** Holds the counts as given. */
  @SideEffectFree
  public DecimalPrecision {}

  /** With this many digits, printing costs less than a tenth of the default tolerance. */
  private static final int FULL = 13;

  /** Past the range of doubles; keeps absurd exponents from overflowing. */
  private static final int MAX_EXPONENT = 1000;

  /** Takes in one more decimal, such as -0.0120 or 1.2e-5; any other text changes nothing. */
  @SideEffectFree
  public DecimalPrecision with(String number) {
    int fraction = 0;
    int digits = 0;
    int exponent = 0;
    int exponentSign = 0;
    boolean pastPoint = false;
    for (int i = 0; i < number.length(); i++) {
      char c = number.charAt(i);
      if (c >= '0' && c <= '9' && exponentSign != 0) {
        exponent = Math.min(10 * exponent + c - '0', MAX_EXPONENT);
      } else if (c >= '0' && c <= '9') {
        fraction += pastPoint ? 1 : 0;
        digits += digits > 0 || c != '0' ? 1 : 0;
      } else if (c == '.') {
        pastPoint = true;
      } else if (c == 'e' || c == 'E') {
        exponentSign = 1;
      } else if (c == '-') {
        exponentSign = -exponentSign;
      } else if (c != '+') {
        return this;
      }
    }
    int decimals = fraction - exponentSign * exponent;
    return decimals <= places && digits <= significant
        ? this
        : new DecimalPrecision(Math.max(places, decimals), Math.max(significant, digits));
  }

  /** Tells whether printing so moves no index by a tenth of the default tolerance. */
  @SideEffectFree
  public boolean isFull() {
    return Math.min(places, significant) >= FULL;
  }

  /** Returns the most by which printing so can have moved a value. */
  @SideEffectFree
  public double halfUnit(double value) {
    double leading = Math.floor(Math.log10(Math.abs(value)));
    return Math.pow(10, Math.max(-places, leading + 1 - significant)) / 2;
  }

  @Override
  public String toString() {
    return places > significant ? significant + " significant digits" : places + " decimals";
  }
}
