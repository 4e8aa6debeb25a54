package org.whittleoracle.io.read;

import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.whittleoracle.io.read.Cell.Kind;
import org.whittleoracle.io.read.Lines.Line;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;

/** What the sheets of an xlsx workbook share: their strings, their formats and their calendar. */
final class Workbook {
  /** The most bytes of a workbook once it is unpacked, which is about a million short rows. */
  private static final long MAX_UNPACKED_BYTES = 1L << 28;

  /** The parts of a number format that are shown as they stand, and its colours and conditions. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  /** A number that is plainly its own shortest decimal. */
  private static final Pattern SHORT = Pattern.compile("[1-9]\\d{0,14}|0\\.\\d{0,14}[1-9]");

  private static final DateTimeFormatter CLOCK = DateTimeFormatter.ISO_LOCAL_TIME;
  private static final long DAY_MILLIS = 86_400_000;

  /** The number of the day after the last that a spreadsheet shows, in the year 9999. */
  private static final double LAST_DAY = 2_958_466;

  final Source source;
  private final Map<String, String> visibleSheets = new LinkedHashMap<>();
  private final List<String> strings = new ArrayList<>();

  /** What each style makes of a number. Text stands for a percent sign that is only written on. */
  private final List<Kind> styles = new ArrayList<>();

  private boolean from1904;

  /** Whether the program that wrote the file says that it computed no formula. */
  private boolean uncomputed;

  private Workbook(Source source) {
    this.source = source;
  }

