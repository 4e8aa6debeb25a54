package org.whittleoracle.model;

import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.internal.Require;

/**
 * The solution of the single-arm program at one belief and one subsidy.
 *
 * <p>With a discount, the values are expected discounted totals. For average reward they are
 * relative values: the limit of the discounted value less that of the belief after a play.
 *
 * @param <T> the kind of number: an exact fraction, or an interval that holds the true value
 * @param play the value of playing now and acting optimally afterwards
 * @param rest the value of resting now and acting optimally afterwards
 * @param value the larger of the two
 * @param gain the long-run average reward; with a discount, {@code 1 - beta} times the value of the
 *     belief after a play
 */
public record Values<T>(T play, T rest, T value, T gain) {
  /** Checks that no value is missing. */
  @SideEffectFree
  public Values {
    Require.present("play", play);
    Require.present("rest", rest);
    Require.present("value", value);
    Require.present("gain", gain);
  }
}
