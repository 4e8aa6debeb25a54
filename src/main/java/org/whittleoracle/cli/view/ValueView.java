package org.whittleoracle.cli.view;

import java.util.function.BiConsumer;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.Belief;
import org.whittleoracle.model.Criterion;
import org.whittleoracle.model.Values;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Interval;
import org.whittleoracle.solver.dispatch.CertifiedSolver;

/** The values at one subsidy, as the fields of a row. The caller fills in the action. */
public final class ValueView {
  private ValueView() {}

  /** Returns the fields of closed-form values, and if asked their fractions too. */
  public static Fields closed(
      Values<ExtendedRational> values, Belief threshold, Criterion criterion, boolean exact) {
    Fields fields = new Fields();
    put(fields, "play", values.play(), exact);
    put(fields, "rest", values.rest(), exact);
    put(fields, "value", values.value(), exact);
    put(fields.reserve(true, "action"), "threshold", ExtendedRational.of(threshold.value()), exact);
    if (criterion.isAverage()) {
      put(fields, "gain", values.gain(), exact);
    }
    return fields;
  }

  private static void put(Fields fields, String key, ExtendedRational value, boolean exact) {
    fields.put(key, IndexView.number("subsidy: the " + key + " value", value));
    if (exact) {
      fields.put(key + "Exact", value.toString());
    }
  }

  /** Returns the fields of values that a solver bounded. */
  public static Fields bounded(CertifiedSolver.ValueBounds found, Criterion criterion) {
    Fields fields = new Fields();
    Values<Interval> values = found.values();
    BiConsumer<String, Interval> put =
        found.certified()
            ? fields::putBounds
            : (key, point) ->
                fields.put(
                    key, FormattedNumber.rounded(point.midpoint(), IndexView.ESTIMATE_DIGITS));
    put.accept("play", values.play());
    put.accept("rest", values.rest());
    put.accept("value", values.value());
    fields.reserve(true, "action", "threshold");
    found.threshold().ifPresent(threshold -> fields.putBounds("threshold", threshold));
    return criterion.isAverage() ? fields.putBounds("gain", found.values().gain()) : fields;
  }
}
