package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result holds only what its project uses, and loses nothing of the user's by that. */
class FittedWorkbookTest {
  private static final String NEW_NETWORK =
      """
      {"methodology": "AM0107", "version": "02.0",
       "parameters": {"baseline_scenario": "P3+H3", "fuel_unit": "t", "EF_BL_COGEN": 0.0946,
         "eta_BL_COGEN": 0.8, "eta_BL_EG": 0.5, "baseline_fuel": "coal", "NCV_BL_FF_COGEN": 25,
         "EF_BL_FF_COGEN_upstream_CH4": 0.0134, "gas_region": "Rest of world", "r_CO2": 0.01,
         "LNG": "no", "heat_network": "new"%s},
       "tables": {
         "years": [{"year": 2013, "EF_grid_OM": 0.9, "EF_grid_BM": 0.7, "EF_upstream_CH4_BM": 0.002,
           "EF_upstream_CH4_OM": 0.003%s}],
         "fuels": [{"year": 2013, "fuel": "gas", "type": "natural gas", "fuel_unit": "1000 m3",
           "NCV": 36, "EF_CO2": 0.0561%s}]%s}}
      """;

  @TempDir Path scratch;

  @Test
  void anEstimateHasEightSheetsAndNoErrorInView() throws IOException {
    try (XSSFWorkbook book = Sheets.open(estimate())) {
      assertThat(names(book))
          .containsExactly(
              "Summary",
              "Checks",
              "Notes",
              "parameters",
              "years",
              "fuels",
              "calc years",
              "calc fuels");
      assertThat(errorsInView(book)).isEmpty();
    }
  }

