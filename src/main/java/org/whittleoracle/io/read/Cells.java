package org.whittleoracle.io.read;

import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.whittleoracle.number.InputException;
import org.whittleoracle.number.Rational;
import org.whittleoracle.number.internal.ErrorContext;

/** The text of one cell, as spreadsheets write it and as they read it. */
public final class Cells {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r].*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9.]+([eE][-+]?[0-9]+|/[0-9]+)?");
  private static final Pattern TYPED_NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?(/\\d++)?");
  private static final Pattern PERCENT =
      Pattern.compile("([-+]?[\\d.]+)(?:[eE]([-+]?\\d{1,9}))? ?(/.+|)");
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]+");

  private Cells() {}

  /** Removes spaces of every kind, and stray byte-order marks, from both ends. */
  public static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isSpace(cell.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }

  /**
   * Rewrites a number as people type it as a plain one: a percentage, a decimal comma, separated
   * thousands, full-width digits or a typographic minus. A lone comma is a decimal comma.
   */
  public static String number(String cell) {
    if (isBare(cell) && cell.indexOf('.') == cell.lastIndexOf('.')) {
      return cell;
    }
    StringBuilder narrow = new StringBuilder();
    cell.chars().forEach(c -> narrow.append((char) (c > 0xFF00 && c < 0xFF5F ? c - 0xFEE0 : c)));
    String text = narrow.toString().replace('\u2212', '-');
    if (!text.endsWith("%") || text.length() == 1) {
      return DecimalMark.plain(text);
    }
    // The hundredth goes into the exponent, which in a fraction is that of the top.
    String digits = DecimalMark.plain(trim(text.substring(0, text.length() - 1)));
    Matcher parts = PERCENT.matcher(digits);
    return !parts.matches()
        ? cell
        : parts.group(1)
            + "e"
            + (Integer.parseInt(Objects.requireNonNullElse(parts.group(2), "0")) - 2)
            + parts.group(3);
  }

  /** Tells whether text has only the characters of a number as programs write it. */
  public static boolean isBare(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return false;
      }
    }
    return true;
  }

  /** Tells whether a cell has the form of a number, as people type them. */
  public static boolean isNumber(String cell) {
    return TYPED_NUMBER.matcher(number(cell)).matches();
  }

  /** Tells whether a cell is a decimal in the form that JSON and every spreadsheet accept. */
  public static boolean isPlainDecimal(String cell) {
    boolean plain = cell.length() > 2 && cell.startsWith("0.") && !cell.endsWith("0");
    for (int i = 2; plain && i < cell.length(); i++) {
      plain = cell.charAt(i) >= '0' && cell.charAt(i) <= '9';
    }
    return plain;
  }

  /** Marks text that a spreadsheet would run as a formula, so that it stays text. */
  public static String protect(String text) {
    boolean runs = FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
    return runs ? "'" + text : text;
  }

  /** Undoes {@link #protect}. */
  public static String unprotect(String cell) {
    String bare = cell.startsWith("'") ? cell.replaceFirst("'", "") : "";
    return !bare.isEmpty() && protect(bare).equals(cell) ? bare : cell;
  }

  /** Puts accents and spaces in one form, so that a name is the same item wherever it was typed. */
  public static String name(String cell) {
    String name = unprotect(cell);
    if (name.chars().allMatch(c -> c < '\u0080')) {
      return name;
    }
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .replaceAll("\\p{Zs}", " ")
        .replaceAll("[\u200B\uFEFF]", "");
  }

  /** Cuts text that is longer than a limit. */
  public static String shortened(String text, int limit) {
    return text.length() > limit ? text.substring(0, limit) + "..." : text;
  }

  /** Makes text safe to show on one line of a terminal. */
  public static String oneLine(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** Reads numbers that a flag lists with commas, perhaps in brackets. */
  public static List<Rational> listed(String flag, String text) {
    try {
      return Stream.of(text.replaceAll("^\\s*\\[|]\\s*$", "").split(",", -1))
          .map(entry -> Rational.parse(number(trim(entry))))
          .toList();
    } catch (InputException e) {
      throw ErrorContext.add(flag, e);
    }
  }
}
