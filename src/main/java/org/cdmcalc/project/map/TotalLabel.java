package org.cdmcalc.project.map;

import java.util.regex.Pattern;
import org.cdmcalc.text.Words;

/** Tells the label of a row or a column of totals. */
public final class TotalLabel {
  private static final Pattern TOTAL =
      Pattern.compile("(?:\\S+ )?(?:(?:sub-?)?totals?\\b|合计|总计|小计).*|(?:sum|average)\\b.*");

  private TotalLabel() {}

  public static boolean is(String text) {
    return TOTAL.matcher(Words.fold(text)).matches();
  }
}
