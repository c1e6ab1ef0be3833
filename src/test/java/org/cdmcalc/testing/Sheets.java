package org.cdmcalc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.engine.Result;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.workbook.sheets.Workbooks;

/** Reads, edits and compares workbooks as a user would see them. */
public final class Sheets {
  public static final String ERROR = "#error";

  private Sheets() {}

  public static XSSFWorkbook open(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new XSSFWorkbook(in);
    }
  }

  public static Path export(Result result, Path file) {
    OutputFiles.write(file, out -> Workbooks.writeResult(result, out));
    return file;
  }

  /** Saves an edited copy. */
  public static Path edit(Path from, Path to, Consumer<XSSFWorkbook> edit) throws IOException {
    try (XSSFWorkbook book = open(from);
        OutputStream out = Files.newOutputStream(to)) {
      edit.accept(book);
      book.write(out);
    }
    return to;
  }

  /** The first cell of a sheet that holds exactly this text. */
  public static Cell find(Sheet sheet, String text) {
    for (Row row : sheet) {
      for (Cell cell : row) {
        if (text.equals(value(cell))) {
          return cell;
        }
      }
    }
    throw new AssertionError("No " + text + " on " + sheet.getSheetName());
  }

  /** The cell of a parameter's value. */
  public static Cell parameter(XSSFWorkbook book, String symbol) {
    return find(book.getSheet("parameters"), symbol).getRow().getCell(1);
  }

  /** The cell in which a yearly value is calculated for the first year. */
  public static Cell firstYear(XSSFWorkbook book, String symbol) {
    Sheet sheet = book.getSheet("calc years");
    int column = "constant".equals(value(sheet.getRow(2).getCell(4))) ? 5 : 4;
    return find(sheet, symbol).getRow().getCell(column);
  }

  /** The cell of a table's input. Rows count from 0, below the row of units. */
  public static Cell input(XSSFWorkbook book, String table, int row, String symbol) {
    Sheet sheet =
        book.getSheet(
            book.getSheet(table) == null ? org.cdmcalc.catalogue.Table.sheetName(table) : table);
    Cell header = find(sheet, symbol);
    return sheet
        .getRow(header.getRowIndex() + 2 + row)
        .getCell(header.getColumnIndex(), Row.MissingCellPolicy.CREATE_NULL_AS_BLANK);
  }

  /**
   * A Double, a String, or {@link #ERROR}. Yes and no are 1 and 0, as LibreOffice may save them.
   */
  public static Object value(Cell cell) {
    CellType type =
        cell == null
            ? CellType.BLANK
            : cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType();
    return switch (type) {
      case NUMERIC -> cell.getNumericCellValue();
      case BOOLEAN -> cell.getBooleanCellValue() ? 1.0 : 0.0;
      case STRING -> cell.getStringCellValue();
      case ERROR -> ERROR;
      default -> "";
    };
  }

  /** Whether a sheet's value is the engine's, to 1e-9. */
  public static boolean agree(Object engine, Object sheet) {
    Object expected =
        engine == null
            ? ERROR
            : engine instanceof Boolean truth
                ? (Object) (truth ? 1.0 : 0.0)
                : engine instanceof LocalDate date ? (Object) Dates.serial(date) : engine;
    return expected instanceof Double a && sheet instanceof Double b
        ? Math.abs(a - b) <= 1e-9 * Math.abs(a) + 1e-15
        : expected.equals(sheet);
  }

  /**
   * Has LibreOffice recalculate workbooks of ours, and compares every formula cell with its cached
   * value.
   */
  public static void assertRecalculateTheSame(List<Path> workbooks, Path scratch)
      throws IOException, InterruptedException {
    List<Path> recalculated = LibreOffice.recalculateCells(workbooks, scratch);
    List<String> differences = new ArrayList<>();
    for (int index = 0; index < workbooks.size(); index++) {
      int formulas = 0;
      try (XSSFWorkbook ours = open(workbooks.get(index));
          XSSFWorkbook theirs = open(recalculated.get(index))) {
        for (Sheet sheet : ours) {
          Sheet other = theirs.getSheet(sheet.getSheetName());
          for (Row row : sheet) {
            for (Cell cell : row) {
              Object found =
                  cell.getCellType() == CellType.FORMULA
                      ? value(other.getRow(row.getRowNum()).getCell(cell.getColumnIndex()))
                      : null;
              formulas += found == null ? 0 : 1;
              if (found != null && !agree(value(cell), found)) {
                differences.add(
                    workbooks.get(index).getFileName()
                        + " "
                        + sheet.getSheetName()
                        + "!"
                        + cell.getAddress()
                        + " ="
                        + cell.getCellFormula()
                        + " is "
                        + found
                        + ", not "
                        + value(cell));
              }
            }
          }
        }
      }
      assertThat(formulas).isPositive();
    }
    assertThat(differences.stream().limit(15)).isEmpty();
  }
}
