package org.whittleoracle.report;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.whittleoracle.conformance.internal.judge.Judgement;
import org.whittleoracle.conformance.internal.judge.Judgement.Point;

/** The answers of an implementation against the true indices, and their errors on a log scale. */
public final class CheckPicture {
  private static final String TRUE_INDEX = "true Whittle index";

  private CheckPicture() {}

  /** Returns the picture of a judgement. */
  public static Picture of(Judgement judgement) {
    List<Point> right = judgement.errors().right();
    // The sample of a long file may lack the worst answers.
    List<Point> wrong =
        Stream.concat(
                judgement.errors().wrong().stream(),
                judgement.worst().stream()
                    .filter(failure -> Double.isFinite(failure.error()))
                    .map(failure -> new Point(failure.truth(), failure.answer())))
            .distinct()
            .toList();
    List<Point> all = Stream.concat(right.stream(), wrong.stream()).toList();
    List<String> ids = judgement.diagnosisIds();
    Plot answers =
        new Plot(
            judgement.headline() + (ids.isEmpty() ? "" : "\n" + String.join(", ", ids)),
            TRUE_INDEX,
            "your answer");
    double[] ends = all.stream().mapToDouble(Point::truth).sorted().toArray();
    answers.line("equal", Plot.BLACK, true, ends, ends);
    mark(answers, right, wrong, Point::answer);
    long drawn = right.size() + judgement.errors().wrong().size();
    Plot errors =
        new Plot(
            "The errors, where not 0"
                + (drawn < judgement.rows()
                    ? "\n" + drawn + " of the " + judgement.rows() + " answers are drawn"
                    : ""),
            TRUE_INDEX,
            "size of the error");
    errors.showPowersOfTen();
    mark(errors, right, wrong, point -> Math.log10(Math.abs(point.answer() - point.truth())));
    return Picture.of(
        all.stream().allMatch(point -> point.answer() == point.truth())
            ? List.of(answers)
            : List.of(answers, errors));
  }

  private static void mark(
      Plot plot, List<Point> right, List<Point> wrong, ToDoubleFunction<Point> height) {
    int colour = 0;
    for (List<Point> points : List.of(right, wrong)) {
      plot.dots(
          colour == 0 ? "right" : "wrong",
          colour++,
          points.stream().mapToDouble(Point::truth).toArray(),
          points.stream().mapToDouble(height).toArray());
    }
  }
}
