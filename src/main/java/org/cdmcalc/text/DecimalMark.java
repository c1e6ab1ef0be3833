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
