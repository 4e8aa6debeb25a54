package org.whittleoracle.cli.view;

import org.whittleoracle.io.write.Fields;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.dispatch.CertifiedSolver;

/** The values at one subsidy, as the fields of a row. The caller fills in the action. */
public final class ValueView {
  /** With this, a value over 1 - beta fits a double for any beta that the solver takes. */
  private static final Rational LARGEST = Rational.parse("1e300");

  private ValueView() {}

  /** Returns the fields of closed-form values, and if asked their fractions too. */
  public static Fields closed(
      Values<Rational> values, Belief threshold, Criterion criterion, boolean exact) {
    Fields fields = new Fields();
    put(fields, "play", values.play(), exact);
    put(fields, "rest", values.rest(), exact);
    put(fields, "value", values.value(), exact);
    put(fields.reserve(true, "action"), "threshold", threshold.value(), exact);
    if (criterion.isAverage()) {
      put(fields, "gain", values.gain(), exact);
    }
    return fields;
  }

  private static void put(Fields fields, String key, Rational value, boolean exact) {
    if (LARGEST.isLessThan(value.abs())) {
      throw new LimitException("subsidy: the " + key + " value is past the limit of 1e300");
    }
    fields.put(key, value);
    if (exact) {
      fields.put(key + "Exact", value.toString());
    }
  }

  /** Returns the fields of values that a solver bounded. */
  public static Fields bounded(CertifiedSolver.ValueBounds found, Criterion criterion) {
    Fields fields =
        new Fields()
            .putBounds("play", found.values().play())
            .putBounds("rest", found.values().rest())
            .putBounds("value", found.values().value())
            .reserve(true, "action", "threshold");
    found.threshold().ifPresent(threshold -> fields.putBounds("threshold", threshold));
    return criterion.isAverage() ? fields.putBounds("gain", found.values().gain()) : fields;
  }
}
