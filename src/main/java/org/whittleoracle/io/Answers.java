package org.whittleoracle.io;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.whittleoracle.audit.Family;
import org.whittleoracle.conformance.internal.Digits;
import org.whittleoracle.conformance.internal.Judge;
import org.whittleoracle.conformance.internal.Judgement;
import org.whittleoracle.model.Arm;
import org.whittleoracle.model.Case;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.LimitException;
import org.whittleoracle.number.Rational;

/** Judges indices that arrive as text, from a file or a program, at the precision printed. */
public final class Answers {
  /** What programs print for a number that they could not compute. */
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)|[-+]?(nan|inf|infinity)|na|none|null");

  private final Digits digits;
  private final OptionalDouble fixed;

  private Answers(Digits digits, OptionalDouble fixed) {
    this.digits = digits;
    this.fixed = fixed;
  }

  /** Judges the index column of a table of cases; a fixed tolerance overrides the default. */
  public static Judgement ofTable(Table table, CaseReader reader, OptionalDouble tolerance) {
    AtomicReference<Digits> digits = new AtomicReference<>(Digits.COARSEST);
    if (tolerance.isEmpty()) {
      table.until(
          row -> digits.updateAndGet(d -> d.with(Cells.number(row.text(Column.INDEX)))).isFull());
    }
    Answers answers = new Answers(digits.get(), tolerance);
    Judge judge = new Judge(false);
    table.forEach(
        row -> {
          String text = row.text(Column.INDEX);
          double answer = value(text);
          double least =
              row.has(Column.TOLERANCE)
                  ? Judge.requireTolerance(row.number(Column.TOLERANCE).doubleValue())
                  : Judge.DEFAULT_TOLERANCE;
          judge.add(
              row.line(),
              reader.read(row),
              CaseReader.epsilon(row),
              text,
              answer,
              answers.tolerance(text, answer, least));
        });
    boolean own = tolerance.isEmpty() && table.has(Column.TOLERANCE);
    return judge.finish(
        answers.precision(own ? "each row's tolerance" : Judge.describe(Judge.DEFAULT_TOLERANCE)));
  }

  /** Judges what a program prints for some cases, which it reads as CSV. */
  public static Judgement ofProgram(
      String command, Duration limit, List<Case> cases, OptionalDouble tolerance) {
    List<String> lines = new ArrayList<>(Program.run(command, csv(cases), limit));
    while (lines.size() > cases.size() && lines.get(lines.size() - 1).isEmpty()) {
      lines.remove(lines.size() - 1);
    }
    int skipped = !lines.isEmpty() && Column.named(lines.get(0)).isPresent() ? 1 : 0;
    lines = lines.subList(skipped, lines.size());
    Digits digits = Digits.COARSEST;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (!NO_NUMBER.matcher(line).matches() && Double.isNaN(value(line))) {
        throw new InputException(
            "the program's output, line "
                + (i + skipped + 1)
                + ": expected one number, got '"
                + line
                + "'");
      }
      digits = digits.with(Cells.number(line));
    }
    if (lines.size() != cases.size()) {
      throw new InputException(
          "the program printed "
              + lines.size()
              + " answers for "
              + cases.size()
              + " cases; it must print one index a line");
    }
    Answers answers = new Answers(digits, tolerance);
    Judge judge = new Judge(true);
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i);
      double answer = value(text);
      judge.add(
          cases.get(i), text, answer, answers.tolerance(text, answer, Judge.DEFAULT_TOLERANCE));
    }
    return judge.finish(answers.precision(Judge.describe(Judge.DEFAULT_TOLERANCE)));
  }

  /** Cases that are all of the base model also get its column p. */
  private static String csv(List<Case> cases) {
    boolean base = cases.stream().allMatch(c -> Family.isBase(c.arm()));
    StringWriter text = new StringWriter();
    TableWriter writer = new TableWriter(new PrintWriter(text), Format.CSV);
    for (Case c : cases) {
      Arm arm = c.arm();
      Fields row = new Fields().put("type", arm.type());
      row.put("rho0", arm.rho0().toPlainString()).put("rho1", arm.rho1().toPlainString());
      if (base) {
        row.put("p", arm.p01().add(arm.p10()).toPlainString());
      } else {
        row.put("p01", arm.p01().toPlainString()).put("p10", arm.p10().toPlainString());
      }
      row.put("belief", c.belief().value().toPlainString());
      writer.add(row.put("beta", c.criterion().beta().toPlainString()));
    }
    return text.toString();
  }

  /** NaN for a blank, or for text such as #DIV/0!. */
  private static double value(String text) {
    try {
      return Rational.parse(Cells.number(text)).doubleValue();
    } catch (LimitException e) {
      throw new LimitException("index: " + e.getMessage());
    } catch (InputException notNumber) {
      return Double.NaN;
    }
  }

  private double tolerance(String text, double answer, double least) {
    boolean rounded = Double.isFinite(answer) && text.indexOf('/') < 0;
    return fixed.orElse(least + (rounded ? digits.halfUnit(answer) : 0));
  }

  private String precision(String full) {
    if (fixed.isPresent()) {
      return Judge.describe(fixed.getAsDouble());
    }
    return digits.isFull() ? full : digits + ", the precision printed";
  }
}
