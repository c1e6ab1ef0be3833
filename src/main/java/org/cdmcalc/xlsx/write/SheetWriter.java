package org.cdmcalc.xlsx.write;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.xssf.streaming.SXSSFCell;
import org.apache.poi.xssf.streaming.SXSSFRow;
import org.apache.poi.xssf.streaming.SXSSFSheet;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.CellStream;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.Fingerprints;
import org.jspecify.annotations.Nullable;

/**
 * Writes one sheet, row after row and left to right. Columns grow to fit their numbers, and rows to
 * fit their wrapped text, by estimate: POI's own fitting needs fonts that a server may lack.
 */
public final class SheetWriter {
  public static final int RESULT_TAB = 0x548235;
  public static final int INPUT_TAB = 0xFFC000;
  public static final int CALCULATION_TAB = 0x1F3864;
  public static final int REFERENCE_TAB = 0xA6A6A6;

  public static final int LONGEST_FORMULA = 8192;
  public static final int LONGEST_PROMPT = 255;
  private static final int LONGEST_TEXT = 32_767;
  private static final int TALLEST_ROW = 409;
  private static final int USUAL_HEIGHT = -1;
  private static final Cell NOT_AVAILABLE = Content.error("#N/A");

  private final String name;
  private final SXSSFSheet rows;
  private final SheetFrame frame;
  private final CellStyles styles;
  private final CellStream.@Nullable Listener listener;
  private final Fingerprints.@Nullable Sheet written;
  private @Nullable SXSSFRow row;
  private int rowIndex = -1;
  private int column;
  private float heightBeforeCell = USUAL_HEIGHT;

  SheetWriter(
      String name,
      SXSSFSheet rows,
      SheetFrame frame,
      CellStyles styles,
      CellStream.@Nullable Listener listener,
      Fingerprints.@Nullable Sheet written) {
    this.written = written;
    this.listener = listener;
    this.name = name;
    this.rows = rows;
    this.frame = frame;
    this.styles = styles;
  }

  public String name() {
    return name;
  }

  /** The current row, from 0. */
  public int rowIndex() {
    return rowIndex;
  }

  /**
   * Sets the least widths of the columns, in characters. Call it before writing text that wraps.
   */
  public SheetWriter widths(List<Integer> characters) {
    for (int index = 0; index < characters.size(); index++) {
      frame.setWidth(index, characters.get(index));
    }
    return this;
  }

  public SheetWriter row() {
    if (++rowIndex > Area.LAST_ROW) {
      throw new BadInputException(
          "", "The sheet " + name() + " would have more rows than Excel allows.");
    }
    row = rows.createRow(rowIndex);
    column = 0;
    return this;
  }

  /** Hides the current row. */
  public SheetWriter hideRow() {
    currentRow().setZeroHeight(true);
    return this;
  }

  /** Opens the sheet with a title, and a line that says what it holds. Takes two rows. */
  public SheetWriter title(String title, String explanation) {
    row().text(title, CellRole.TITLE);
    currentRow().setHeightInPoints(22);
    return row().text(explanation, CellRole.REMARK);
  }

  /** The same in one row, for a sheet with tall headings. The line stays within these columns. */
  public SheetWriter titleBeside(String title, String explanation, int columns) {
    row().text(title, CellRole.TITLE);
    currentRow().setHeightInPoints(22);
    int lacking = title.length() * 3 / 2 + 1 - frame.width(0);
    while (lacking > 0 && column < columns - 1) {
      lacking -= frame.width(column);
      text("", CellRole.REMARK);
    }
    return text(explanation, CellRole.REMARK);
  }

  /** A band across the sheet that opens a group of rows. */
  public SheetWriter section(String title, int columns) {
    row().text(title, CellRole.SECTION);
    for (int index = 1; index < columns; index++) {
      text("", CellRole.SECTION);
    }
    return this;
  }

  public SheetWriter texts(CellRole role, String... texts) {
    for (String text : texts) {
      text(text, role);
    }
    return this;
  }

  /** Text is stored as text, whatever it looks like. */
  public SheetWriter text(String text, CellRole role) {
    return value(
        text.isEmpty() ? null : text,
        role,
        !text.isEmpty() && text.length() <= 255 && "=+@-".indexOf(text.charAt(0)) >= 0
            ? Formats.TEXT
            : Formats.GENERAL);
  }

  /** Leaves the next cell out, so that it has the format of its column. */
  public void skip() {
    frame.cover(rowIndex, column++);
  }

