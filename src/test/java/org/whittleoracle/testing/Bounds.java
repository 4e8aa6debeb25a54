package org.whittleoracle.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.whittleoracle.model.Values;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/** Assertions about intervals. */
public final class Bounds {
  private Bounds() {}

  /** Requires an interval to hold an exact value. */
  public static void inside(Rational value, Interval interval) {
    assertThat(interval.contains(value)).as("%s in %s", value.doubleValue(), interval).isTrue();
  }

  /** Requires each of four intervals to hold its exact value. */
  public static void inside(Values<Rational> values, Values<Interval> bounds) {
    inside(values.play(), bounds.play());
    inside(values.rest(), bounds.rest());
    inside(values.value(), bounds.value());
    inside(values.gain(), bounds.gain());
  }
}
