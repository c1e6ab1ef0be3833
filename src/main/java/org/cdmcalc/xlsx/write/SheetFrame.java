package org.cdmcalc.xlsx.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.PageMargin;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCol;

/**
 * All of a sheet but its rows: columns, panes, rules, charts and the set-up for printing. It is
 * noted while the rows are written, so that they need not wait for POI to load.
 */
public final class SheetFrame {
  private static final int DEFAULT_WIDTH = 12;

  /** Characters that stay legible across a landscape page. */
  private static final int PAGE_WIDTH = 240;

  private final String name;
  private final int tabColour;
  private final List<Consumer<XSSFSheet>> additions = new ArrayList<>();
  private final Map<Integer, Integer> widths = new HashMap<>();
  private final Map<Integer, Integer> columnStyles = new HashMap<>();
  private int rows;
  private int columns;
  private int keyColumns;
  private short pagesHigh;

  SheetFrame(String name, int tabColour) {
    this.name = name;
    this.tabColour = tabColour;
  }

  String name() {
    return name;
  }

  /** Has this done to the sheet once POI has made it. */
  public void add(Consumer<XSSFSheet> addition) {
    additions.add(addition);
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

  void setStyle(int column, int style) {
    columnStyles.put(column, style);
  }

  void freeze(int frozenRows, int frozenColumns, int firstHeaderRow) {
    keyColumns = frozenColumns;
    add(
        sheet -> {
          sheet.createFreezePane(frozenColumns, frozenRows);
          sheet.setRepeatingRows(new CellRangeAddress(firstHeaderRow, frozenRows - 1, -1, -1));
        });
  }

  void colourWhere(int firstRow, int firstColumn, String test, int rgb, boolean bold) {
    if (rows <= firstRow || columns <= firstColumn) {
      return;
    }
    CellRangeAddress[] cells = {new CellRangeAddress(firstRow, rows - 1, firstColumn, columns - 1)};
    add(
        sheet -> {
          var rule = sheet.getSheetConditionalFormatting().createConditionalFormattingRule(test);
          var font = rule.createFontFormatting();
          font.setFontStyle(false, bold);
          font.setFontColor(CellStyles.colour(rgb));
          sheet.getSheetConditionalFormatting().addConditionalFormatting(cells, rule);
        });
  }

  void onePage() {
    pagesHigh = 1;
  }

  XSSFSheet addTo(XSSFWorkbook workbook) {
    XSSFSheet sheet = workbook.createSheet(name);
    sheet.setDisplayGridlines(false);
    sheet.setTabColor(CellStyles.colour(tabColour));
    sheet.setDimensionOverride(
        new CellRangeAddress(0, Math.max(0, rows - 1), 0, Math.max(0, columns - 1)));
    additions.forEach(addition -> addition.accept(sheet));
    int shown = Math.max(columns, widths.size());
    for (int index = 0; index < shown; index++) {
      // POI's setColumnWidth searches the columns anew for each.
      CTCol column = sheet.getCTWorksheet().getColsArray(0).addNewCol();
      column.setMin(index + 1);
      column.setMax(index + 1);
      column.setWidth(Math.min(255, width(index)));
      column.setCustomWidth(true);
      Optional.ofNullable(columnStyles.get(index)).ifPresent(column::setStyle);
    }
    setUpPrinting(sheet, shown);
    return sheet;
  }

  private void setUpPrinting(XSSFSheet sheet, int shown) {
    sheet.setFitToPage(true);
    PrintSetup print = sheet.getPrintSetup();
    print.setPaperSize(PrintSetup.A4_PAPERSIZE);
    print.setLandscape(true);
    int pagesWide = 1 + (IntStream.range(0, shown).map(this::width).sum() - 1) / PAGE_WIDTH;
    print.setFitWidth((short) pagesWide);
    if (pagesWide > 1 && keyColumns > 0) {
      // The title would be repeated with the keys, and cut off. The footer names the sheet.
      sheet.setRepeatingColumns(new CellRangeAddress(-1, -1, 0, keyColumns - 1));
      sheet
          .getWorkbook()
          .setPrintArea(sheet.getWorkbook().getSheetIndex(sheet), 0, shown - 1, 2, rows - 1);
    }
    print.setFitHeight(pagesHigh);
    sheet.setMargin(PageMargin.LEFT, 0.4);
    sheet.setMargin(PageMargin.RIGHT, 0.4);
    sheet.getFooter().setCenter("&A, page &P of &N");
  }
}
