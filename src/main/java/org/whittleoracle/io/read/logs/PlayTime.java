package org.whittleoracle.io.read.logs;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.whittleoracle.io.read.Cells;

/**
 * When a play happened, as a number that orders it among the others of its log. A date such as
 * 03/04/2024 has two readings; one that is impossible is NaN.
 *
 * @param form what the cell holds
 * @param dayFirst the time if the day comes before the month
 * @param monthFirst the time if it comes after
 */
record PlayTime(Form form, double dayFirst, double monthFirst) {
  /** What a cell can say of a time. */
  enum Form {
    NONE,
    /** Any number that is none of the others, such as that of a step. */
    NUMBER,
    /** A time of day, in seconds. */
    CLOCK,
    DAY,
    /**
     * A day with its time. A number is one if it could count seconds, or thousandths of those,
     * since 1970.
     */
    MOMENT
  }

  private static final PlayTime NONE = new PlayTime(Form.NONE, Double.NaN, Double.NaN);

  private static final String CLOCK =
      "(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d(?:[.,]\\d+)?))?\\s*(?<half>[AP]M)?";
  private static final String ZONE =
      "\\s*(?:Z|UTC|GMT)?\\s*(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?: UTC)?";
  private static final String WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)\\w*,? )?";
  private static final Pattern TIME_OF_DAY =
      Pattern.compile(CLOCK + ZONE, Pattern.CASE_INSENSITIVE);

  /** The last of these has two readings. */
  private static final List<Pattern> DATES =
      Stream.of(
              "(?<year>\\d{4})[-/.年](?<month>\\d{1,2})[-/.月](?<day>\\d{1,2})日?",
              "(?<day>\\d{1,2})[- ](?<month>[a-z]{3,9})\\.?[-, ]+(?<year>\\d{4}|\\d\\d)",
              "(?<month>[a-z]{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})",
              "(?<day>\\d{1,2})\\.(?<month>\\d{1,2})\\.(?<year>\\d{4}|\\d\\d)",
              "(?<day>\\d{1,2})[-/](?<month>\\d{1,2})[-/](?<year>\\d{4}|\\d\\d)")
          .map(
              date ->
                  Pattern.compile(
                      WEEKDAY + date + "(?:(?:T|,? +(?:at +)?)" + CLOCK + ")?" + ZONE,
                      Pattern.CASE_INSENSITIVE))
          .toList();

  private static final List<String> MONTHS =
      List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" "));

  /** A year of two digits is taken to be in the hundred from this one. */
  private static final int FIRST_YEAR = 1970;

  /** The seconds from 1970 to 1990, and to 2100. */
  private static final double EARLIEST = 631_152_000;

  private static final double LATEST = 4_102_444_800.0;

  /** Reads a number, a time of day, or a date with or without one. */
  static PlayTime parse(String cell) {
    String text = Cells.name(cell);
    if (text.indexOf(':') < 0 && text.indexOf('/') < 0 && Cells.isNumber(text)) {
      double value = Double.parseDouble(Cells.number(text));
      double seconds =
          DoubleStream.of(1, 1e3, 1e6, 1e9)
              .map(unit -> value / unit)
              .filter(s -> s > EARLIEST && s < LATEST)
              .sum();
      return seconds > 0
          ? new PlayTime(Form.MOMENT, seconds, seconds)
          : new PlayTime(Form.NUMBER, value, value);
    }
    for (int form = 0; form < DATES.size(); form++) {
      Matcher date = DATES.get(form).matcher(text);
      if (date.matches()) {
        String name = part(date, "month", "").toLowerCase(Locale.ROOT);
        int month =
            name.length() > 2 ? MONTHS.indexOf(name.substring(0, 3)) + 1 : Integer.parseInt(name);
        int day = Integer.parseInt(part(date, "day", ""));
        int written = Integer.parseInt(part(date, "year", ""));
        int year = written < 100 ? FIRST_YEAR + Math.floorMod(written - FIRST_YEAR, 100) : written;
        double asWritten = seconds(date, year, month, day);
        return of(
            date.group("hour") == null ? Form.DAY : Form.MOMENT,
            asWritten,
            form == DATES.size() - 1 ? seconds(date, year, day, month) : asWritten);
      }
    }
    Matcher clock = TIME_OF_DAY.matcher(text);
    double seconds = clock.matches() ? seconds(clock, FIRST_YEAR, 1, 1) : Double.NaN;
    return of(Form.CLOCK, seconds, seconds);
  }

  private static PlayTime of(Form form, double dayFirst, double monthFirst) {
    return Double.isNaN(dayFirst) && Double.isNaN(monthFirst)
        ? NONE
        : new PlayTime(form, dayFirst, monthFirst);
  }

  boolean isDated() {
    return form == Form.DAY || form == Form.MOMENT;
  }

  private static String part(Matcher date, String group, String otherwise) {
    String text = date.group(group);
    return text == null ? otherwise : text;
  }

  /** A time with no offset is taken as UTC, which keeps the order of all such times. */
  private static double seconds(Matcher time, int year, int month, int day) {
    int hour = Integer.parseInt(part(time, "hour", "0"));
    String half = part(time, "half", "");
    if (!half.isEmpty()) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    if (month < 1 || month > MONTHS.size()) {
      return Double.NaN;
    }
    try {
      return LocalDateTime.of(year, month, day, hour, Integer.parseInt(part(time, "minute", "0")))
              .toEpochSecond(ZoneOffset.of(part(time, "offset", "Z")))
          + Double.parseDouble(part(time, "second", "0").replace(',', '.'));
    } catch (DateTimeException impossible) {
      return Double.NaN;
    }
  }
}
