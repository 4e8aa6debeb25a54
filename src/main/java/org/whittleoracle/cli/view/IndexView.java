package org.whittleoracle.cli.view;

import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.number.Interval;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.dispatch.CertifiedSolver;

/** An index, as the fields of a row. */
public final class IndexView {
  private IndexView() {}

  /** Returns the fields of an index that a solver bounded. The caller fills in the method. */
  public static Fields bounded(CertifiedSolver.IndexBounds found) {
    Fields fields =
        new Fields()
            .put("index", FormattedNumber.middle(found.interval()))
            .putAll(ends(found.interval()))
            .reserve(true, "method");
    found.scan().ifPresent(scan -> fields.put("indexability", indexability(scan)));
    return fields;
  }

  /** Returns the two ends of an interval for an index. */
  public static Fields ends(Interval index) {
    return new Fields()
        .put("lower", FormattedNumber.lower(index))
        .put("upper", FormattedNumber.upper(index));
  }

  private static String indexability(DualSpeedIndex scan) {
    if (scan.contradicted() > 0) {
      return "refuted: the best action changes more than once, so the bounds hold one change, not an index";
    }
    return "not proved; the best action is certified to change within the bounds, and "
        + scan.confirmed()
        + " of "
        + (scan.confirmed() + scan.undecided())
        + " other subsidies are certified to fit a single crossing";
  }
}
