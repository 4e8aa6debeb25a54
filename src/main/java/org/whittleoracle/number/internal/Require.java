package org.whittleoracle.number.internal;

import java.util.List;
import org.checkerframework.checker.nullness.qual.NonNull;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.checkerframework.dataflow.qual.Pure;
import org.checkerframework.dataflow.qual.SideEffectFree;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/**
 * The argument checks of every public entry. Each returns its value, or throws an {@link
 * InputException} that names the argument and shows what was given.
 */
public final class Require {
  private Require() {}

  /** Refuses null. */
  @Pure
  public static <T> @NonNull T present(String name, @Nullable T value) {
    if (value == null) {
      throw new InputException(name + ": must not be null");
    }
    return value;
  }

  /** Returns an immutable copy of a list, and refuses null in place of it or of an element. */
  @SideEffectFree
  @SuppressWarnings("purity") // Reading the list and copying it change nothing.
  public static <T extends @NonNull Object> List<T> copyOf(String name, List<? extends T> values) {
    for (T value : present(name, values)) {
      present(name, value);
    }
    return List.copyOf(values);
  }

  /** Refuses null in place of an array, of one of its rows, or of an entry. */
  @SideEffectFree
  public static void noNullIn(String name, Object[] array) {
    for (Object row : present(name, array)) {
      if (present(name, row) instanceof Object[] entries) {
        noNullIn(name, entries);
      }
    }
  }

  /** Refuses NaN and the infinities. */
  @Pure
  public static double finite(String name, double value) {
    return that(Double.isFinite(value), name, "finite", value);
  }

  /** Refuses a number that is negative or not finite. */
  @Pure
  public static double notNegative(String name, double value) {
    return that(
        value >= 0 && value < Double.POSITIVE_INFINITY, name, "finite and not negative", value);
  }

  /** Refuses a negative count. */
  @Pure
  public static long count(String name, long value) {
    if (value < 0) {
      throw new InputException(name + ": must not be negative, got " + value);
    }
    return value;
  }

  /** Refuses a number outside [0, 1]. */
  @Pure
  public static double probability(String name, double value) {
    return that(value >= 0 && value <= 1, name, "between 0 and 1", value);
  }

  /** Returns any finite number as a fraction. */
  @SideEffectFree
  public static Rational exact(String name, Number value) {
    present(name, value);
    try {
      return Rational.of(value);
    } catch (InputException unreadable) {
      throw ErrorContext.add(name, unreadable);
    }
  }

  /** Returns any number as a fraction, and refuses one outside [0, 1]. */
  @SideEffectFree
  public static Rational exactProbability(String name, Number value) {
    Rational exact = exact(name, value);
    if (exact.signum() < 0 || Rational.ONE.isLessThan(exact)) {
      throw new InputException(name + ": must be between 0 and 1, got " + exact.toPlainString());
    }
    return exact;
  }

  /** Refuses, with a {@link LimitException}, a whole number outside a range. */
  @Pure
  public static int within(String name, long value, int least, int most) {
    if (value < least || value > most) {
      throw new LimitException(
          name + ": must be between " + least + " and " + most + ", got " + value);
    }
    return (int) value;
  }

  /** Refuses a number for which a condition fails; the message says what it must be. */
  @Pure
  public static double that(boolean condition, String name, String mustBe, double value) {
    if (!condition) {
      throw new InputException(name + ": must be " + mustBe + ", got " + value);
    }
    return value;
  }
}
