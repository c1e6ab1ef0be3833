package org.cdmcalc.xlsx.cells;

import java.util.Map;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Two hashes of a formula that stay the same when another program saves it, with other spaces,
 * quotes or spellings of numbers. They are part of the workbook format, so they must never change.
 * Every formula that is written passes through here, which is why no pattern is used.
 */
final class FormulaHash {
  /** Leaves out which cells it reads, but not their sheets. So it survives an inserted row. */
  long shape = 3;

  /** Takes in those cells too. */
  long exact = 3;

  private final String formula;
  private final long home;
  private final Map<Long, Long> formerNames;

  /**
   * Sheets are given by the {@link #ofName} of their names.
   *
   * @param home the formula's own sheet
   * @param formerNames of the sheets that have been renamed
   */
  FormulaHash(String formula, long home, Map<Long, Long> formerNames) {
    this.formerNames = formerNames;
    this.formula = formula;
    this.home = home;
    for (int at = 0; at < formula.length(); ) {
      char next = formula.charAt(at);
      if (next == '"' || next == '\'') {
        at = quoted(at, next);
      } else if (isInWord(next)) {
        at = word(at);
      } else {
        if (next > ' ' && next != ':') {
          add(next);
        }
        at++;
      }
    }
  }

  static long mix(long hash, long more) {
    long mixed = (hash ^ more) * 0x9E3779B97F4A7C15L + 1;
    return mixed ^ (mixed >>> 29);
  }

  /** Of its letters and digits, in any case. */
  static long ofName(String text, int from, int to) {
    long hash = 0;
    for (int at = from; at < to; at++) {
      if (Character.isLetterOrDigit(text.charAt(at))) {
        hash = mix(hash, Character.toUpperCase(text.charAt(at)));
      }
    }
    return hash;
  }

  /** Of all but its spaces and line breaks. */
  static long ofText(String text, int from, int to) {
    long hash = 1L << 32;
    for (int at = from; at < to; at++) {
      hash = text.charAt(at) > ' ' ? mix(hash, text.charAt(at)) : hash;
    }
    return hash;
  }

  /** Of about seven digits, since programs keep 15 or 17. */
  static long ofNumber(double number) {
    return mix(2, Float.floatToIntBits((float) number + 0f));
  }

  private int quoted(int start, char quote) {
    int end = formula.indexOf(quote, start + 1);
    end = end < 0 ? formula.length() : end;
    if (quote == '\'' && is(end + 1, '!')) {
      return sheet(start, end + 1);
    }
    add(ofText(formula, start, end));
    return end + 1;
  }

  private int sheet(int start, int mark) {
    long sheet = ofName(formula, start, mark);
    if (sheet != home) {
      add(formerNames.isEmpty() ? sheet : formerNames.getOrDefault(sheet, sheet));
    }
    return mark + 1;
  }

  private int word(int start) {
    int end = endOfWord(start);
    if (is(end, '!')) {
      return sheet(start, end);
    }
    if (!is(end, '(') && (is(end, ':') || is(start - 1, ':') || isCell(start, end))) {
      exact = mix(exact, ofName(formula, start, end));
      return end;
    }
    if (isDigit(start)) {
      boolean signedExponent = is(end - 1, 'E') && (is(end, '-') || is(end, '+'));
      end = signedExponent ? endOfWord(end + 1) : end;
      add(ofNumber(NumberUtils.toDouble(formula.substring(start, end), Double.NaN)));
      return end;
    }
    add(ofName(formula, formula.startsWith("_xlfn.", start) ? start + 6 : start, end));
    // LibreOffice writes TRUE as TRUE().
    return formula.startsWith("()", end) ? end + 2 : end;
  }

  private boolean isCell(int start, int end) {
    int letters = 0;
    int digits = 0;
    for (int at = start; at < end; at++) {
      if (isDigit(at)) {
        digits++;
      } else if (digits == 0 && Character.isLetter(formula.charAt(at))) {
        letters++;
      } else if (!is(at, '$')) {
        return false;
      }
    }
    return letters >= 1 && letters <= 3 && digits > 0;
  }

  private int endOfWord(int start) {
    int end = start;
    while (end < formula.length() && isInWord(formula.charAt(end))) {
      end++;
    }
    return end;
  }

  private static boolean isInWord(char next) {
    return Character.isLetterOrDigit(next) || next == '_' || next == '.' || next == '$';
  }

  private boolean isDigit(int at) {
    return formula.charAt(at) >= '0' && formula.charAt(at) <= '9';
  }

  private boolean is(int at, char wanted) {
    return at >= 0 && at < formula.length() && formula.charAt(at) == wanted;
  }

  private void add(long part) {
    shape = mix(shape, part);
    exact = mix(exact, part);
  }
}
