package org.whittleoracle.solver.reference;

import static org.assertj.core.api.Assertions.assertThat;

import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;

/**
 * The answer to a {@link HiddenCase} by a method that no solver uses.
 *
 * @param gain the gain from the belief after a play in state 0
 * @param gainFromBelief the gain from the belief of the case
 * @param error the most by which any of these can be off, apart from rounding to a double
 */
public record Truth(
    double play, double rest, double advantage, double gain, double gainFromBelief, double error) {
  /** Requires an interval to hold one of these numbers. */
  public void inside(double value, Interval bounds) {
    double room = error + Math.ulp(value);
    assertThat(value).isBetween(bounds.lower() - room, bounds.upper() + room);
  }

  /** Requires bounds to hold the values. */
  public void inside(Values<Interval> bounds) {
    inside(play, bounds.play());
    inside(rest, bounds.rest());
    inside(Math.max(play, rest), bounds.value());
    inside(gain, bounds.gain());
  }
}
