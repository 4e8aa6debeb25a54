package org.whittleoracle.io.write;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.number.Interval;
import org.whittleoracle.number.Rational;

/**
 * A result as named values in order: one JSON object, or one row of a table. A value is text, a
 * boolean, a number, more fields, a list of those, or null.
 */
public final class Fields {
  private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  /** Adds or replaces a value. */
  public Fields put(String key, @Nullable Object value) {
    values.put(key, value);
    return this;
  }

  /** Adds the middle of an interval under a key, and its ends under that key with suffixes. */
  public Fields putBounds(String key, Interval interval) {
    return put(key, FormattedNumber.middle(interval))
        .put(key + "Lower", FormattedNumber.lower(interval))
        .put(key + "Upper", FormattedNumber.upper(interval));
  }

  /** If wanted, adds keys with no value yet, to fix their order. */
  public Fields reserve(boolean wanted, String... keys) {
    for (String key : wanted ? keys : new String[0]) {
      values.put(key, null);
    }
    return this;
  }

  /** Returns new fields with only some of these. */
  public Fields only(String... keys) {
    Fields some = new Fields();
    for (String key : keys) {
      some.put(key, get(key));
    }
    return some;
  }

  /** Adds all of some other fields. */
  public Fields putAll(Fields other) {
    values.putAll(other.values);
    return this;
  }

  /** Returns the keys in order. */
  public List<String> keys() {
    return List.copyOf(values.keySet());
  }

  /** Returns the value under a key, or null. */
  public @Nullable Object get(String key) {
    return values.get(key);
  }

  /** Writes any value as the text of one cell. */
  public static String text(@Nullable Object value) {
    if (value == null) {
      return "";
    } else if (value instanceof Double number) {
      return Double.isFinite(number) ? FormattedNumber.of(number).text() : number.toString();
    } else if (value instanceof Rational number) {
      return FormattedNumber.of(number).text();
    } else if (value instanceof List<?> list) {
      return String.join(" ", list.stream().map(Fields::text).toList());
    } else if (value instanceof Fields fields) {
      return String.join(
          ", ", fields.keys().stream().map(key -> key + " " + text(fields.get(key))).toList());
    }
    return value.toString();
  }
}
