package org.whittleoracle.io.read.logs;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/**
 * How a log shows that a play was liked. The first of these that it has is used: a column of likes,
 * a rating, a skip flag, and the time played. A threshold makes the time come before the flag.
 */
final class LikeRule {
  /** Music services count a play as a stream once it has run this long. */
  private static final Rational USUAL_SECONDS = Rational.of(30);

  /** What NumPy and spreadsheets write after a 0 or a 1. */
  private static final Pattern ZEROS = Pattern.compile("(?<=^[01])([.,]0*)?(e[-+]?0+)?$");

  private final Table log;
  private final Column column;
  private final @Nullable Rational given;

  /** How many of the log's units of time make a second; 0 if its heading does not say. */
  private final int unitsPerSecond;

  /** Chooses the rule, with the least rating or the least seconds that the user calls liked. */
  LikeRule(Table log, @Nullable Rational threshold) {
    this.log = log;
    given = threshold;
    List<Column> order =
        threshold == null
            ? List.of(Column.LIKED, Column.RATING, Column.SKIPPED, Column.PLAYED)
            : List.of(Column.RATING, Column.PLAYED, Column.LIKED);
    column =
        order.stream()
            .filter(log::has)
            .findFirst()
            .orElseThrow(
                () ->
                    log.source()
                        .error(
                            threshold == null
                                ? "liked: no such column, and no rating, skip flag or time played to take it from; give --column liked=HEADING. Such a log still serves next"
                                : "liked-from: there is no rating or time played; give --column rating=HEADING or played=HEADING"));
    String unit = log.heading(Column.PLAYED).toLowerCase(Locale.ROOT);
    unitsPerSecond =
        unit.matches("(.*\\.)?ms.*|.*(ms|milli.*)")
            ? 1000
            : unit.matches(".*(sec.*|[_ ]s)") ? 1 : 0;
  }

  /** What must be asked before the log can be read, if anything. */
  Optional<String> question() {
    if (given == null && column == Column.RATING) {
      boolean[] graded = {false};
      log.until(
          row -> {
            graded[0] = row.has(column) && !row.text(column).matches("[01]([.,]0*)?");
            return graded[0];
          });
      return graded[0]
          ? Optional.of(
              "from which "
                  + log.heading(column)
                  + " is a play liked? Give it, as in --liked-from 4")
          : Optional.empty();
    }
    return given == null && column == Column.PLAYED && unitsPerSecond == 0
        ? Optional.of(
            "from which value of "
                + log.heading(column)
                + " is a play liked? Give it with --liked-from")
        : Optional.empty();
  }

  /** The rule in words; nothing for a plain column of likes. */
  Optional<String> description() {
    String time =
        log.heading(Column.PLAYED)
            + " is at least "
            + threshold(Column.PLAYED).toPlainString()
            + (unitsPerSecond > 0 ? " seconds" : "");
    String rule =
        switch (column) {
          case SKIPPED ->
              log.heading(column)
                  + " is false"
                  + (timeCanServe() ? ", or is blank and " + time : "");
          case PLAYED -> time + "; --liked-from changes that";
          default -> log.heading(column) + " is at least " + threshold(column).toPlainString();
        };
    return column == Column.LIKED && given == null
        ? Optional.empty()
        : Optional.of("a play is liked if " + rule);
  }

  private boolean timeCanServe() {
    return log.has(Column.PLAYED) && unitsPerSecond > 0;
  }

  private Rational threshold(Column measure) {
    return given != null ? given : measure == Column.PLAYED ? USUAL_SECONDS : Rational.ONE;
  }

  /** Whether a play was liked; nothing if the row does not say. */
  Optional<Boolean> liked(Row row) {
    if (column == Column.LIKED && given == null) {
      return Optional.of(flag(row, column));
    } else if (column != Column.SKIPPED) {
      return reaches(row, column);
    }
    return row.has(column)
        ? Optional.of(!flag(row, column))
        : timeCanServe() ? reaches(row, Column.PLAYED) : Optional.empty();
  }

  private Optional<Boolean> reaches(Row row, Column measure) {
    Rational least =
        threshold(measure).multiply(measure == Column.PLAYED ? Math.max(unitsPerSecond, 1) : 1);
    return row.has(measure)
        ? Optional.of(!row.number(measure).isLessThan(least))
        : Optional.empty();
  }

  private static boolean flag(Row row, Column flag) {
    String text = row.required(flag);
    return switch (ZEROS.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("")) {
      case "1", "true", "yes", "y", "t" -> true;
      case "0", "false", "no", "n", "f" -> false;
      default ->
          throw new InputException(
              flag.label()
                  + ": must be 1 or 0 (or true or false), got '"
                  + text
                  + "'"
                  + (flag == Column.LIKED ? "; for a rating, give --liked-from" : ""));
    };
  }
}
