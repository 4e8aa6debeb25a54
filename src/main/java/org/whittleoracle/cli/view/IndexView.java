package org.whittleoracle.cli.view;

import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.model.HiddenArm;
import org.whittleoracle.number.ExtendedRational;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.DualSpeedIndex;
import org.whittleoracle.solver.dispatch.CertifiedSolver;

/** An index, as the fields of a row. */
public final class IndexView {
  /** The significant digits that the accuracy of the general closed form supports. */
  private static final int GENERAL_DIGITS = 14;

  /** An estimate is good to about a hundredth, so no more than this many digits are shown. */
  static final int ESTIMATE_DIGITS = 3;

  /** With this, a value over 1 - beta fits a double for any beta that the solver takes. */
  private static final Rational LARGEST = Rational.parse("1e300");

  private IndexView() {}

  /** Returns an index from the fast path, without the digits that are below its accuracy. */
  public static Object fast(HiddenArm arm, double index) {
    if (arm.asPaperArm().isPresent()) {
      return FormattedNumber.index(index);
    } else if (Double.isInfinite(index) || index == 0) {
      return index + 0.0;
    }
    double scale = Math.max(arm.largestReward().doubleValue(), Math.abs(index));
    return FormattedNumber.toPlaces(index, GENERAL_DIGITS - (int) Math.ceil(Math.log10(scale)));
  }

  /** Returns a fraction or an infinity, as a number to print. */
  public static Object number(String what, ExtendedRational value) {
    if (value.isFinite() && LARGEST.isLessThan(value.fraction().abs())) {
      throw new LimitException(what + " is past the limit of 1e300");
    }
    return value.isFinite() ? value.fraction() : (Object) value.doubleValue();
  }

  /** Returns the fields of an index that a solver bounded. The caller fills in the method. */
  public static Fields bounded(CertifiedSolver.IndexBounds found) {
    if (!found.certified()) {
      return new Fields()
          .put("index", FormattedNumber.rounded(found.interval().midpoint(), ESTIMATE_DIGITS))
          .reserve(true, "method")
          .put("indexability", "not established; the index is an estimate, with no bounds");
    }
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