  static Workbook open(Source source) {
    try (ZipFile zip = source.zip()) {
      if (zip.getEntry("[Content_Types].xml") == null) {
        throw source.error("is an archive, but no xlsx workbook; unpack it, or save it as CSV");
      } else if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_UNPACKED_BYTES) {
        throw source.limit("256 MiB for an unpacked workbook; save it as CSV");
      }
      Workbook book = new Workbook(source);
      book.readParts();
      return book;
    } catch (InputException e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      throw Xml.damaged(source);
    }
  }

  private void readParts() {
    String main = related("").getOrDefault("officeDocument", "");
    Map<String, String> parts = related(main);
    try (Xml xml = new Xml(source, main)) {
      while (xml.next()) {
        from1904 |= xml.is("workbookPr") && xml.isTrue("date1904");
        uncomputed |=
            xml.is("calcPr") && (xml.isTrue("fullCalcOnLoad") || xml.get("calcOnSave").equals("0"));
        if (xml.is("sheet") && xml.get("state").matches("|visible")) {
          visibleSheets.put(xml.get("name"), parts.getOrDefault(xml.get("id"), ""));
        }
      }
    }
    Optional.ofNullable(parts.get("styles")).ifPresent(this::readStyles);
    Optional.ofNullable(parts.get("sharedStrings")).ifPresent(this::readStrings);
  }

  /** The parts that one refers to, each under its id and under the last word of its type. */
  private Map<String, String> related(String part) {
    Map<String, String> parts = new HashMap<>();
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    try (Xml xml = new Xml(source, folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
      while (xml.next()) {
        String target = xml.get("Target");
        String path = target.startsWith("/") ? target.substring(1) : folder + target;
        parts.put(xml.get("Id"), path);
        parts.put(xml.get("Type").replaceFirst(".*/", ""), path);
      }
    }
    return parts;
  }

  private void readStrings(String part) {
    try (Xml xml = new Xml(source, part)) {
      while (xml.next()) {
        if (xml.is("si")) {
          strings.add(xml.runs("si"));
        }
      }
    }
  }

  private void readStyles(String part) {
    Map<String, Kind> custom = new HashMap<>();
    try (Xml xml = new Xml(source, part)) {
      while (xml.next()) {
        if (xml.is("numFmt")) {
          custom.put(xml.get("numFmtId"), kindOf(xml.get("formatCode").toLowerCase(Locale.ROOT)));
        } else if (xml.is("cellXfs")) {
          while (xml.nextWithin("cellXfs")) {
            if (xml.is("xf")) {
              styles.add(custom.getOrDefault(xml.get("numFmtId"), builtIn(xml.get("numFmtId"))));
            }
          }
        }
      }
    }
  }

  /** The formats that ECMA-376 numbers, those of East Asia among them. */
  private static Kind builtIn(String id) {
    return id.matches("9|10")
        ? Kind.PERCENT
        : id.matches("1[89]|2[01]|3[23]|4[5-7]")
            ? Kind.TIME
            : id.matches("1[4-7]|2[27-9]|3[014-6]|5[0-8]") ? Kind.DATE : Kind.NUMBER;
  }

  private static Kind kindOf(String format) {
    String code = LITERAL.matcher(format).replaceAll("");
    if (code.matches(".*[dyhms].*")) {
      return code.matches(".*[dy].*|[^hs]*") ? Kind.DATE : Kind.TIME;
    }
    return code.contains("%")
        ? Kind.PERCENT
        : format.matches(".*[^_*]%.*") ? Kind.TEXT : Kind.NUMBER;
  }

  /** Returns the names of the visible sheets that have the best of all the top rows. */
  List<String> best(ToLongFunction<List<Cell>> score) {
    NavigableMap<Long, List<String>> byScore = new TreeMap<>();
    visibleSheets.forEach(
        (name, part) -> {
          List<Line> top =
              Table.sample(() -> Sheet.unsurveyed(this, part).open(0), Dialect.MAX_TITLE_LINES + 1);
          long own =
              top.stream().mapToLong(line -> score.applyAsLong(line.cells())).max().orElse(0);
          byScore.computeIfAbsent(own, key -> new ArrayList<>()).add(name);
        });
    return byScore.descendingMap().values().stream()
        .findFirst()
        .orElseThrow(() -> Xml.damaged(source));
  }

  /** Opens a sheet, and names it if there are others. */
  Sheet sheet(String name) {
    if (visibleSheets.size() > 1) {
      source.note("only the sheet '" + name + "' is read");
    }
    return Sheet.surveyed(this, visibleSheets.getOrDefault(name, ""));
  }

  /** A program that computes no formula stores nothing for it, or else a 0. */
  boolean isPlaceholder(String type, String stored) {
    return stored.isEmpty() ? uncomputed || !type.equals("str") : uncomputed && stored.equals("0");
  }

  /** Makes a cell of its attributes and its stored text. */
  Cell cell(String type, String style, String stored) {
    if (stored.isEmpty()) {
      return Cell.BLANK;
    }
    return switch (type) {
      // Each use of a string is a cell of its own, so that only merged cells are the same object.
      case "s" -> Cell.of(strings.get(Integer.parseInt(stored)));
      case "b" -> Cell.of(String.valueOf(stored.equals("1")));
      case "d" ->
          new Cell(stored.contains("-") ? Kind.DATE : Kind.TIME, stored.replace('T', ' ').strip());
      case "", "n" -> {
        int place = style.isEmpty() ? 0 : Integer.parseInt(style);
        yield number(stored, place < styles.size() ? styles.get(place) : Kind.NUMBER);
      }
      default -> Cell.of(stored);
    };
  }

  /** A workbook stores 0.3 as 0.29999999999999999, which stands for its shortest decimal. */
  private Cell number(String stored, Kind kind) {
    double value = Double.parseDouble(stored);
    boolean dated = kind == Kind.DATE || kind == Kind.TIME;
    if (!dated || value < 0 || value >= LAST_DAY) {
      String text =
          SHORT.matcher(stored).matches() || !Double.isFinite(value)
              ? stored
              : Rational.of(value).toPlainString();
      return new Cell(dated ? Kind.NUMBER : kind, kind == Kind.TEXT ? text + "%" : text);
    }
    // The calendar of 1900 has a 29 February that never was, as its day 60.
    LocalDate start =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 60 ? 31 : 30);
    long millis = Math.round(value * DAY_MILLIS);
    LocalDateTime time = start.atStartOfDay().plus(Duration.ofMillis(millis));
    // A whole date may be shown as its time of day alone, but a length of time is never years.
    if (value < 1 || kind == Kind.TIME && value < 366) {
      return new Cell(
          Kind.TIME,
          String.format(Locale.ROOT, "%02d", millis / 3_600_000) + CLOCK.format(time).substring(2));
    }
    return new Cell(
        Kind.DATE, time.toLocalDate() + (millis % DAY_MILLIS == 0 ? "" : " " + CLOCK.format(time)));
  }
}
