package org.cdmcalc.testing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * A small workbook, as a user types it or a script writes it. In a sheet's text, ~ parts the rows
 * and | the cells. A cell is a number, text, or =formula, with @value if a value is stored with it.
 */
public final class TypedBook {
  private final XSSFWorkbook book = new XSSFWorkbook();

  public static TypedBook of(String methodology) {
    return new TypedBook().sheet("parameters", "symbol|value~methodology|" + methodology);
  }

  /** {@code merged} are ranges, with spaces between them. */
  public TypedBook sheet(String name, String text, String merged) {
    Sheet sheet = book.createSheet(name);
    String[] rows = text.split("~");
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split("\\|");
      for (int column = 0; column < cells.length; column++) {
        type(CellUtil.getCell(CellUtil.getRow(row, sheet), column), cells[column]);
      }
    }
    for (String range : merged.isEmpty() ? new String[0] : merged.split(" ")) {
      sheet.addMergedRegion(CellRangeAddress.valueOf(range));
    }
    return this;
  }

  public TypedBook sheet(String name, String text) {
    return sheet(name, text, "");
  }

  /** Gives a cell, such as years!B2, a number format. */
  public TypedBook format(String address, String format) {
    var at = new CellReference(address);
    Cell cell = book.getSheet(at.getSheetName()).getRow(at.getRow()).getCell(at.getCol());
    cell.setCellStyle(book.createCellStyle());
    cell.getCellStyle().setDataFormat(book.createDataFormat().getFormat(format));
    return this;
  }

  public TypedBook with(Consumer<XSSFWorkbook> edit) {
    edit.accept(book);
    return this;
  }

  public Path save(Path folder) throws IOException {
    Path file = Files.createTempFile(folder, "typed", ".xlsx");
    try (book;
        OutputStream out = Files.newOutputStream(file)) {
      book.write(out);
    }
    return file;
  }

  private void type(Cell cell, String text) {
    if (text.startsWith("=")) {
      String[] parts = text.substring(1).split("@");
      book.setCellFormulaValidation(false);
      cell.setCellFormula(parts[0]);
      if (parts.length > 1) {
        cell.setCellValue(Double.parseDouble(parts[1]));
      }
    } else if (text.matches("-?[\\d.]+")) {
      cell.setCellValue(Double.parseDouble(text));
    } else if (!text.isEmpty()) {
      cell.setCellValue(text.startsWith("'") ? text.substring(1) : text);
    }
  }
}
