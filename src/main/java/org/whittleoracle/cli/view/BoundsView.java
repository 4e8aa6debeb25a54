package org.whittleoracle.cli.view;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.write.Fields;
import org.whittleoracle.io.write.FormattedNumber;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;
import org.whittleoracle.solver.finite.Bounds;

/** Shows a number from the finite solver with the digits that its bounds support. */
final class BoundsView {
  /** An estimate is shown with this many digits, which hides the last rounding of a double. */
  private static final int ESTIMATE_DIGITS = 15;

  /** Bounds are rounded outward this many places beyond their width, which adds 0.2% to it. */
  private static final int SPARE_PLACES = 3;

  private BoundsView() {}

  /**
   * The estimate.
   *
   * @param wide whether the bounds missed their aim, so that only the digits they support are shown
   */
  static Object value(Bounds bounds, boolean wide) {
    double value = bounds.value();
    if (!hasWidth(bounds) || bounds.exact().isPresent()) {
      return value;
    } else if (bounds.lower() <= 0 && 0 <= bounds.upper()) {
      return 0.0;
    } else if (wide) {
      return FormattedNumber.middle(new Interval(bounds.lower(), bounds.upper()));
    }
    FormattedNumber rounded = FormattedNumber.rounded(value, ESTIMATE_DIGITS);
    double shown = NumberInput.parseDouble(rounded.text(), true);
    return bounds.lower() < shown && shown < bounds.upper() ? rounded : value;
  }

  /** A decimal that is not above the true number. */
  static Object lower(Bounds bounds) {
    return end(bounds, bounds.lower(), RoundingMode.FLOOR);
  }

  /** A decimal that is not below the true number. */
  static Object upper(Bounds bounds) {
    return end(bounds, bounds.upper(), RoundingMode.CEILING);
  }

  /** The fraction, or the text of an infinity. */
  static String exact(Bounds bounds) {
    return bounds.exact().map(Rational::toString).orElse(Fields.text(bounds.value()));
  }

  private static Object end(Bounds bounds, double end, RoundingMode direction) {
    if (!Double.isFinite(end)) {
      return end;
    }
    BigDecimal decimal = new BigDecimal(end);
    if (hasWidth(bounds)) {
      int places = SPARE_PLACES + (int) Math.ceil(-Math.log10(bounds.upper() - bounds.lower()));
      decimal = decimal.setScale(places, direction);
    }
    return FormattedNumber.bound(decimal, direction);
  }

  private static boolean hasWidth(Bounds bounds) {
    double width = bounds.upper() - bounds.lower();
    return width > 0 && width < Double.POSITIVE_INFINITY;
  }

  /** One column of some rows. */
  static List<@Nullable Object> column(List<Fields> rows, String key) {
    return rows.stream().<@Nullable Object>map(row -> row.get(key)).toList();
  }
}
