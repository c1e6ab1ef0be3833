package org.cdmcalc.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.WrittenFormulas;
import org.cdmcalc.workbook.Edits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A project with large tables has fewer columns, and is as safe as a small one. */
class CityTest {
  /** Just enough for the categories and the areas to be large tables. */
  private static final int SUBSTATIONS = 334;

  @TempDir Path scratch;

  @Test
  void theCityHasAtMost90000Formulas() throws IOException {
    List<String> formulas = WrittenFormulas.of(City.draft(City.SUBSTATIONS, City.YEARS).run());
    assertThat(formulas.size()).isBetween(30_000, 90_000);
    assertThat(WrittenFormulas.unreadable(formulas)).isEmpty();
    // A search of all the areas for each category would take a sheet minutes.
    assertThat(formulas).noneMatch(text -> text.contains("(IF(EXACT("));
  }

  @Test
  void itFollowsEditsAndAsksToBeMadeAgainWhenABlankColumnIsFilled() throws Exception {
    Result result = City.draft(SUBSTATIONS, 2).run();
    var edits = new Edits(scratch);
    edits.add(
        result,
        book -> {
          Sheets.parameter(book, "fuel_switch").setCellValue("yes");
          Sheets.input(book, "categories", 4, "COEF").setCellValue(0.055);
          // The last year loses its result. In the first, new buildings earn nothing, so they need
          // no efficiency.
          Sheets.input(book, "areas", 3 * SUBSTATIONS + 7, "A").setBlank();
          Sheets.input(book, "categories", 2, "buildings").setCellValue("new");
          Sheets.input(book, "categories", 2, "boiler").setBlank();
        });
    edits.assertSheetsFollow();

    Path filled =
        Sheets.edit(
            Sheets.export(result, scratch.resolve("made.xlsx")),
            scratch.resolve("filled.xlsx"),
            book -> Sheets.input(book, "categories", 900, "epsilon").setCellValue(0.9));
    try (XSSFWorkbook book =
        Sheets.open(LibreOffice.recalculateCells(List.of(filled), scratch).get(0))) {
      assertThat(Sheets.value(book.getSheet("Summary").getRow(3).getCell(0)))
          .asString()
          .startsWith("OUT OF DATE");
    }
  }
}
