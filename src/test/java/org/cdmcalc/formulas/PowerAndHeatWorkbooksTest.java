package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sample;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.text.Dates;
import org.cdmcalc.workbook.Edits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The branches of ACM0011 and AM0058 in LibreOffice. RecalculationTest has their cases and
 * examples.
 */
class PowerAndHeatWorkbooksTest {
  @TempDir Path scratch;

  @Test
  void eachBranchAgreesInEveryCell() throws Exception {
    List<Path> workbooks = new ArrayList<>();
    List<Draft> drafts =
        List.of(
            Acm0011Projects.everyCase("02.2"),
            Acm0011Projects.everyCase("03.0")
                .set("years", 0, "EG_PJ", 0)
                .set("fuels", 0, "FC", 0)
                .set("years", 8, "end", "2023-03-14")
                .set("end_of_life", "2022-06-30"),
            Acm0011Projects.onGridData(0.05),
            Am0058Projects.onGas(),
            Am0058Projects.onIpccValues(),
            Am0058Projects.withOldBoilers(2018, 21)
                .set("years", 0, "start", "2015-04-01")
                .set("years", 1, "eta_gain", 0.04)
                .set("years", 2, "Q_HOB", 90_000)
                .set("years", 3, "EG_PA", 80_000)
                .set("years", 3, "EF_grid_CM", 1));
    for (Draft draft : Sample.of(2, drafts)) {
      workbooks.add(Sheets.export(draft.run(), scratch.resolve(workbooks.size() + ".xlsx")));
    }
    Sheets.assertRecalculateTheSame(workbooks, scratch);
  }

  @Test
  void anEditTakesTheOtherBranch() throws Exception {
    var edits = new Edits(scratch);
    assertMoves(
        edits,
        Acm0011Projects.plant("02.2", 900_000, 0.8),
        "BE",
        book -> {
          Sheets.parameter(book, "supply").setCellValue("captive");
          Sheets.parameter(book, "LNG").setCellValue("yes");
          Sheets.parameter(book, "eta_PAPP_hist").setCellValue(0.4);
          Sheets.input(book, "history_fuels", 0, "FC").setCellValue(0);
        });
    assertMoves(
        edits,
        Acm0011Projects.onGridData(0.05).set("years", 0, "lambda", 0.2),
        "EF_CH4_upstream_grid",
        book -> {
          Sheets.parameter(book, "OM_method").setCellValue("simple adjusted");
          Sheets.input(book, "grid_plants", 1, "low_cost").setCellValue("yes");
          Sheets.input(book, "grid_fuels", 1, "EF_CO2").setCellValue(0.12);
        });
    assertMoves(
        edits,
        Am0058Projects.onGas().set("fuel_switch", false),
        "LE",
        book -> {
          Sheets.parameter(book, "fuel_switch").setCellValue("yes");
          Sheets.parameter(book, "LNG").setCellValue("yes");
          Sheets.input(book, "categories", 0, "boiler").setCellValue("old oil");
        });
    assertMoves(
        edits,
        Am0058Projects.withOldBoilers(2016, 21),
        "BE",
        book -> {
          Sheets.parameter(book, "heat_source").setCellValue("boilers only");
          Sheets.parameter(book, "crediting_end")
              .setCellValue(Dates.serial(LocalDate.of(2028, 2, 29)));
          Sheets.input(book, "categories", 0, "CAP").setCellValue(30);
          Sheets.input(book, "heat", 1, "Q").setCellValue(0);
        });
    edits.assertSheetsFollow();
  }

  @Test
  void hundredsOfSubstationsFitASheetWithFiveFormulasForEachArea() throws Exception {
    Draft city = Am0058Projects.withOldBoilers(2015, 30);
    for (int number = 2; number <= 500; number++) {
      city.rows("heat", "year,substation,Q\n2015,S" + number + ",1");
      for (String category : List.of("blocks", "estate")) {
        String keys = "S" + number + "," + category;
        city.rows(
                "categories",
                "substation,category,buildings,COEF,boiler\n" + keys + ",new,0.1,new coal")
            .rows("areas", "year,substation,category,A\n2015," + keys + ",1");
      }
    }
    try (XSSFWorkbook book = Sheets.open(Sheets.export(city.run(), scratch.resolve("city.xlsx")))) {
      Sheet areas = book.getSheet("calc areas");
      assertThat(areas.getRow(areas.getLastRowNum()))
          .filteredOn(cell -> cell.getCellType() == CellType.FORMULA)
          .hasSizeBetween(1, 5);
    }
  }

  private static void assertMoves(
      Edits edits, Draft draft, String symbol, Consumer<XSSFWorkbook> edit) throws Exception {
    Result after = Engine.run(edits.add(draft.run(), edit));
    assertThat(after.value(after.methodology().find(symbol).get(0), 0))
        .isNotNull()
        .isNotEqualTo(draft.value(symbol, 0));
  }
}
