package org.whittleoracle.io.read;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** The text of one cell, as spreadsheets write it and as they read it. */
public final class Cells {
  private static final Pattern FORMULA = Pattern.compile("'*[=+\\-@\t\r].*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9.]+([eE][-+]?[0-9]+|/[0-9]+)?");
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

  /** Rewrites a percentage, a decimal comma or a typographic minus as a plain number. */
  public static String number(String cell) {
    String text = cell.replace('\u2212', '-');
    if (text.indexOf('.') < 0 && text.indexOf(',') == text.lastIndexOf(',')) {
      text = text.replace(',', '.');
    }
    if (text.endsWith("%") && text.length() > 1) {
      String digits = trim(text.substring(0, text.length() - 1));
      return digits.contains("e") || digits.contains("E") ? digits + "/100" : digits + "e-2";
    }
    return text;
  }

  /** Tells whether a cell has the form of a number, as people type them. */
  static boolean isNumber(String cell) {
    return NUMBER.matcher(number(cell)).matches();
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
}
