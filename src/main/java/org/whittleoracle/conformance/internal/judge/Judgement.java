package org.whittleoracle.conformance.internal.judge;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.checkerframework.dataflow.qual.Pure;
import org.whittleoracle.audit.Claim;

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
 * @param findings what explains the wrong answers
 * @param errors how large the errors are
 * @param remarks what else a reader should know
 */
public record Judgement(
    long rows,
    long wrong,
    long undecided,
    String precision,
    List<Failure> worst,
    Optional<Failure> simplest,
    String region,
    Findings findings,
    Errors errors,
    List<String> remarks) {

  private static final int SHOWN_LENGTH = 30;

  /** With no error above this share of the index or of 1, the code is right but not accurate. */
  private static final double ONLY_INACCURATE = 1e-3;

  /**
   * One answer that is a number.
   *
   * @param truth the true index
   * @param answer the answer
   */
  public record Point(double truth, double answer) {}

  /**
   * How large the errors are, of right answers and wrong ones alike.
   *
   * @param largest the largest
   * @param largestShare the largest over the size of its index or 1
   * @param right some thousands of the right answers, drawn at random if there are more
   * @param wrong the same of the wrong ones
   */
  public record Errors(double largest, double largestShare, List<Point> right, List<Point> wrong) {}

  /**
   * Where an answer belongs.
   *
   * @param keys the same for a program: its line, or its arm and state
   * @param words the same for a reader
   * @param command a command that gives the true index, or nothing
   * @param places the decimal places to which the truth is known
   */
  public record Place(Map<String, Long> keys, String words, String command, int places) {}

  /**
   * One wrong answer.
   *
   * @param place where it belongs
   * @param text the answer as given
   * @param answer its value, or NaN
   * @param truth the true index
   */
  public record Failure(Place place, String text, double answer, double truth) {
    /** Returns the size of the error, infinite for an answer that is no number. */
    @Pure
    public double error() {
      return Double.isNaN(answer) ? Double.POSITIVE_INFINITY : Math.abs(answer - truth);
    }

    private String describe() {
      String shown = text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text;
      String off = Double.isFinite(error()) ? ", off by " + shortly(error()) : "";
      return "got "
          + (text.isEmpty() ? "nothing" : shown)
          + ", true "
          + rounded(truth, place.places())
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

  /**
   * What explains the wrong answers.
   *
   * @param diagnoses the known mistakes that fit
   * @param examined how many wrong answers they were tried on
   * @param unexplained how many of those none of them fits
   * @param anySlip whether one is a mistake of substance, and not just a loss of accuracy
   */
  public record Findings(
      List<Diagnosis> diagnoses, long examined, long unexplained, boolean anySlip) {}

  /** Returns a tolerance at which all would pass, if the errors are small. */
  public OptionalDouble passingTolerance() {
    return wrong > 0 && errors.largestShare() <= SmallErrors.SMALL
        ? OptionalDouble.of(SmallErrors.passing(errors.largest()))
        : OptionalDouble.empty();
  }

  /** Returns the ids of the known mistakes that fit. */
  public List<String> diagnosisIds() {
    return findings.diagnoses().stream().map(Diagnosis::id).toList();
  }

  /** Returns PASS, FAIL or UNDECIDED. */
  public String verdict() {
    return wrong > 0 ? "FAIL" : undecided > 0 ? "UNDECIDED" : "PASS";
  }

  /** Writes a number with at most some decimal places. */
  public static String rounded(double value, int places) {
    return Double.isFinite(value)
        ? new BigDecimal(value)
            .setScale(places, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : Double.toString(value);
  }

  /** Writes a finite number with two digits. */
  public static String shortly(double value) {
    BigDecimal digits = new BigDecimal(value).round(new MathContext(2)).stripTrailingZeros();
    return (value >= 1 && value < 1e6 ? digits.toPlainString() : digits.toString())
        .replace('E', 'e');
  }

  /** Returns the first line of the report, less the precision and the full stop. */
  public String headline() {
    if (isOnlyInaccurate()) {
      String accuracy = String.format(Locale.ROOT, "%.0e", SmallErrors.passing(errors.largest()));
      return "FAIL: right to "
          + accuracy.replaceFirst("e\\+?(-?)0*(\\d)", "e$1$2")
          + (undecided == 0
              ? " in all " + rows
              : " in all but " + undecided + " undecided of " + rows)
          + " checked";
    }
    String open = undecided == 0 ? "" : ", " + undecided + " undecided";
    return verdict() + ": " + wrong + " wrong" + open + " of " + rows + " checked";
  }

  private boolean isOnlyInaccurate() {
    return wrong > 0 && !findings.anySlip() && errors.largestShare() <= ONLY_INACCURATE;
  }

  /** Returns the report for people. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    String missed = ", but " + wrong + (wrong == 1 ? " falls" : " fall") + " short of ";
    lines.add(headline() + (isOnlyInaccurate() ? missed : ", at ") + precision + ".");
    lines.addAll(remarks);
    if (wrong == 0) {
      return lines;
    }
    simplest.ifPresent(
        failure -> {
          lines.addAll(
              List.of(
                  "", "Simplest failure: " + failure.describe(), "  " + failure.place().command()));
          lines.add("It fails " + region + ".");
        });
    lines.addAll(List.of("", "Worst:"));
    for (Failure failure : worst) {
      lines.add("  " + failure.place().words() + ": " + failure.describe());
    }
    addFindings(lines);
    return lines;
  }

  private void addFindings(List<String> lines) {
    List<Diagnosis> diagnoses = findings.diagnoses();
    String among =
        findings.examined() < wrong
            ? findings.examined() + " wrong answers examined."
            : "wrong answers.";
    for (Diagnosis diagnosis : diagnoses) {
      lines.add("");
      lines.add("Diagnosis: " + diagnosis.id() + " fits " + diagnosis.rows() + " of the " + among);
      lines.addAll(List.of("  " + diagnosis.mistake(), "  Fix: " + diagnosis.fix()));
    }
    if (diagnoses.stream().anyMatch(diagnosis -> diagnosis.fix().contains("W = "))) {
      lines.add("  Here " + Claim.LEGEND);
    }
    if (findings.unexplained() > 0) {
      String which = diagnoses.isEmpty() ? "" : " the other " + findings.unexplained();
      lines.addAll(List.of("", "No known mistake fits" + which + "."));
    }
    if ((findings.unexplained() > 0 || !findings.anySlip())
        && diagnoses.stream().noneMatch(diagnosis -> diagnosis.fix().contains("--tolerance"))) {
      passingTolerance()
          .ifPresent(
              tolerance ->
                  lines.add(
                      "The errors are small, at most "
                          + shortly(worst.get(0).error())
                          + ". "
                          + SmallErrors.allowance(tolerance)));
    }
  }
}
