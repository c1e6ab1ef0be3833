package org.cdmcalc.xlsx.write;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.DataValidation;
import org.apache.poi.ss.usermodel.DataValidation.ErrorStyle;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.usermodel.PatternFormatting;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellRangeAddressList;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.jspecify.annotations.Nullable;

/** All of a sheet but its rows: columns, panes, rules, charts and the set-up for printing. */
final class SheetFrame {
  private static final int DEFAULT_WIDTH = 12;

  /** So many characters fit across a landscape page at about three quarters of their size. */
  private static final int PAGE_WIDTH = 195;

  /** Smaller print is better than a second page for one or two columns. */
  private static final int WIDEST_SINGLE_PAGE = 230;

  /** Print titles, on any of its sheets, slow down a large workbook in LibreOffice. */
  private static final int MOST_ROWS_WITH_PRINT_TITLES = 1000;

  private final XSSFSheet sheet;
  private final Map<Integer, Integer> widths = new HashMap<>();
  private int rows;
  private int columns;
  private int keyColumns;
  private @Nullable CellRangeAddress headerRows;
  private int firstPrintedRow;
  private short pagesHigh;
  private int firstCollapsed = Integer.MAX_VALUE;

  SheetFrame(XSSFSheet sheet, int tabColour) {
    this.sheet = sheet;
    sheet.setDisplayGridlines(false);
    sheet.setTabColor(CellStyles.colour(tabColour));
  }

  BarChart chart(int top, int height, int width, boolean lying) {
    return new BarChart(sheet, top, height, width, lying);
  }

  /** Notes that this cell is written. */
  void cover(int row, int column) {
    rows = row + 1;
    columns = Math.max(columns, column + 1);
  }

  /** In characters. */
  int width(int column) {
    return widths.getOrDefault(column, DEFAULT_WIDTH);
  }

  void setWidth(int column, int characters) {
    widths.put(column, characters);
  }

  void setStyle(int column, CellStyle style) {
    sheet.setDefaultColumnStyle(column, style);
  }

  void freeze(int frozenRows, int frozenColumns, int firstHeaderRow) {
    keyColumns = frozenColumns;
    firstPrintedRow = Math.min(2, firstHeaderRow);
    sheet.createFreezePane(frozenColumns, frozenRows);
    headerRows = new CellRangeAddress(firstHeaderRow, frozenRows - 1, -1, -1);
  }

  void validate(CellRangeAddressList cells, Allowed allowed, boolean strict, String message) {
    DataValidation rule =
        sheet.getDataValidationHelper().createValidation(allowed.constraint, cells);
    rule.setErrorStyle(strict ? ErrorStyle.STOP : ErrorStyle.WARNING);
    rule.createErrorBox("Check this value", message);
    rule.setShowErrorBox(true);
    sheet.addValidationData(rule);
  }

  void prompt(CellRangeAddressList cells, String title, String text) {
    var helper = sheet.getDataValidationHelper();
    DataValidation rule = helper.createValidation(Allowed.anything().constraint, cells);
    rule.createPromptBox(title, StringUtils.abbreviate(text, SheetWriter.LONGEST_PROMPT));
    rule.setShowPromptBox(true);
    sheet.addValidationData(rule);
  }

  void colourWhere(int firstRow, int firstColumn, String test, int rgb, boolean bold, int fill) {
    if (rows <= firstRow || columns <= firstColumn) {
      return;
    }
    CellRangeAddress[] cells = {new CellRangeAddress(firstRow, rows - 1, firstColumn, columns - 1)};
    var rule = sheet.getSheetConditionalFormatting().createConditionalFormattingRule(test);
    var font = rule.createFontFormatting();
    font.setFontStyle(false, bold);
    // Of a font's first colour POI keeps three bytes, though the file format requires all four.
    font.setFontColor(CellStyles.colour(rgb));
    font.setFontColor(CellStyles.colour(rgb));
    if (fill >= 0) {
      var pattern = rule.createPatternFormatting();
      pattern.setFillBackgroundColor(CellStyles.colour(fill));
      pattern.setFillBackgroundColor(CellStyles.colour(fill));
      pattern.setFillPattern(PatternFormatting.SOLID_FOREGROUND);
    }
    sheet.getSheetConditionalFormatting().addConditionalFormatting(cells, rule);
  }

  /**
   * Only the cells' contents are locked. Excel disables a protected sheet's outline buttons
   * whatever the file allows, but Unhide works where rows and columns may be formatted.
   */
  void protect() {
    sheet.enableLocking();
    sheet.lockFormatCells(false);
    sheet.lockFormatColumns(false);
    sheet.lockFormatRows(false);
  }

  void collapseColumnsFrom(int first) {
    firstCollapsed = first;
  }

  void onePage() {
    pagesHigh = 1;
  }

  boolean allowsPrintTitles() {
    return rows <= MOST_ROWS_WITH_PRINT_TITLES;
  }

  /** No column is split, and each page starts with the repeated ones. */
  private int pagesWide(int shown, int repeated) {
    if (IntStream.range(0, shown).map(this::width).sum() <= WIDEST_SINGLE_PAGE) {
      return 1;
    }
    int start = IntStream.range(0, repeated).map(this::width).sum();
    int pages = 1;
    int used = start;
    for (int column = repeated; column < shown; column++) {
      if (used > start && used + width(column) > PAGE_WIDTH) {
        pages++;
        used = start;
      }
      used += width(column);
    }
    return pages;
  }

  /** Sets what depends on all the rows. */
  void finish(boolean titled) {
    sheet.setDimensionOverride(
        new CellRangeAddress(0, Math.max(0, rows - 1), 0, Math.max(0, columns - 1)));
    int shown = Math.max(columns, widths.size());
    for (int index = 0; index < shown; index++) {
      sheet.setColumnWidth(index, Math.min(255, width(index)) * 256);
    }
    if (firstCollapsed < shown) {
      sheet.setRowSumsRight(false);
      for (int index = firstCollapsed; index < shown; index++) {
        var column = sheet.getColumnHelper().getColumn(index, false);
        column.setOutlineLevel((short) 1);
        column.setHidden(true);
      }
      sheet.getColumnHelper().getColumn(firstCollapsed - 1, false).setCollapsed(true);
      sheet.getCTWorksheet().getSheetFormatPr().setOutlineLevelCol((short) 1);
      shown = firstCollapsed;
    }
    sheet.setFitToPage(true);
    PrintSetup print = sheet.getPrintSetup();
    print.setPaperSize(PrintSetup.A4_PAPERSIZE);
    print.setLandscape(true);
    int pagesWide = pagesHigh == 1 ? 1 : pagesWide(shown, titled ? keyColumns : 0);
    print.setFitWidth((short) pagesWide);
    if (titled && headerRows != null) {
      sheet.setRepeatingRows(headerRows);
    }
    if (titled && pagesWide > 1 && keyColumns > 0) {
      // The title would be repeated with the keys, and cut off. The footer names the sheet.
      sheet.setRepeatingColumns(new CellRangeAddress(-1, -1, 0, keyColumns - 1));
      sheet
          .getWorkbook()
          .setPrintArea(
              sheet.getWorkbook().getSheetIndex(sheet), 0, shown - 1, firstPrintedRow, rows - 1);
    }
    print.setFitHeight(pagesHigh);
    sheet.setMargin(PageMargin.LEFT, 0.4);
    sheet.setMargin(PageMargin.RIGHT, 0.4);
    sheet.getFooter().setCenter("&A, page &P of &N");
  }
}
