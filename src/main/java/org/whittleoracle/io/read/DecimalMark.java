package org.whittleoracle.io.read;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.whittleoracle.number.InputException;

/**
 * What some numbers show about their marks. Alone, 250,000 may be 250 or 250 thousand, but beside
 * 0,5 or 1,200,000 it has one reading.
 */
public final class DecimalMark {
  private static final Pattern TWO_READINGS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([.,'\u2019\\p{Zs}])\\d{3}(\\1\\d{3}){0,9}((?!\\1)[.,]\\d+)?");

  /** The decimal marks that have been seen. */
  private final Set<Character> marks = new HashSet<>();

  /** Returns the mark of a number that has two readings, and 0 for any other text. */
  public static char inDoubt(String text) {
    char mark = text.length() > 4 && text.charAt(0) != '0' ? text.charAt(text.length() - 4) : 0;
    return (mark == '.' || mark == ',') && TWO_READINGS.matcher(text).matches() ? mark : 0;
  }

  /** Drops what can only separate thousands, and makes a decimal comma a point. */
  static String plain(String text) {
    Matcher grouped = GROUPED.matcher(text);
    String bare =
        grouped.matches() && inDoubt(text) == 0
            ? text.replace(String.valueOf(grouped.group(1)), "")
            : text;
    return bare.indexOf('.') < 0 && bare.indexOf(',') == bare.lastIndexOf(',')
        ? bare.replace(',', '.')
        : bare;
  }

  /** Takes in one more cell. */
  public void survey(String text) {
    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (last >= 0 && inDoubt(text) == 0 && Cells.isNumber(text)) {
      boolean separatesThousands = plain(text).indexOf('.') < 0;
      marks.add((text.charAt(last) == '.') == separatesThousands ? ',' : '.');
    }
  }

  boolean isOnly(char mark) {
    return marks.equals(Set.of(mark));
  }

  /**
   * Returns a number of the cells surveyed, in a spelling that {@link Cells#number} reads rightly.
   *
   * @param whole whether the cells count something too small to have fractions
   * @param others the other numbers of the file, which can only confirm a decimal mark
   */
  public String settle(String text, boolean whole, DecimalMark others) {
    char mark = inDoubt(text);
    if (mark == 0 || isOnly(mark)) {
      return text;
    }
    String thousands = text.replace(String.valueOf(mark), "");
    if (marks.size() == 1 || marks.isEmpty() && whole) {
      return thousands;
    } else if (marks.isEmpty() && (others.isOnly(mark) || mark == '.' && others.marks.isEmpty())) {
      return text;
    }
    throw new InputException(
        "'%s' could be %s or %s, and no other number settles it; write it as one of those"
            .formatted(text, thousands, text.replace(',', '.') + "0"));
  }
}
