package org.cdmcalc.text;

import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number written as text, and what follows it.
 *
 * @param unit the rest of the text, such as {@code TWh} or {@code %}
 */
public record NumberText(double value, String unit) {
  private static final Pattern SHAPE =
      Pattern.compile(
          "([-+]?)(\\d{1,3}(?:["
              + " '’]\\d{3}(?!\\d)){1,6}(?:[.,]\\d+)?|[.,]?\\d[\\d.,]{0,400})([eE][-+]?\\d+)?"
              + " ?(.*)");
  static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  // Groups of three, or the Indian groups of two before the last three.
  private static final Pattern WITH_POINT =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}(,\\d{3})+|[1-9]\\d?(,\\d{2})+,\\d{3})(\\.\\d*)?");
  private static final Pattern WITH_COMMA =
      Pattern.compile("(\\d*|[1-9]\\d{0,2}(\\.\\d{3})+)(,\\d+)?");

  public static NumberText parse(String text, DecimalMark mark) throws BadValueException {
    return parse(text, () -> mark);
  }

  /** {@code inDoubt} is asked only for a number that could be read in two ways, such as 1.234. */
  public static NumberText parse(String text, Supplier<DecimalMark> inDoubt)
      throws BadValueException {
    Matcher shape = SHAPE.matcher(withPlainDigits(Words.tidy(text)));
    if (!shape.matches()) {
      throw notANumber(text);
    }
    String digits = shape.group(2).replaceAll("[ '’]", "");
    String exponent = shape.group(3) == null ? "" : shape.group(3);
    boolean comma;
    if (EITHER_WAY.matcher(digits).matches() && exponent.isEmpty()) {
      DecimalMark mark = inDoubt.get();
      if (mark == DecimalMark.UNKNOWN
          || (mark == DecimalMark.PROBABLY_POINT && digits.contains(","))) {
        throw new BadValueException(
            Words.quote(text)
                + " could be "
                + digits.replaceAll("[.,]", "")
                + " or about "
                + digits.split("[.,]")[0]
                + ". Write it without a thousands separator, or with a fourth decimal.");
      }
      comma = mark == DecimalMark.COMMA;
    } else {
      comma =
          EITHER_WAY.matcher(digits).matches()
              ? digits.contains(",")
              : !WITH_POINT.matcher(digits).matches();
    }
    if (comma && !WITH_COMMA.matcher(digits).matches()) {
      throw notANumber(text);
    }
    String plain = comma ? digits.replace(".", "").replace(',', '.') : digits.replace(",", "");
    return new NumberText(Double.parseDouble(shape.group(1) + plain + exponent), shape.group(4));
  }

  /** Reads a number in a command or a map: it has a decimal point, and may be a percentage. */
  public static double withPoint(String text) throws BadValueException {
    NumberText number = parse(text, DecimalMark.POINT);
    if (!number.unit.isEmpty() && !number.unit.equals("%")) {
      throw notANumber(text);
    }
    return number.unit.isEmpty() ? number.value : number.value / 100;
  }

  /** Undoes full-width digits, a typographic minus, and the apostrophe that makes a cell text. */
  private static String withPlainDigits(String text) {
    char[] characters =
        (text.startsWith("'") ? text.substring(1) : text).replace('−', '-').toCharArray();
    for (int at = 0; at < characters.length; at++) {
      if (characters[at] >= '！' && characters[at] <= '～') {
        characters[at] = (char) (characters[at] - '！' + '!');
      }
    }
    return new String(characters);
  }

  private static BadValueException notANumber(String text) {
    boolean placeholder = Words.fold(text).matches("[-–—?]+|#?n[/.]?a\\.?|nan|null|none");
    return new BadValueException(
        Words.quote(text)
            + " is not a number."
            + (placeholder
                ? " Write 0 if it is zero, or leave the cell empty if there is no value."
                : ""));
  }
}