  @Test
  void aMonitoringPeriodWithExplanationsHasTwelveSheetsAndNoErrorInView() throws IOException {
    String year = "\"start\": \"2013-01-01\", \"end\": \"2013-12-31\", ";
    String months =
        (", \"monthly\": [{" + year + "\"EG_PJ\": 1500000, \"HG_PJ\": 3000000}]")
            + (", \"monthly_fuels\": [{" + year + "\"fuel\": \"gas\", \"FC\": 300000}]");
    // The low estimate raises a warning, which brings the sheet of explanations.
    Path result =
        result(
            NEW_NETWORK.formatted(
                ", \"monitoring_period\": 1", ", \"ER_estimate\": 1", "", months));
    try (XSSFWorkbook book = Sheets.open(result)) {
      assertThat(names(book)).hasSize(12).contains("monthly", "monthly_fuels", "explanations");
      assertThat(errorsInView(book)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"project=An estimate", "monitoring_period=1"})
  void aNewWorkbookHasAtMostTwelveSheets(String setting) throws IOException {
    Path made = scratch.resolve("new.xlsx");
    String command =
        "new AM0107 --from 2013-01-01 --to 2014-06-30 --fuel gas --set heat_network=new";
    Object[] words =
        Stream.concat(Stream.of(command.split(" ")), Stream.of("--set", setting, "-o", made))
            .toArray();
    Cli run = Cli.run(words);
    assertThat(run.status()).as(run.err()).isZero();
    try (XSSFWorkbook book = Sheets.open(made)) {
      assertThat(names(book)).hasSizeLessThanOrEqualTo(12).contains("calc years");
    }
  }

  @Test
  void theBlankMonthsOfADensityAreCollapsed() throws IOException {
    Path made = scratch.resolve("new.xlsx");
    Cli.run(
        "new",
        "AM0107",
        "--from",
        "2013-01-01",
        "--to",
        "2013-06-30",
        "--fuel",
        "gas",
        "--set",
        "monitoring_period=1",
        "-o",
        made);
    try (XSSFWorkbook book = Sheets.open(made)) {
      Sheet months = book.getSheet("calc by month");
      assertThat(Sheets.find(months, "FC for 2013, gas, in u").getRow().getZeroHeight()).isFalse();
      assertThat(months)
          .filteredOn(row -> Sheets.value(row.getCell(0)).toString().startsWith("rho for"))
          .isNotEmpty()
          .allMatch(Row::getZeroHeight);
    }
  }

  @Test
  void aSentenceAmongTheParametersDoesNotPushTheYearsOutOfView() throws IOException {
    Path made = scratch.resolve("alternatives.xlsx");
    Cli.run("run", "examples/AM0107-with-alternatives", "-o", made);
    try (XSSFWorkbook book = Sheets.open(made)) {
      Sheet sheet = book.getSheet("calc years");
      int constant = Sheets.find(sheet, "constant").getColumnIndex();
      Cell reason = Sheets.find(sheet, "reason").getRow().getCell(constant);
      assertThat(reason.getStringCellValue()).hasSizeGreaterThan(80);
      assertThat(reason.getCellStyle().getWrapText()).isTrue();
      assertThat(sheet.getColumnWidth(constant) / 256).isLessThan(30);
    }
  }

  @Test
  void aParameterStandsInItsOwnColumnBeforeTheYears() throws IOException {
    try (XSSFWorkbook book = Sheets.open(estimate())) {
      Sheet sheet = book.getSheet("calc years");
      int constant = Sheets.find(sheet, "constant").getColumnIndex();
      Row efficiency = Sheets.find(sheet, "eta_BL_COGEN").getRow();
      assertThat(Sheets.value(efficiency.getCell(constant))).isEqualTo(0.8);
      assertThat(Sheets.value(efficiency.getCell(constant + 1))).isEqualTo("");
      assertThat(Sheets.value(Sheets.firstYear(book, "EG_PJ"))).isEqualTo(1_500_000.0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"AM0107-with-alternatives", "AM0058-made-up", "TOOL05-made-up"})
  void aStepThatOnlySomeRowsNeedShowsNoError(String example) throws IOException {
    try (XSSFWorkbook book = Sheets.open(example(example))) {
      assertThat(errorsInView(book)).isEmpty();
      assertThat(names(book)).doesNotContain("calc substations");
    }
  }

  /** A comparison would take the words for a date later than any other. */
  @Test
  void aCellWithoutAValueFollowsEditsAndItsWordsAreNeverRead() throws Exception {
    Path made = example("AM0107-made-up");
    Path dated =
        Sheets.edit(
            made,
            scratch.resolve("dated.xlsx"),
            book -> Sheets.input(book, "heat_facilities", 1, "end_of_life").setCellValue(41455));
    Path spoilt =
        Sheets.edit(
            made,
            scratch.resolve("spoilt.xlsx"),
            book -> Sheets.input(book, "heat_facilities", 1, "end_of_life").setCellValue("soon"));
    List<Path> books = LibreOffice.recalculateCells(List.of(made, dated, spoilt), scratch);
    List<Object> shown = new ArrayList<>();
    for (Path file : books) {
      try (XSSFWorkbook book = Sheets.open(file)) {
        Sheet sheet = book.getSheet("calc heat_facilities");
        int column = Sheets.find(sheet, "end_of_life").getColumnIndex();
        shown.add(Sheets.value(Sheets.find(sheet, "Harbour boilers").getRow().getCell(column)));
      }
    }
    assertThat(shown).containsExactly("no value", 41455.0, Sheets.ERROR);
    assertThat(Cli.run("audit", dated).out())
        .doesNotContain("edited formula", "no longer fits")
        .contains("end_of_life, Harbour boilers");
  }

  @Test
  void aUsersReferencesFollowAValueIntoViewAndOutOfIt() throws IOException {
    String calc = "'calc heat_facilities'!";
    Path dated =
        Sheets.edit(
            example("AM0107-made-up"),
            scratch.resolve("dated.xlsx"),
            book -> {
              Cell heading =
                  Sheets.find(book.getSheet("calc heat_facilities"), "end_of_life, with its #N/A");
              String column = heading.getAddress().formatAsString().replaceAll("\\d", "");
              book.createSheet("Mine");
              Theirs.set(book, "Mine!A1", "=" + calc + column + "9");
              Theirs.set(book, "Mine!A2", "=MAX(" + calc + column + "9:" + column + "10)");
              for (int row = 1; row < 8; row++) {
                Sheets.input(book, "heat_facilities", row, "end_of_life").setCellValue(47000 + row);
              }
            });
    Path full = scratch.resolve("full.xlsx");
    assertThat(Cli.run("regenerate", dated, "-o", full).out()).doesNotContain("Mine!");
    Path blanked =
        Sheets.edit(
            full,
            scratch.resolve("blanked.xlsx"),
            book -> {
              var evaluator = book.getCreationHelper().createFormulaEvaluator();
              assertThat(evaluator.evaluate(Theirs.cell(book, "Mine!A2")).getNumberValue())
                  .isEqualTo(47002);
              Sheets.input(book, "heat_facilities", 1, "end_of_life").setBlank();
            });
    Path again = scratch.resolve("again.xlsx");
    assertThat(Cli.run("regenerate", blanked, "-o", again).out())
        .contains("Mine!A2", "now says \"no value\"")
        .doesNotContain("Mine!A1");
    try (XSSFWorkbook book = Sheets.open(again)) {
      String read = Theirs.cell(book, "Mine!A1").getCellFormula();
      assertThat(Sheets.value(Theirs.cell(book, read))).isEqualTo(Sheets.ERROR);
    }
  }

  @Test
  void whatIsNotInUseIsCollapsedOrLeftOut() throws IOException {
    try (XSSFWorkbook book = Sheets.open(estimate())) {
      Sheet years = book.getSheet("calc years");
      assertThat(Sheets.find(years, "ER_estimate").getRow().getZeroHeight()).isTrue();
      assertThat(Sheets.find(years, "ER_estimate").getRow().getOutlineLevel()).isOne();
      assertThat(Sheets.find(years, "period_estimate").getRow().getZeroHeight()).isTrue();
      assertThat(Sheets.find(years, "LE").getRow().getZeroHeight()).isFalse();
      assertThat(book.getName("gas_regions.region").getSheetName()).isEqualTo("Notes");
      assertThat(book.getAllNames())
          .noneMatch(name -> name.getNameName().startsWith("tool09_plants"));
    }
  }

  @Test
  void anEmptySheetIsLaidOutAsTheTableOfItsName() throws IOException {
    List<String> asked = List.of("alternatives", "uncertainties", "monthly_fuels", "explanations");
    Path edited =
        Sheets.edit(
            estimate(), scratch.resolve("asked.xlsx"), book -> asked.forEach(book::createSheet));
    Path again = regenerate(edited);
    try (XSSFWorkbook book = Sheets.open(again)) {
      assertThat(names(book)).hasSize(12).containsAll(asked);
      assertThat(Sheets.find(book.getSheet("alternatives"), "is_project").getRowIndex())
          .isPositive();
      assertThat(Sheets.find(book.getSheet("monthly_fuels"), "FC").getRowIndex()).isPositive();
    }
    assertThat(Cli.run("audit", again).status()).isZero();
  }

  @Test
  void anEmptyTableStaysOnlyIfTheUserWroteOnItOrRefersToIt() throws IOException {
    Path edited =
        Sheets.edit(
            Path.of("examples/AM0107-made-up.xlsx"),
            scratch.resolve("noted.xlsx"),
            book -> {
              Theirs.set(book, "grid_load!H1", "Ask the operator");
              book.createSheet("Mine");
              Theirs.set(book, "Mine!A1", "=COUNTA(grid_plants!A6:A9)");
              Theirs.set(book, "Mine!A2", "='Default tables'!A7");
            });
    try (XSSFWorkbook book = Sheets.open(regenerate(edited))) {
      assertThat(names(book))
          .contains("grid_load", "grid_plants", "Default tables")
          .doesNotContain("dispatch", "monthly", "Guide");
      assertThat(Sheets.find(book.getSheet("grid_load"), "Ask the operator").getRowIndex())
          .isZero();
      assertThat(Theirs.cell(book, "Mine!A1").getCellFormula()).startsWith("COUNTA(grid_plants!");
      assertThat(Theirs.cell(book, "Mine!A2").getCellFormula()).isEqualTo("'Default tables'!A7");
    }
  }

  @Test
  void auditFindsEditsAmongTheCollapsedRows() throws IOException {
    Path edited =
        Sheets.edit(
            estimate(),
            scratch.resolve("edited.xlsx"),
            book -> {
              Sheets.find(book.getSheet("Notes"), "Western Europe")
                  .getRow()
                  .getCell(1)
                  .setCellValue(1);
              Theirs.set(Sheets.find(book.getSheet("Checks"), "all").getRow().getCell(2), "1");
            });
    assertThat(Cli.run("audit", edited).out())
        .contains("is a published value that was changed", "has a value pasted over its formula");
    Path again = scratch.resolve("again.xlsx");
    assertThat(Cli.run("regenerate", edited, "-o", again).status()).isOne();
    try (XSSFWorkbook book = Sheets.open(again)) {
      assertThat(Sheets.find(book.getSheet("Kept aside"), "Western Europe").getRowIndex())
          .isPositive();
    }
  }

  @Test
  void aWorkbookWithoutItsNumbersShowsWhatItsChoicesLeadTo() throws IOException {
    Path blank =
        Sheets.edit(
            estimate(),
            scratch.resolve("blank.xlsx"),
            book -> {
              Sheets.input(book, "years", 0, "EG_PJ").setBlank();
              Sheets.input(book, "fuels", 0, "FC").setBlank();
              Sheets.parameter(book, "heat_network").setCellValue("existing");
            });
    Path again = scratch.resolve("again.xlsx");
    Cli.run("regenerate", blank, "-o", again);
    try (XSSFWorkbook book = Sheets.open(again)) {
      assertThat(names(book))
          .contains("heat_facilities", "heat_supply")
          .doesNotContain("grid_plants", "alternatives");
      Sheet years = book.getSheet("calc years");
      assertThat(Sheets.find(years, "PE").getRow().getZeroHeight()).isFalse();
      assertThat(Sheets.find(years, "ER_estimate").getRow().getZeroHeight()).isTrue();
    }
  }

  private Path example(String name) {
    Path result = scratch.resolve("result.xlsx");
    assertThat(Cli.run("run", "examples/" + name, "-o", result).status()).isZero();
    return result;
  }

  private Path estimate() throws IOException {
    return result(
        NEW_NETWORK.formatted(
            "", ", \"EG_PJ\": 1500000, \"HG_PJ\": 3000000", ", \"FC\": 300000", ""));
  }

  private Path result(String json) throws IOException {
    Path result = scratch.resolve("result.xlsx");
    Cli run =
        Cli.run("run", Files.writeString(scratch.resolve("project.json"), json), "-o", result);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return result;
  }

  private Path regenerate(Path file) {
    Path again = scratch.resolve("again.xlsx");
    Cli run = Cli.run("regenerate", file, "-o", again);
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    return again;
  }

  private static List<String> names(XSSFWorkbook book) {
    List<String> names = new ArrayList<>();
    book.forEach(sheet -> names.add(sheet.getSheetName()));
    return names;
  }

  private static List<String> errorsInView(XSSFWorkbook book) {
    List<String> errors = new ArrayList<>();
    for (Sheet sheet : book) {
      for (Row row : sheet) {
        for (Cell cell : row) {
          if (Sheets.ERROR.equals(Sheets.value(cell))
              && !row.getZeroHeight()
              && !sheet.isColumnHidden(cell.getColumnIndex())) {
            errors.add(sheet.getSheetName() + "!" + cell.getAddress());
          }
        }
      }
    }
    return errors;
  }
}
