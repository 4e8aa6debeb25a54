package org.whittleoracle.conformance.internal;

import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.ArmFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.DecimalPrecision;
import org.whittleoracle.number.internal.ErrorContext;

/** Judges indices that arrive as text, at the precision to which they were printed. */
public final class TextAnswers {
  private final UnaryOperator<String> plainNumber;
  private final OptionalDouble fixed;
  private DecimalPrecision precision = DecimalPrecision.COARSEST;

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
   * Notes how finely an answer was printed. All must be seen before any is judged.
   *
   * @return true once further answers cannot change the tolerance
   */
  public boolean survey(String text) {
    precision = precision.with(plainNumber.apply(text));
    return fixed.isPresent() || precision.isFull();
  }

  /** Returns the value of an answer: NaN for a blank, or for text such as #DIV/0!. */
  public double value(String text) {
    try {
      return Rational.parse(plainNumber.apply(text)).doubleValue();
    } catch (LimitException e) {
      throw ErrorContext.add("index", e);
    } catch (InputException notNumber) {
      return Double.NaN;
    }
  }

  /**
   * Has one answer judged.
   *
   * @param line its line in a file, or 0
   * @param least the error that is allowed on top of what its digits explain
   */
  public void submit(Judge judge, long line, Case c, ArmFamily family, String text, double least) {
    double answer = value(text);
    boolean rounded = Double.isFinite(answer) && text.indexOf('/') < 0;
    judge.add(
        line,
        c,
        family,
        text,
        answer,
        fixed.orElse(least + (rounded ? precision.halfUnit(answer) : 0)));
  }

  /** Words how near the answers had to be, given whether each row had a tolerance of its own. */
  public String describe(boolean ownTolerances) {
    if (fixed.isPresent()) {
      return Judge.describe(fixed.getAsDouble());
    } else if (!precision.isFull()) {
      return precision + ", the precision printed";
    }
    return ownTolerances ? "each row's tolerance" : Judge.describe(Judge.DEFAULT_TOLERANCE);
  }
}
