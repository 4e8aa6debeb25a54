package org.whittleoracle.io.read.logs;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.whittleoracle.io.read.Cells;
import org.whittleoracle.io.read.Column;
import org.whittleoracle.io.read.Row;
import org.whittleoracle.io.read.Table;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/**
 * How a log shows that a play was liked: by a column of likes, or else a rating, or else by how the
 * play went. Services write "skipped: false" for many plays that were cut short, so the reason for
 * the end and the time played both come before that.
 */
final class LikeRule {
  /** Music services count a play as a stream once it has run this long. */
  private static final Rational USUAL_SECONDS = Rational.of(30);

  /** What NumPy and spreadsheets write after a 0 or a 1. */
  private static final Pattern ZEROS = Pattern.compile("(?<=^[01])([.,]0*)?(e[-+]?0+)?$");

  /** The reasons that Spotify, Apple Music and plainer logs give for the end of a play. */
  private static final Pattern HEARD_OUT =
      Pattern.compile("(?i)trackdone|natural_end_of_track|completed?|finished");

  private static final Pattern LEFT =
      Pattern.compile("(?i)fwdbtn|backbtn|track_skipped_\\w+|skip(ped)?|next");

  /** The listener started something else, which may as well be near the end of the track. */
  private static final Pattern REPLACED =
      Pattern.compile("(?i)endplay|clickrow|playbtn|manually_selected_\\w+");

  private final Table log;
  private final @Nullable Rational given;

  /** How many of the log's units of time make a second; 0 if its heading does not say. */
  private final int unitsPerSecond;

  /** The columns that are asked in turn. The first that says anything decides. */
  private final List<Column> columns;

  /** Chooses the rule, with the least rating or the least seconds that the user calls liked. */
  LikeRule(Table log, @Nullable Rational threshold) {
    this.log = log;
    given = threshold;
    String unit = log.heading(Column.PLAYED);
    int units =
        Column.isInMilliseconds(unit) ? 1000 : unit.matches("(?i).*(sec.*|[_ \\[(]s[])]?)") ? 1 : 0;
    unitsPerSecond = units;
    List<Column> course =
        Stream.of(Column.SKIPPED, Column.REASON, Column.PLAYED)
            .filter(log::has)
            .filter(column -> column != Column.PLAYED || units > 0)
            .toList();
    columns =
        (threshold != null
                ? Stream.of(Column.RATING, Column.PLAYED, Column.LIKED)
                : course.isEmpty()
                    ? Stream.of(Column.LIKED, Column.RATING, Column.PLAYED)
                    : Stream.of(Column.LIKED, Column.RATING))
            .filter(log::has)
            .findFirst()
            .map(List::of)
            .orElse(threshold == null ? course : List.of());
    if (columns.isEmpty()) {
      throw log.source()
          .error(
              threshold == null
                  ? "liked: no such column, and no rating, skip flag or time played to take it from; give --column liked=HEADING. Such a log still serves next"
                  : "liked-from: there is no rating or time played; give --column rating=HEADING or played=HEADING");
    }
  }

  List<Column> columns() {
    return columns;
  }

  /** What must be asked before the log can be read, if anything. */
  Optional<String> question() {
    Column column = columns.get(0);
    if (given == null
        && column == Column.RATING
        && log.first(row -> row.has(column) && !row.text(column).matches("[01]([.,]0*)?"))
            .isPresent()) {
      return Optional.of(
          "from which " + log.heading(column) + " is a play liked? Give it, as in --liked-from 4");
    }
    boolean decides = column == Column.PLAYED;
    // A length outranks a flag, so one whose unit is not known cannot just be passed over.
    boolean outranks = (column == Column.SKIPPED || column == Column.REASON) && holdsLengths();
    return given == null && unitsPerSecond == 0 && (decides || outranks)
        ? Optional.of(
            "from which value of "
                + log.heading(Column.PLAYED)
                + " is a play liked? Give it with --liked-from"
                + (decides ? "" : ", or leave the column out with --column played=none"))
        : Optional.empty();
  }

  private boolean holdsLengths() {
    return log.has(Column.PLAYED)
        && log.header().firstCells(log.header().position(Column.PLAYED)).stream()
            .map(PlayTime::parse)
            .anyMatch(cell -> cell.form() == PlayTime.Form.NUMBER && cell.number() > 1);
  }

  /** The rule in words. */
  String description() {
    List<String> tests = new ArrayList<>();
    for (Column column : columns) {
      tests.add(
          log.heading(column)
              + switch (column) {
                case SKIPPED -> " is false";
                case REASON -> " is no skip";
                default ->
                    column == Column.LIKED && given == null
                        ? " is 1 or true"
                        : " is at least "
                            + threshold(column).toPlainString()
                            + (column == Column.PLAYED && unitsPerSecond > 0 ? " seconds" : "");
              });
    }
    return "a play is liked if "
        + String.join(" and ", tests)
        + (columns.contains(Column.REASON) && columns.contains(Column.PLAYED)
            ? " or the track was heard out"
            : "");
  }

  private Rational threshold(Column measure) {
    return given != null ? given : measure == Column.PLAYED ? USUAL_SECONDS : Rational.ONE;
  }

  /** Whether a play was liked; nothing if the row does not say. */
  Optional<Boolean> liked(Row row) {
    Optional<Boolean> liked = Optional.empty();
    for (Column column : columns) {
      if (column == Column.LIKED && given == null) {
        return Optional.of(flag(row, column));
      } else if (!row.has(column)) {
        continue;
      } else if (column == Column.SKIPPED) {
        if (flag(row, column)) {
          return Optional.of(false);
        }
        liked = Optional.of(true);
      } else if (column != Column.REASON) {
        int units = column == Column.PLAYED ? Math.max(unitsPerSecond, 1) : 1;
        return Optional.of(!row.number(column).isLessThan(threshold(column).multiply(units)));
      } else if (HEARD_OUT.matcher(row.text(column)).matches()) {
        return Optional.of(true);
      } else if (LEFT.matcher(row.text(column)).matches()) {
        return Optional.of(false);
      } else if (REPLACED.matcher(row.text(column)).matches()) {
        liked = Optional.of(false);
      }
    }
    return liked;
  }

  private static boolean flag(Row row, Column flag) {
    String text = row.required(flag);
    return switch (ZEROS.matcher(Cells.number(text).toLowerCase(Locale.ROOT)).replaceFirst("")) {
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
