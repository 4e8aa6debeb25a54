package org.whittleoracle.io.read.logs;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.whittleoracle.io.read.Cells;

/**
 * When a play happened, as a number that orders it among the others of its log. A date such as
 * 03/04/2024 has two readings; one that is impossible is NaN.
 *
 * @param dayFirst the time if the day comes before the month
 * @param monthFirst the time if it comes after
 */
record PlayTime(double dayFirst, double monthFirst) {
  private static final String CLOCK =
      "(?:(?:T|,? +(?:at +)?)(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?\\s*(?<half>[AP]M)?)?"
          + "\\s*(?:Z|UTC|GMT)?\\s*(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?: UTC)?";

  private static final String WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)\\w*,? )?";

  private static final List<Pattern> DATES =
      Stream.of(
              "(?<year>\\d{4})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})",
              "(?<day>\\d{1,2})[- ](?<month>[a-z]{3,9})\\.?[-, ]+(?<year>\\d{4}|\\d\\d)",
              "(?<month>[a-z]{3,9})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})",
              "(?<day>\\d{1,2})\\.(?<month>\\d{1,2})\\.(?<year>\\d{4}|\\d\\d)",
              "(?<day>\\d{1,2})[-/](?<month>\\d{1,2})[-/](?<year>\\d{4}|\\d\\d)")
          .map(date -> Pattern.compile(WEEKDAY + date + CLOCK, Pattern.CASE_INSENSITIVE))
          .toList();

  private static final Pattern NUMBER = Pattern.compile("-?\\d+([.,]\\d*)?([eE][-+]?\\d{1,2})?");
  private static final List<String> MONTHS =
      List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" "));

  /** A year of two digits is taken to be in the hundred from this one. */
  private static final int FIRST_YEAR = 1970;

  /** Reads a number, such as seconds since 1970, or a date with or without a time of day. */
  static Optional<PlayTime> parse(String cell) {
    if (NUMBER.matcher(cell).matches()) {
      double value = Double.parseDouble(cell.replace(',', '.'));
      return Optional.of(new PlayTime(value, value));
    }
    String text = Cells.name(cell);
    for (int form = 0; form < DATES.size(); form++) {
      Matcher date = DATES.get(form).matcher(text);
      if (date.matches()) {
        String name = part(date, "month", "").toLowerCase(Locale.ROOT);
        int month =
            name.length() > 2 ? MONTHS.indexOf(name.substring(0, 3)) + 1 : Integer.parseInt(name);
        int day = Integer.parseInt(part(date, "day", ""));
        double asWritten = seconds(date, month, day);
        PlayTime time =
            new PlayTime(
                asWritten, form == DATES.size() - 1 ? seconds(date, day, month) : asWritten);
        return Double.isNaN(time.dayFirst) && Double.isNaN(time.monthFirst)
            ? Optional.empty()
            : Optional.of(time);
      }
    }
    return Optional.empty();
  }

  private static String part(Matcher date, String group, String otherwise) {
    String text = date.group(group);
    return text == null ? otherwise : text;
  }

  /** A time with no offset is taken as UTC, which keeps the order of all such times. */
  private static double seconds(Matcher date, int month, int day) {
    int written = Integer.parseInt(part(date, "year", ""));
    int year = written < 100 ? FIRST_YEAR + Math.floorMod(written - FIRST_YEAR, 100) : written;
    int hour = Integer.parseInt(part(date, "hour", "0"));
    String half = part(date, "half", "");
    if (!half.isEmpty()) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    if (month < 1 || month > MONTHS.size()) {
      return Double.NaN;
    }
    try {
      return LocalDateTime.of(year, month, day, hour, Integer.parseInt(part(date, "minute", "0")))
              .toEpochSecond(ZoneOffset.of(part(date, "offset", "Z")))
          + Double.parseDouble(part(date, "second", "0").replace(',', '.'));
    } catch (DateTimeException impossible) {
      return Double.NaN;
    }
  }
}