  /** Writes a Double, a LocalDate, a String, a Boolean as yes or no, or null as an empty cell. */
  public SheetWriter value(@Nullable Object value, CellRole role, String format) {
    SXSSFCell cell =
        nextCell(value instanceof Boolean truth ? Cell.of(truth).text() : value, role, format);
    tell(cell, "", format);
    if (written != null && value != null && !role.isUsers()) {
      written.value(
          rowIndex,
          column - 1,
          value instanceof String text
              ? new Cell(Cell.Kind.TEXT, 0, text)
              : valueOf(cell, Cell.Kind.NUMBER));
    }
    return this;
  }

  /**
   * Writes a formula with its value cached. A null value is #N/A. An array formula, whose value is
   * a number or a truth value, is in braces.
   */
  public SheetWriter formula(
      String formula, @Nullable Object cached, CellRole role, String format) {
    if (formula.length() > LONGEST_FORMULA) {
      throw new BadInputException(
          "",
          "The formula for "
              + CellSeries.prefix(name())
              + CellSeries.letters(column)
              + (rowIndex + 1)
              + " is longer than the "
              + LONGEST_FORMULA
              + " characters that Excel allows. Split it into steps in the catalogue.");
    }
    SXSSFCell cell = nextCell(cached, role, format);
    if (cell.getCellType() == CellType.BLANK) {
      cell.setCellErrorValue(FormulaError.NA.getCode());
    }
    tell(cell, RowWriter.withoutBraces(formula), format);
    if (written != null) {
      written.formula(rowIndex, column - 1, RowWriter.withoutBraces(formula));
    }
    cell.setCellFormula(formula);
    return this;
  }

  /**
   * Joins the cell just written with those to its right, and makes the row tall enough for this
   * text.
   */
  public SheetWriter spanTo(int lastColumn, String text, CellRole role) {
    int first = column - 1;
    if (lastColumn > first) {
      var range = new CellRangeAddress(rowIndex, rowIndex, first, lastColumn);
      rows.addMergedRegionUnsafe(range);
      if (listener != null) {
        listener.merged(range.formatAsString());
      }
    }
    currentRow().setHeightInPoints(heightBeforeCell);
    fitHeight(text, role, IntStream.rangeClosed(first, lastColumn).map(frame::width).sum());
    // A joined cell takes its borders from the cells that it covers.
    while (role.bordered && column <= lastColumn) {
      text("", role);
    }
    return this;
  }

  /** Text across several columns. */
  public SheetWriter paragraph(String text, CellRole role, int lastColumn) {
    return text(text, role).spanTo(lastColumn, text, role);
  }

  /** Keeps the first rows and columns in view, and repeats the header rows on each printed page. */
  public void freeze(int rows, int columns, int firstHeaderRow) {
    frame.freeze(rows, columns, firstHeaderRow);
  }

  /**
   * Colours the text of the cells written so far, from this one on, where a test of the cell holds.
   */
  public void colourWhere(
      int firstRow, int firstColumn, UnaryOperator<String> test, int rgb, boolean bold) {
    frame.colourWhere(
        firstRow,
        firstColumn,
        test.apply(CellSeries.letters(firstColumn) + (firstRow + 1)),
        rgb,
        bold,
        -1);
  }

  /** Likewise, in bold and on a coloured ground. */
  public void highlightWhere(
      int firstRow, int firstColumn, UnaryOperator<String> test, int rgb, int fill) {
    frame.colourWhere(
        firstRow,
        firstColumn,
        test.apply(CellSeries.letters(firstColumn) + (firstRow + 1)),
        rgb,
        true,
        fill);
  }

  /** Puts the current row in a closed group, which opens with the + beside the row above it. */
  public SheetWriter collapseRowIf(boolean collapsed) {
    if (collapsed) {
      SXSSFRow above = rows.getRow(rowIndex - 1);
      if (above != null && above.getOutlineLevel() == 0) {
        above.setCollapsed(true);
        rows.setRowSumsBelow(false);
      }
      rows.setRowOutlineLevel(rowIndex, 1);
      currentRow().setZeroHeight(true);
    }
    return this;
  }

  public SheetWriter collapseRow() {
    return collapseRowIf(true);
  }

  /** Puts this column and all that follow it in a closed group. */
  public void collapseColumnsFrom(int first) {
    frame.collapseColumnsFrom(first);
  }

  /** Prints the sheet on a single page. */
  public void onePage() {
    frame.onePage();
  }

  /** For the cells below a table, so that what is typed there later has the right type. */
  public void formatColumn(int index, String format) {
    frame.setStyle(index, styles.of(CellRole.PARAGRAPH, format));
  }

