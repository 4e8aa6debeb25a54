package org.whittleoracle.conformance.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Case;
import org.whittleoracle.model.internal.ArmFamily;
import org.whittleoracle.model.internal.PaperFamily;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/** Judges a program that reads cases as CSV and prints one index a line. */
public final class ProgramCheck {
  /** What programs print for a number that they could not compute. */
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)|[-+]?(nan|inf|infinity)|na|none|null");

  private ProgramCheck() {}

  /** Returns the input of the program. Cases that are all of the base model get its column p. */
  public static String input(List<Case> cases) {
    boolean base = cases.stream().allMatch(c -> PaperFamily.isBase(c.arm()));
    StringBuilder csv =
        new StringBuilder("type,rho0,rho1," + (base ? "p" : "p01,p10") + ",belief,beta\n");
    for (Case c : cases) {
      Arm arm = c.arm();
      List<Rational> numbers = new ArrayList<>(List.of(arm.rho0(), arm.rho1()));
      numbers.addAll(base ? List.of(arm.totalRate()) : List.of(arm.p01(), arm.p10()));
      numbers.addAll(List.of(c.belief().value(), c.criterion().beta()));
      csv.append(arm.type());
      numbers.forEach(number -> csv.append(',').append(number.toPlainString()));
      csv.append('\n');
    }
    return csv.toString();
  }

  /**
   * Judges what the program printed for some cases.
   *
   * @param output its lines, trimmed
   * @param isHeading tells whether a first line is the name of a column
   */
  public static Judgement judge(
      List<Case> cases, List<String> output, Predicate<String> isHeading, TextAnswers answers) {
    int end = output.size();
    while (end > cases.size() && output.get(end - 1).isEmpty()) {
      end--;
    }
    int start = end > 0 && isHeading.test(output.get(0)) ? 1 : 0;
    for (int i = start; i < end; i++) {
      String line = output.get(i);
      if (!NO_NUMBER.matcher(line).matches() && Double.isNaN(answers.value(line))) {
        throw new InputException(
            "the program's output, line " + (i + 1) + ": expected one number, got '" + line + "'");
      }
      answers.survey(line);
    }
    if (end - start != cases.size()) {
      throw new InputException(
          "the program printed "
              + (end - start)
              + " answers for "
              + cases.size()
              + " cases; it must print one index a line");
    }
    Judge judge = new Judge(true);
    for (int i = 0; i < cases.size(); i++) {
      answers.submit(
          judge, 0, cases.get(i), ArmFamily.RESET, output.get(start + i), Judge.DEFAULT_TOLERANCE);
    }
    return judge.finish(answers.describe(false));
  }
}
