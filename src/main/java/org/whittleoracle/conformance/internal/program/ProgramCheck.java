package org.whittleoracle.conformance.internal.program;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.whittleoracle.conformance.internal.finite.FiniteCheck;
import org.whittleoracle.conformance.internal.finite.FiniteProbes;
import org.whittleoracle.conformance.internal.hidden.HiddenCheck;
import org.whittleoracle.conformance.internal.hidden.Question;
import org.whittleoracle.conformance.internal.judge.Answer;
import org.whittleoracle.conformance.internal.judge.Judge;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.family.Description;
import org.whittleoracle.number.InputException;

/** Judges a program that reads cases as CSV, or finite arms as JSON, and prints their indices. */
public final class ProgramCheck {
  private ProgramCheck() {}

  /** Returns the input of the program. */
  public static String input(List<Question> cases) {
    return cases.stream()
        .map(question -> String.join(",", question.cells().values()))
        .collect(Collectors.joining("\n", header(cases) + "\n", "\n"));
  }

  private static String header(List<Question> cases) {
    return String.join(",", cases.get(0).cells().keySet());
  }

  /**
   * Judges what the program printed for some cases.
   *
   * @param output the text of each answer
   */
  public static Judgement judge(List<Question> cases, List<String> output, TextAnswers answers) {
    if (output.size() != cases.size()) {
      throw new InputException(
          "the program printed "
              + output.size()
              + " answers for "
              + cases.size()
              + " cases; it must print one index a line");
    }
    output.forEach(answers::survey);
    HiddenCheck judge = new HiddenCheck(HiddenCheck.Origin.PROGRAM);
    for (int i = 0; i < cases.size(); i++) {
      Answer answer = answers.read(output.get(i));
      judge.add(cases.get(i).c(), answer, answers.allowance(answer));
    }
    return judge.finish(
        answers.describe(Judge.describe(Judge.DEFAULT_TOLERANCE)), answers.isRounded());
  }

  /** Words where a program stopped after some answers, and any flag that leaves such cases out. */
  public static String crash(List<Question> cases, int answered) {
    if (answered >= cases.size()) {
      return "";
    }
    Question reached = cases.get(answered);
    List<Question> before = cases.subList(0, answered);
    Map<String, Predicate<Question>> leftOutBy = new LinkedHashMap<>();
    String type = cases.get(0).cells().get("type");
    if (type == null) {
      leftOutBy.put("--model two-way", q -> q.c().arm().memory().signum() < 0);
    } else {
      Predicate<Question> base =
          q ->
              ("A".equals(q.cells().get("type")) ? q.c().arm().p10() : q.c().arm().p01()).signum()
                  == 0;
      leftOutBy.put("--type " + type, q -> !type.equals(q.cells().get("type")));
      leftOutBy.put("--model base", base.negate());
      leftOutBy.put("--model two-way", base);
    }
    leftOutBy.put("--discounted", q -> q.c().criterion().isAverage());
    leftOutBy.put("--average", q -> !q.c().criterion().isAverage());
    leftOutBy.put("--ordered", q -> q.c().arm().rho1().isLessThan(q.c().arm().rho0()));
    // A flag helps if it leaves this case out, and the program has met no other such case.
    List<String> flags =
        leftOutBy.entrySet().stream()
            .filter(
                flag ->
                    flag.getValue().test(reached)
                        && before.stream().noneMatch(flag.getValue())
                        && !cases.stream().allMatch(flag.getValue()))
            .<String>map(Map.Entry::getKey)
            .filter(flag -> answered > 0 || flag.equals("--discounted"))
            .toList();
    String header = header(cases);
    return ". It had printed "
        + answered
        + " answers, and the next case is "
        + Description.flags(reached.c())
        + (flags.isEmpty() ? "" : "; " + String.join(" or ", flags) + " leaves such cases out")
        + (answered > 0
            ? ""
            : ". The header is "
                + header
                + (header.matches("type.*p01.*")
                    ? "; --model base gives p in place of p01,p10"
                    : ""));
  }

  /**
   * Judges what a program printed for some finite arms.
   *
   * @param printed the answers of each line or list
   */
  public static Judgement judgeFinite(
      List<FiniteProbes.Probe> arms, List<List<String>> printed, TextAnswers answers) {
    List<List<String>> output = byArm(arms, printed);
    if (output.size() != arms.size()) {
      throw new InputException(
          "the program printed "
              + output.size()
              + " lines of indices for "
              + arms.size()
              + " arms; it must print one line for each");
    }
    output.forEach(line -> line.forEach(answers::survey));
    FiniteCheck judge = new FiniteCheck(answers.fixed());
    for (int k = 0; k < arms.size(); k++) {
      List<Answer> given = output.get(k).stream().map(answers::read).toList();
      int states = arms.get(k).arm().states();
      if (given.size() == 1 && Double.isNaN(given.get(0).value())) {
        given = Collections.nCopies(states, given.get(0));
      } else if (given.size() != states) {
        throw new InputException(
            "the program printed "
                + given.size()
                + " indices for arm "
                + k
                + ", which has "
                + states
                + " states; --states N gives every arm one size");
      }
      judge.add(arms.get(k), given);
    }
    return judge.finish(answers.describe(FiniteCheck.USUAL), answers.isRounded());
  }

  /**
   * Answers that are broken into lines in some other way are taken in order, if none is missing.
   */
  private static List<List<String>> byArm(
      List<FiniteProbes.Probe> arms, List<List<String>> printed) {
    List<String> all = printed.stream().flatMap(List::stream).toList();
    if (printed.size() == arms.size()
        || all.size() != arms.stream().mapToInt(probe -> probe.arm().states()).sum()) {
      return printed;
    }
    Iterator<String> next = all.iterator();
    return arms.stream()
        .map(probe -> Stream.generate(next::next).limit(probe.arm().states()).toList())
        .toList();
  }

  /** Does for finite arms what {@link #crash} does. */
  public static String finiteCrash(List<FiniteProbes.Probe> arms, int answered) {
    if (answered >= arms.size()) {
      return "";
    }
    int first = arms.get(0).arm().states();
    boolean firstOfItsSize =
        answered > 0
            && arms.get(answered).arm().states() > first
            && arms.get(answered - 1).arm().states() == first;
    return ". It had answered "
        + answered
        + " arms"
        + (firstOfItsSize
            ? ", all of " + first + " states; --states " + first + " sends no others. The"
            : ", and the")
        + " next is "
        + arms.get(answered).json();
  }
}
