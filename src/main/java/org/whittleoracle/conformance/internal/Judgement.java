package org.whittleoracle.conformance.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.checkerframework.dataflow.qual.Pure;
import org.whittleoracle.audit.CaseFlags;
import org.whittleoracle.audit.Claim;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.ArmFamily;

/**
 * How an implementation did.
 *
 * @param rows the answers judged
 * @param wrong those certainly further from the truth than the tolerance
 * @param undecided those for which the truth is not known narrowly enough
 * @param precision in words, how near an answer had to be
 * @param worst the wrong answers with the largest errors
 * @param simplest the simplest failure, if the cases were ours
 * @param region in words, where the failures lie, if the cases were ours
 * @param diagnoses the known mistakes that fit
 */
public record Judgement(
    long rows,
    long wrong,
    long undecided,
    String precision,
    List<Failure> worst,
    Optional<Failure> simplest,
    String region,
    List<Diagnosis> diagnoses) {

  /** Errors this small, with no known cause, are more often a loose stopping rule than a slip. */
  private static final double MINOR = 1e-4;

  private static final int SHOWN_LENGTH = 30;

  /**
   * One wrong answer.
   *
   * @param line its line in a file, or 0
   * @param at the case
   * @param family what a play does to the arm
   * @param text the answer as given
   * @param answer its value, or NaN
   * @param truth the true index
   */
  public record Failure(
      long line, Case at, ArmFamily family, String text, double answer, double truth) {
    /** Returns the size of the error, infinite for an answer that is no number. */
    @Pure
    public double error() {
      return Double.isNaN(answer) ? Double.POSITIVE_INFINITY : Math.abs(answer - truth);
    }

    /** Returns the command that gives the true index. */
    public String command() {
      return "./whittle index " + CaseFlags.of(at, family);
    }

    private String describe() {
      String shown = text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text;
      String off = Double.isFinite(answer) ? ", off by " + shortly(error()) : "";
      return "got "
          + (text.isEmpty() ? "nothing" : shown)
          + ", true "
          + rounded(truth, family.resets() ? 13 : 6)
          + off;
    }
  }

  /**
   * A known mistake that fits.
   *
   * @param id its name
   * @param rows how many wrong answers it explains
   * @param mistake what it is
   * @param fix what to do instead
   */
  public record Diagnosis(String id, long rows, String mistake, String fix) {}

  static String rounded(double value, int places) {
    return Double.isFinite(value)
        ? new BigDecimal(value)
            .setScale(places, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : Double.toString(value);
  }

  static String shortly(double value) {
    BigDecimal digits = new BigDecimal(value).round(new MathContext(2)).stripTrailingZeros();
    return (value >= 1 && value < 1e6 ? digits.toPlainString() : digits.toString())
        .replace('E', 'e');
  }

  /** Returns the report for people. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    String open = undecided == 0 ? "" : ", " + undecided + " undecided";
    String verdict = wrong > 0 ? "FAIL" : undecided > 0 ? "UNDECIDED" : "PASS";
    lines.add(
        verdict
            + ": "
            + wrong
            + " wrong"
            + open
            + " of "
            + rows
            + " checked, at "
            + precision
            + ".");
    if (wrong == 0) {
      return lines;
    }
    simplest.ifPresent(
        failure -> {
          lines.addAll(
              List.of("", "Simplest failure: " + failure.describe(), "  " + failure.command()));
          lines.add("It fails " + region + ".");
        });
    lines.addAll(List.of("", "Worst:"));
    for (Failure failure : worst) {
      String where = failure.line() > 0 ? "line " + failure.line() : CaseFlags.of(failure.at());
      lines.add("  " + where + ": " + failure.describe());
    }
    long explained = 0;
    for (Diagnosis diagnosis : diagnoses) {
      explained += diagnosis.rows();
      lines.add("");
      lines.add(
          "Diagnosis: " + diagnosis.id() + " fits " + diagnosis.rows() + " of the wrong answers.");
      lines.addAll(List.of("  " + diagnosis.mistake(), "  Fix: " + diagnosis.fix()));
    }
    if (diagnoses.stream().anyMatch(diagnosis -> diagnosis.fix().contains("W = "))) {
      lines.add("  Here " + Claim.LEGEND);
    }
    if (explained < wrong) {
      String which = explained == 0 ? "" : " the other " + (wrong - explained);
      lines.addAll(List.of("", "No known mistake fits" + which + "."));
      if (worst.get(0).error() < MINOR) {
        lines.add(
            "The errors are small: if that much is expected of your method, set a tolerance.");
      }
    }
    return lines;
  }
}
