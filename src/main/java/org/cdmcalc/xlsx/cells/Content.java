package org.cdmcalc.xlsx.cells;

import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * What a cell holds.
 *
 * @param formula without its equals sign, or empty
 * @param shownAs what its format makes of a number, even if the cell is blank
 * @param format its number format if that shows words, such as a unit, or scales it. Else empty
 */
public record Content(Cell value, String formula, Cell.Kind shownAs, String format) {
  public static final Content EMPTY = new Content(Cell.BLANK, "", Cell.Kind.NUMBER);

  private static final String ERROR = "The cell shows the error ";

  // cdmcalc's own formats are told without POI's DateUtil, which is slow to load.
  private static final String ISO_DATE = "yyyy-mm-dd";
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("General|@|[#,]*0[0.]*(%|E\\+00)?|\"TRUE\";\"TRUE\";\"FALSE\"");

  /** The value of a formula whose file holds none. */
  public static final Cell NOT_CALCULATED =
      Cell.unusable(
          "This formula has not been calculated, and cdmcalc cannot safely calculate it or a"
              + " formula that it reads. Open the workbook in Excel, and save it.");

  public Content(Cell value, String formula, Cell.Kind shownAs) {
    this(value, formula, shownAs, "");
  }

  public Content withValue(Cell other) {
    return new Content(other, formula, shownAs, format);
  }

  public boolean isFormula() {
    return !formula.isEmpty();
  }

  public boolean isEmpty() {
    return value.isBlank() && !isFormula();
  }

  public boolean isNumber() {
    return value.kind() == Cell.Kind.NUMBER
        || value.kind() == Cell.Kind.PERCENT
        || value.kind() == Cell.Kind.DATE;
  }

  /** Whether two cells give formulas the same value, to a part in a billion. */
  public boolean agrees(Content other) {
    if (countable() && other.countable()) {
      return Math.abs(value.number() - other.value.number())
          <= 1e-9 * Math.abs(value.number()) + 1e-15;
    }
    return value.kind() == other.value.kind()
        && (value.kind() == Cell.Kind.UNUSABLE
            || Words.fold(value.text()).equals(Words.fold(other.value.text())));
  }

  /** For a message. */
  public String shown() {
    return switch (value.kind()) {
      case BLANK -> "nothing";
      case TEXT -> Words.quote(value.shown());
      case UNUSABLE -> value.equals(NOT_CALCULATED) ? "no value" : "an error";
      case NUMBER -> Numbers.plain(Numbers.round(value.number(), 10));
      case PERCENT, DATE, TRUTH -> value.shown();
    };
  }

  /** LibreOffice may save a truth value as 1 or 0. */
  private boolean countable() {
    return isNumber() || value.kind() == Cell.Kind.TRUTH;
  }

  public static Cell number(double number, Cell.Kind shownAs, boolean from1904) {
    return new Cell(
        shownAs,
        shownAs == Cell.Kind.DATE && from1904 ? number + Dates.DAYS_1900_TO_1904 : number,
        "");
  }

  public static Cell error(String code) {
    return Cell.unusable(ERROR + code + ".");
  }

  /** Whether it shows an error such as #N/A, which is not the same as having no value. */
  public boolean isError() {
    return value.kind() == Cell.Kind.UNUSABLE && value.text().startsWith(ERROR);
  }

  /** An empty cell with this format. */
  static Content blank(int formatId, @Nullable String format) {
    Cell.Kind kind = shownAs(formatId, format);
    return new Content(
        Cell.BLANK, "", kind, kind == Cell.Kind.NUMBER ? NumberFormat.ifLabelled(format) : "");
  }

  /** What a format makes of a number. The id is -1 where only the format's text is known. */
  public static Cell.Kind shownAs(int formatId, @Nullable String format) {
    String code = Objects.requireNonNullElse(format, "");
    // East Asian versions of Excel have built-in date formats that POI does not know.
    if ((formatId >= 27 && formatId <= 31)
        || formatId == 36
        || (formatId >= 50 && formatId <= 58)
        || code.equals(ISO_DATE)
        || (!PLAIN_NUMBER.matcher(code).matches() && DateUtil.isADateFormat(formatId, code))) {
      return Cell.Kind.DATE;
    }
    return code.replaceAll("\"[^\"]*\"|\\\\.", "").contains("%")
        ? Cell.Kind.PERCENT
        : Cell.Kind.NUMBER;
  }
}
