package org.cdmcalc.text;

import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a file's own numbers show its decimal mark to be. It settles whether 1,234 is large. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** Nothing shows it, but a point is the custom in this kind of file. */
  PROBABLY_POINT,
  UNKNOWN;

  private static final Pattern ONLY_POINT =
      Pattern.compile(
          "[-+]?(\\d*\\.(\\d{1,2}|\\d{4,})|(0|\\d{4,})\\.\\d+|\\d{1,3}(,\\d{3})+\\.\\d+|\\d{1,3}(,\\d{3}){2,})");
  private static final Pattern ONLY_COMMA =
      Pattern.compile(
          "[-+]?(\\d*,(\\d{1,2}|\\d{4,})|(0|\\d{4,}),\\d+|\\d{1,3}(\\.\\d{3})+,\\d+|\\d{1,3}(\\.\\d{3}){2,})");

  private static final Pattern DIGITS = Pattern.compile("(?s)[^\\d.,]*([\\d.,' ’]*+).*");

  /** What one reading in a log shows. Its column holds only numbers, so a unit may follow it. */
  public static DecimalMark shownBy(String reading) {
    String digits = DIGITS.matcher(reading).replaceFirst("$1").strip();
    int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
    if (last < 0 || digits.length() == 1 || NumberText.EITHER_WAY.matcher(digits).matches()) {
      return UNKNOWN;
    }
    boolean groups = digits.indexOf(digits.charAt(last)) < last;
    return (digits.charAt(last) == ',') != groups ? COMMA : POINT;
  }

  /** Looks for numbers that can be read in one way only. */
  public static DecimalMark shownBy(Stream<Cell> cells, DecimalMark otherwise) {
    boolean point = false;
    boolean comma = false;
    for (Iterator<Cell> each = cells.iterator(); each.hasNext(); ) {
      String text = each.next().text().strip();
      point = point || (text.contains(".") && ONLY_POINT.matcher(text).matches());
      comma = comma || (text.contains(",") && ONLY_COMMA.matcher(text).matches());
    }
    return point && comma ? UNKNOWN : point ? POINT : comma ? COMMA : otherwise;
  }
}
