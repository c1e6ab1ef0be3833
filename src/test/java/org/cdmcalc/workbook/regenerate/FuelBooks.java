package org.cdmcalc.workbook.regenerate;

import static org.cdmcalc.testing.Sheets.input;
import static org.cdmcalc.testing.Theirs.cell;
import static org.cdmcalc.testing.Theirs.set;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellCopyPolicy;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;

/** A small project's workbooks, as its user edits them. */
final class FuelBooks {
  private FuelBooks() {}

  /** 10 x 40 x 0.075 + 4 x 25 x 0.1 = 40 t in 2020, and 20 x 40 x 0.075 = 60 t in 2021. */
  static Draft fuels() {
    return Draft.of("TOOL03")
        .rows("years", "year\n2020\n2021")
        .rows(
            "fuels",
            "year,fuel,fuel_unit,FC,NCV,EF_CO2\n"
                + "2020,oil,t,10,40,0.075\n"
                + "2020,coal,t,4,25,0.1\n"
                + "2021,oil,t,20,40,0.075");
  }

  /** Its result, edited and saved as old.xlsx. */
  static Path edited(Path folder, Consumer<XSSFWorkbook> edit) throws IOException {
    return Sheets.edit(
        Sheets.export(fuels().run(), folder.resolve("made.xlsx")),
        folder.resolve("old.xlsx"),
        edit);
  }

  /** Adds 2 t of peat to 2020, below the row of 2021: 2 x 10 x 0.1 = 2 t more. */
  static void addPeat(XSSFWorkbook book) {
    book.getSheet("fuels").copyRows(6, 6, 8, new CellCopyPolicy());
    Map.of("fuel", "peat", "FC", "2", "NCV", "10")
        .forEach((symbol, value) -> set(input(book, "fuels", 3, symbol), value));
  }

  static String address(Cell cell) {
    return "'" + cell.getSheet().getSheetName() + "'!" + cell.getAddress();
  }

  /** Where each typed text is. */
  static Map<String, Cell> texts(XSSFWorkbook book) {
    Map<String, Cell> texts = new HashMap<>();
    for (Sheet sheet : book) {
      for (Row row : sheet) {
        for (Cell cell : row) {
          if (cell.getCellType() == CellType.STRING) {
            texts.put(cell.getStringCellValue(), cell);
          }
        }
      }
    }
    return texts;
  }
}
