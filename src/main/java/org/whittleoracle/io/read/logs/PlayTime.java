package org.whittleoracle.io.read.logs;

import static java.util.Map.entry;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
 * @param number the number that the cell is, or NaN
 */
record PlayTime(Form form, double dayFirst, double monthFirst, double number) {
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

  private static final PlayTime NONE = new PlayTime(Form.NONE, Double.NaN, Double.NaN, Double.NaN);

  private static final String CLOCK =
      "(?<hour>\\d{1,2})[:.](?<minute>\\d\\d)(?:[:.](?<second>\\d\\d(?:[.,]\\d+)?))?\\s*(?<half>[AP]M)?";

  /** The hours from UTC of the zones that logs name, where a summer name could change the order. */
  private static final Map<String, Integer> ZONE_HOURS =
      Map.ofEntries(
          entry("WET", 0),
          entry("WEST", 1),
          entry("BST", 1),
          entry("CET", 1),
          entry("CEST", 2),
          entry("EET", 2),
          entry("EEST", 3),
          entry("AEST", 10),
          entry("AEDT", 11),
          entry("NZST", 12),
          entry("NZDT", 13),
          entry("EST", -5),
          entry("EDT", -4),
          entry("CST", -6),
          entry("CDT", -5),
          entry("MST", -7),
          entry("MDT", -6),
          entry("PST", -8),
          entry("PDT", -7));

  /**
   * Any other name is that of a zone that the whole log is in. Java and JavaScript add one in
   * brackets.
   */
  private static final String ZONE =
      "\\s*(?<zone>Z|(?-i:[A-Z]{3,4}))?\\s*(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?: [A-Z]{3,4}| ?[\\[(].*)?";

  private static final String WEEKDAY = "(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)\\w*,? )?";
  private static final Pattern TIME_OF_DAY =
      Pattern.compile(CLOCK + ZONE, Pattern.CASE_INSENSITIVE);

  /** The last of these has two readings. */
  private static final List<Pattern> DATES =
      Stream.of(
              "(?<year>\\d{4})[-/.年](?<month>\\d{1,2})[-/.月](?<day>\\d{1,2})日?",
              "(?<day>\\d{1,2})[-/ ](?<month>[a-z]{3,9})\\.?[-/, ]+(?<year>\\d{4}|\\d\\d)",
              "(?<month>[a-z]{3,9})\\.? +(?<day>\\d{1,2}),? (?<year>\\d{4})",
              "(?<day>\\d{1,2})\\.(?<month>\\d{1,2})\\.(?<year>\\d{4}|\\d\\d)",
              "(?<day>\\d{1,2})[-/](?<month>\\d{1,2})[-/](?<year>\\d{4}|\\d\\d)")
          .map(
              date ->
                  Pattern.compile(
                      WEEKDAY + date + "(?:(?:[T:_]|,? +(?:at +)?)" + CLOCK + ")?" + ZONE,
                      Pattern.CASE_INSENSITIVE))
          .toList();

  /** ISO 8601 without its separators, as in 20240331T2210. */
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:[T_ ]?([0-2]\\d)([0-5]\\d)([0-5]\\d)?(\\D.*)?)?");

  /** The year after the time of day, as C, Java and the date command print it. */
  private static final Pattern YEAR_LAST = Pattern.compile("(\\D+\\d+)( \\d+:.*)( \\d{4})");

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
    boolean numeric = text.indexOf(':') < 0 && text.indexOf('/') < 0 && Cells.isNumber(text);
    double number = numeric ? Double.parseDouble(Cells.number(text)) : Double.NaN;
    Matcher compact = COMPACT.matcher(text);
    PlayTime time =
        compact.matches() ? parseWritten(separated(compact)) : numeric ? NONE : parseWritten(text);
    if (!numeric) {
      Matcher yearLast = YEAR_LAST.matcher(text);
      return time.form == Form.NONE && yearLast.matches()
          ? parseWritten(yearLast.replaceFirst("$1$3$2"))
          : time;
    } else if (time.form != Form.NONE) {
      return new PlayTime(time.form, time.dayFirst, time.monthFirst, number);
    }
    double seconds =
        DoubleStream.of(1, 1e3, 1e6, 1e9)
            .map(unit -> number / unit)
            .filter(s -> s > EARLIEST && s < LATEST)
            .sum();
    return seconds > 0
        ? new PlayTime(Form.MOMENT, seconds, seconds, number)
        : new PlayTime(Form.NUMBER, number, number, number);
  }

  private static String separated(Matcher compact) {
    return compact.replaceFirst(
        compact.group(4) == null
            ? "$1-$2-$3"
            : compact.group(6) == null ? "$1-$2-$3 $4:$5$7" : "$1-$2-$3 $4:$5:$6$7");
  }

  private static PlayTime parseWritten(String text) {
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
        : new PlayTime(form, dayFirst, monthFirst, Double.NaN);
  }

  private boolean isDated() {
    return form == Form.DAY || form == Form.MOMENT;
  }

  /**
   * Tells whether two times are on one scale. A counter may pass through numbers that look like
   * dates.
   */
  boolean isLike(PlayTime other) {
    return form == other.form
        || isDated() && other.isDated()
        || !Double.isNaN(number + other.number);
  }

  private static String part(Matcher date, String group, String otherwise) {
    String text = date.group(group);
    return text == null ? otherwise : text;
  }

  /**
   * A time with no offset and no known zone is taken as UTC, which keeps the order of all such
   * times.
   */
  private static double seconds(Matcher time, int year, int month, int day) {
    int hour = Integer.parseInt(part(time, "hour", "0"));
    String half = part(time, "half", "");
    if (!half.isEmpty()) {
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    if (month < 1 || month > MONTHS.size()) {
      return Double.NaN;
    }
    int zone = ZONE_HOURS.getOrDefault(part(time, "zone", ""), 0);
    try {
      return LocalDateTime.of(year, month, day, hour, Integer.parseInt(part(time, "minute", "0")))
              .toEpochSecond(ZoneOffset.of(part(time, "offset", ZoneOffset.ofHours(zone).getId())))
          + Double.parseDouble(part(time, "second", "0").replace(',', '.'));
    } catch (DateTimeException impossible) {
      return Double.NaN;
    }
  }
}
