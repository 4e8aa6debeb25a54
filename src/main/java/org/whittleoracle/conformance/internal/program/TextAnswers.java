package org.whittleoracle.conformance.internal.program;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.whittleoracle.conformance.internal.judge.Allowance;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;
import org.whittleoracle.number.internal.ErrorContext;

/** Reads indices that arrive as text, and finds the precision to which they were printed. */
public final class TextAnswers {
  /** Numbers of one notation with this many digits were printed to a precision of their own. */
  private static final int OWN_PRECISION = 6;

  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

  private final UnaryOperator<String> plainNumber;
  private final OptionalDouble fixed;
  private DecimalPrecision precision = DecimalPrecision.COARSEST;

  /** The same by whether there is an exponent, since NumPy gives each notation its own digits. */
  private final Map<Boolean, DecimalPrecision> byNotation = new HashMap<>();

  /**
   * Starts with no answers seen.
   *
   * @param plainNumber rewrites a number as people type it, such as 25%, as a plain one
   * @param fixed a tolerance that replaces the one that the digits explain
   */
  public TextAnswers(UnaryOperator<String> plainNumber, OptionalDouble fixed) {
    this.plainNumber = plainNumber;
    this.fixed = fixed;
  }

  /**
   * Notes how finely an answer was printed. All must be seen before any is read.
   *
   * @return true once further answers cannot change the tolerance
   */
  public boolean survey(String text) {
    String plain = plainNumber.apply(text);
    precision = precision.with(plain);
    byNotation.put(
        hasExponent(plain),
        byNotation.getOrDefault(hasExponent(plain), DecimalPrecision.COARSEST).with(plain));
    return fixed.isPresent() || precision.isFull();
  }

  private static boolean hasExponent(String plain) {
    return plain.indexOf('e') >= 0 || plain.indexOf('E') >= 0;
  }

  /** Returns an answer. Its value is NaN for a blank, or for text such as #DIV/0!. */
  public Answer read(String text) {
    String plain = plainNumber.apply(text);
    try {
      double value = Rational.parse(plain).doubleValue();
      DecimalPrecision own = byNotation.getOrDefault(hasExponent(plain), precision);
      DecimalPrecision digits =
          own.significant() >= OWN_PRECISION && !precision.isFull() ? own : precision;
      return new Answer(
          text,
          value,
          Double.isFinite(value) && text.indexOf('/') < 0 ? digits.halfUnit(value) : 0);
    } catch (LimitException e) {
      throw ErrorContext.add("index", e);
    } catch (InputException notNumber) {
      double sign = plain.startsWith("-") ? -1 : 1;
      return new Answer(
          text,
          INFINITY.matcher(plain).matches() ? sign * Double.POSITIVE_INFINITY : Double.NaN,
          0);
    }
  }

  /** Returns the tolerance that the user fixed, if any. */
  public OptionalDouble fixed() {
    return fixed;
  }

  /** Returns the error that passes, given what is allowed on top of what the digits explain. */
  public double tolerance(Answer answer, double least) {
    return fixed.orElse(least + answer.printing());
  }

  /** Returns the error that passes for an arm with two hidden states. */
  public Allowance allowance(Answer answer) {
    return fixed.isPresent()
        ? Allowance.of(fixed.getAsDouble())
        : new Allowance(answer.printing(), Judge.DEFAULT_TOLERANCE);
  }

  /** Tells whether it is the digits printed that set the tolerance. */
  public boolean isRounded() {
    return fixed.isEmpty() && !precision.isFull();
  }

  /**
   * Words how near the answers had to be.
   *
   * @param usual the words for what is allowed on top of what the digits explain
   */
  public String describe(String usual) {
    return fixed.isPresent()
        ? Judge.describe(fixed.getAsDouble())
        : isRounded() ? precision + ", the precision printed" : usual;
  }

  /** Words the same where rows have tolerances of their own. */
  public String describeOwn(DoubleSummaryStatistics own) {
    String file =
        own.getMin() == own.getMax()
            ? "the file's tolerance of " + Judgement.shortly(own.getMax())
            : "each row's tolerance, from the file and at most " + Judgement.shortly(own.getMax());
    return isRounded() ? file + ", plus the rounding of the digits printed" : describe(file);
  }
}