  /**
   * Has the sheet check what is typed into these cells of a column.
   *
   * @param strict whether anything else is refused, rather than warned of
   */
  public void validate(
      int firstRow, int lastRow, int index, Allowed allowed, boolean strict, String message) {
    frame.validate(
        new CellRangeAddressList(firstRow, lastRow, index, index), allowed, strict, message);
  }

  /** Shows a text while this cell is selected. It is cut at {@link #LONGEST_PROMPT} characters. */
  public void prompt(int atRow, int index, String title, String text) {
    frame.prompt(new CellRangeAddressList(atRow, atRow, index, index), title, text);
  }

  /** Adds a chart at the left edge. Lying bars overlap, and run from the top down. */
  public BarChart chart(int top, int height, int width, boolean lying) {
    return frame.chart(top, height, width, lying);
  }

  private SXSSFRow currentRow() {
    return Objects.requireNonNull(row);
  }

  /** Puts a value in the next cell, and makes room for it. */
  private SXSSFCell nextCell(@Nullable Object value, CellRole role, String format) {
    if (column > Area.LAST_COLUMN) {
      throw new BadInputException(
          "", "The sheet " + name() + " would have more columns than Excel allows.");
    }
    heightBeforeCell =
        currentRow().hasCustomHeight() ? currentRow().getHeightInPoints() : USUAL_HEIGHT;
    SXSSFCell cell = currentRow().createCell(column);
    cell.setCellStyle(styles.of(role, format));
    if (value instanceof Double number) {
      widen(column, Formats.width(number, format));
      // A sheet has no infinity.
      if (Double.isFinite(number)) {
        cell.setCellValue(number);
      }
    } else if (value instanceof LocalDate date) {
      cell.setCellValue(Dates.serial(date));
    } else if (value instanceof Boolean truth) {
      cell.setCellValue(truth);
    } else if (value != null) {
      cell.setCellValue(fitted(value.toString(), role));
    }
    frame.cover(rowIndex, column++);
    return cell;
  }

  /** Tells the listener what a reader would find in the cell just written. */
  private void tell(SXSSFCell cell, String formula, String format) {
    if (listener != null) {
      Cell.Kind shownAs = styles.shownAs(format);
      listener.cell(rowIndex, column - 1, new Content(valueOf(cell, shownAs), formula, shownAs));
    }
  }

  private static Cell valueOf(SXSSFCell cell, Cell.Kind shownAs) {
    return switch (cell.getCellType()) {
      case NUMERIC -> Content.number(cell.getNumericCellValue(), shownAs, false);
      case STRING -> Cell.of(cell.getStringCellValue());
      case BOOLEAN -> Cell.of(cell.getBooleanCellValue());
      case ERROR -> NOT_AVAILABLE;
      default -> Cell.BLANK;
    };
  }

  private String fitted(String text, CellRole role) {
    if (text.length() > LONGEST_TEXT) {
      throw new BadInputException(
          "",
          Words.quote(text)
              + " is longer than the "
              + LONGEST_TEXT
              + " characters that a cell can hold.");
    }
    if (role.wraps) {
      fitHeight(text, role, frame.width(column));
    } else if (role.bordered) {
      widen(column, text.length() + 2);
    }
    return text;
  }

  private void widen(int index, int characters) {
    if (characters > frame.width(index)) {
      frame.setWidth(index, characters);
    }
  }

  private void fitHeight(String text, CellRole role, int width) {
    // Widths count digits of 11 points. Mixed text is a little narrower than digits.
    double capacity =
        (width - (role == CellRole.QUIET ? 2 : 1)) * 11.0 / role.points * (role.bold ? 0.95 : 1.05);
    if (2 * text.length() <= capacity && text.indexOf('\n') < 0) {
      return;
    }
    int lines = 0;
    for (String paragraph : text.split("\n")) {
      lines += lines(paragraph, capacity);
    }
    float height = Math.min(TALLEST_ROW, lines * (role.points + 3.2f) + 3);
    if (lines > 1
        && (!currentRow().hasCustomHeight() || height > currentRow().getHeightInPoints())) {
      currentRow().setHeightInPoints(height);
    }
  }

  private static int lines(String paragraph, double capacity) {
    int lines = 1;
    double used = 0;
    for (String word : paragraph.split(" ")) {
      double length = 0;
      for (char letter : word.toCharArray()) {
        length += letter > 0x2E80 ? 2 : Character.isUpperCase(letter) ? 1.2 : 1;
      }
      if (used > 0 && used + length > capacity) {
        lines++;
        used = 0;
      }
      used += length;
      for (; used > capacity; used -= Math.max(1, capacity)) {
        lines++;
      }
      used += 0.6;
    }
    return lines;
  }
}
