package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.Outcome;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.Verdict;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.workbook.Edits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in guards, on slips in the examples. */
class GuardsTest {
  private static Draft example(String id) {
    return Draft.from(Path.of("examples", id + "-made-up"));
  }

  private static List<Verdict> failed(Result result) {
    return result.checks().stream().filter(check -> check.outcome() == Outcome.FAIL).toList();
  }

  private static List<Outcome> standings(Result result) {
    return IntStream.range(0, 3).mapToObj(result::standing).toList();
  }

  private static Draft diesel(String columns, String values) {
    return Draft.of("TOOL03")
        .rows("years", "year\n2020")
        .rows("fuels", "year,fuel,FC," + columns + "\n2020,ours,100," + values);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/slips.csv", numLinesToSkip = 1)
  void oneSlipTripsOneGuard(
      String id, String table, int row, String symbol, double value, String guard) {
    Draft draft = example(id);
    Expect.guards(
        table == null ? draft.set(symbol, value) : draft.set(table, row, symbol, value), guard);
    draft.run();
  }

  @Test
  void theMessageHasTheValueTheCellTheRangeAndTheCause() {
    Result result = example("AM0107").set("fuels", 2, "EF_CO2", 0.0153).run();
    assertThat(failed(result))
        .singleElement()
        .extracting(Verdict::message)
        .asString()
        .contains(
            "EF_CO2 is 0.0153 tCO2/GJ (draft.json",
            "fuels[2].EF_CO2",
            "for \"natural gas\" it must be 0.035 to 0.12 tCO2/GJ",
            "0.0153 looks like tC/GJ; in tCO2/GJ it would be 0.0561.");
    assertThat(standings(result)).containsExactly(Outcome.PASS, Outcome.FAIL, Outcome.PASS);
    assertThat(result.notes().toString()).doesNotContain("Warning");
  }

  @Test
  void theOtherYearsShowWhichInputOfARatioIsWrong() {
    Result result =
        example("AM0107").set("years", 1, "EG_PJ", 1655e6).set("years", 1, "HG_PJ", 2810e6).run();
    assertThat(failed(result))
        .singleElement()
        .extracting(Verdict::message)
        .asString()
        .contains("EG_PJ looks like kWh; in MWh it would be 1,655,000", "HG_PJ looks like MJ")
        .doesNotContain("FC looks", "NCV looks");
  }

  @Test
  void aSlipInAWholeColumnHasOneMessageAndFailsEachYear() {
    Draft draft = example("AM0107");
    IntStream.of(0, 2, 4).forEach(row -> draft.set("fuels", row, "NCV", 0.036));
    Result result = draft.run();
    assertThat(standings(result)).containsOnly(Outcome.FAIL);
    assertThat(
            failed(result).stream()
                .filter(check -> check.condition().isGuard())
                .map(Verdict::message)
                .distinct())
        .singleElement()
        .asString()
        .contains("also out of range for (2013, pipeline gas), (2014, pipeline gas)");
  }

  @Test
  void aTableThatIsNotByYearCountsAgainstEveryYear() {
    Result result = example("ACM0011").set("history_fuels", 1, "EF_CO2", 0.28).run();
    assertThat(failed(result)).hasSize(1);
    assertThat(standings(result)).containsOnly(Outcome.FAIL);
  }

  @Test
  void outputWithNoFuelAtAllFails() {
    Expect.guards(example("AMS-II.H").set("fuels", 1, "FC", 0), "energy_balance_limit");
    Draft past = example("ACM0011").set("history_fuels", 0, "FC", 0);
    assertThat(failed(past.run())).anyMatch(check -> check.message().contains("is infinite"));
  }

  @Test
  void coolingWithNoFuelAtAllFailsAndTheMessageHasNoMadeUpRatio() {
    Draft draft = example("AMS-II.H").set("fuels", 1, "FC", 0).set("years", 1, "grid_share", 1);
    List.of("E_grid", "E_capt", "S_p").forEach(output -> draft.set("years", 1, output, 0));
    Expect.guards(draft, "cooling_balance_limit");
    assertThat(failed(draft.run()))
        .anyMatch(check -> check.message().contains("is infinite, since energy_total is 0"));
  }

  @ParameterizedTest
  @CsvSource({
    "coal, 25, 0.095, 1.02, energy_balance_limit",
    "oil, 42.7, 0.074, 1.02, energy_balance",
    "oil, 42.7, 0.074, 1.08, energy_balance_limit",
    "other, 8, 0, 1.15, energy_balance",
    "other, 8, 0, 1.3, energy_balance_limit"
  })
  void aCondensingBoilerMayGainWhatItsFuelAllows(
      String type, double calorific, double factor, double efficiency, String guard) {
    Draft draft =
        Draft.of("AM0058")
            .set("heat_source", "boilers only")
            .rows("years", "year,Q_HOB\n2020," + 1000 * calorific * efficiency)
            .rows(
                "fuels",
                "year,fuel,type,fuel_unit,FC,NCV,EF_CO2\n2020,ours,%s,t,1000,%s,%s"
                    .formatted(type, calorific, factor));
    Expect.guards(draft, guard);
  }

  @Test
  void aTurbineMayRunAboveItsNamePlateForAFewColdDays() {
    Draft draft =
        Draft.of("ACM0011")
            .set("CAP_max", 100)
            .rows("years", "year,start,EG_PJ\n2020,2020-12-22,27600");
    Expect.guards(draft, "within_capacity");
    Expect.guards(draft.set("years", 0, "EG_PJ", 31200), "within_capacity_limit");
  }

  @Test
  void aSmallDoubtAboutACalorificValueHidesNoSlipInTheAmount() {
    Draft draft =
        Draft.of("ACM0011")
            .rows("years", "year,EG_PJ\n2020,5000")
            .rows("fuels", "year,fuel,fuel_unit,FC,NCV\n2020,Natural Gas,t,10000,45");
    Expect.guards(draft, "NCV_within_IPCC_range", "plausible_efficiency");
  }

  @Test
  void theCommonSlipIsNamedWhereSeveralWouldFit() {
    assertThat(failed(diesel("fuel_unit,type,NCV,EF_CO2", "t,coal,5000,0.095").run()))
        .anyMatch(check -> check.message().contains("kcal/kg; in GJ/t it would be 20.934"));
    assertThat(example("AM0107").set("years", 1, "EF_grid_BM", 0.0008).notes())
        .contains("0.0008 looks like tCO2/kWh; in tCO2/MWh it would be 0.8");
  }

  @Test
  void aYearIsComparedWithTheOthersByTheDay() {
    Draft draft =
        Draft.of("TOOL05")
            .rows(
                "years",
                "year,start,EC_PJ,EF_grid\n2019,2019-12-01,310,1\n2020,,3660,1\n2021,,3650,1");
    Expect.guards(draft);
    Expect.guards(draft.set("years", 1, "EC_PJ", 366), "steady_consumption");
    assertThat(draft.notes())
        .contains("not met (2020)", "366 looks like a misplaced decimal point, for 3660");
  }

  @Test
  void aFuelIsJudgedByWhatIsKnownOfIt() {
    Expect.guards(diesel("NCV,EF_CO2", "43,0.26"), "plausible_EF_CO2");
    Expect.guards(diesel("NCV,EF_CO2,type", "43,0.26,oil"), "plausible_EF_CO2_limit");
    Expect.guards(diesel("NCV,EF_CO2,type", "43,0.26,other"));
    Expect.guards(diesel("NCV,EF_CO2,type", "43,0,other"));
    Expect.guards(diesel("NCV,EF_CO2,type", "43,0,oil"), "plausible_EF_CO2_limit");
    Expect.guards(diesel("NCV,EF_CO2,IPCC_fuel", "43,0.06,Gas/Diesel Oil"), "plausible_EF_CO2");
    Expect.guards(diesel("NCV,EF_CO2", "43,0"), "plausible_EF_CO2");
    Expect.guards(diesel("NCV,EF_CO2,type", "9.8,0.000106,other"), "plausible_EF_CO2");
    Expect.guards(diesel("NCV,EF_CO2,type", "40,0.105,natural gas"), "plausible_EF_CO2");
    Expect.guards(diesel("fuel_unit,NCV,EF_CO2", "m3,36,0.074"));
    Expect.guards(diesel("fuel_unit,NCV,EF_CO2", "m3,0.036,0.056"));
    Expect.guards(diesel("fuel_unit,NCV,EF_CO2", "m3,36,0.056"), "plausible_NCV");
    Expect.guards(diesel("fuel_unit,NCV,EF_CO2", "m3,0.036,0.074"), "plausible_NCV");
    Expect.guards(diesel("fuel_unit,NCV,EF_CO2", "MWh,3.6,0.074"));
    Expect.guards(diesel("fuel_unit,NCV,EF_CO2", "MWh,1,0.074"), "plausible_NCV_limit");
    Expect.guards(diesel("fuel_unit,type,w_C,rho", "l,oil,0.86,0.84"));
    Expect.guards(diesel("fuel_unit,type,w_C,rho", "l,oil,0.86,0.084"), "plausible_density");
    Expect.guards(diesel("fuel_unit,type,w_C", "t,oil,0.086"), "plausible_w_C_limit");
  }

  @Test
  void theIpccsOwnValuesAreAllPossibleAndUsualForTheirType() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("formulas/common/data/ipcc-fuels.csv"));
    for (String line : lines.subList(2, lines.size())) {
      String[] cells = line.split(",", -1);
      String calorific = cells[2].isEmpty() ? "10" : cells[2];
      Expect.guards(
          diesel(
              "fuel_unit,type,NCV,EF_CO2",
              "t,%s,%s,%s kgCO2/TJ".formatted(cells[1], calorific, cells[6])));
    }
  }

  @Test
  void aGuardListsNoDefaultAndLeavesNoCheckOpen() {
    Result result =
        Draft.of("TOOL03")
            .rows("years", "year\n2020")
            .rows("fuels", "year,fuel,fuel_unit,FC,NCV,EF_CO2\n2020,Natural Gas,t,100,48,0.056")
            .run();
    assertThat(result.checks()).isEmpty();
    assertThat(result.notes().toString()).doesNotContain("Default");
    assertThat(result.methodology().inputs(result.methodology().years().orElseThrow()))
        .noneMatch(input -> input.symbol().equals("GWP_CH4"));
  }

  @Test
  void theIpccsValueIsCalledTheLastResort() {
    assertThat(example("AM0107").notes())
        .contains(
            "the lower limit. This is AM0107's last resort. It prefers the supplier's invoices")
        .doesNotContain("requires");
  }

  @Test
  void slipsThatAreTypedIntoAWorkbookShowAsInTheEngine(@TempDir Path scratch) throws Exception {
    var edits = new Edits(scratch);
    Result slipped =
        Engine.run(
            edits.add(
                example("AM0107").run(),
                book -> {
                  Sheets.input(book, "fuels", 0, "EF_CO2").setCellValue(0.0153);
                  Sheets.input(book, "years", 2, "HG_PJ").setCellValue(263_000);
                }));
    edits.assertSheetsFollow();
    assertThat(failed(slipped)).anyMatch(check -> check.condition().isGuard());
    assertThat(slipped.notes().toString()).contains("steady_output is not met (2014)");
  }

  @Test
  void aGuardWithoutAValueIsNotCheckedAndNeverPasses(@TempDir Path scratch) throws Exception {
    Result result =
        Draft.ofFormulas(
                """
                input x : number "X"
                input y : number "Y"
                formula E : number "E" = if given(x) then x else if given(y) then y else 1
                guard one
                  "X should be small"
                  test x, usual 1 to 5
                  source "Made up"
                guard two
                  "Both should be small"
                  test x, usual 1 to 5
                  test y, usual 1 to 5
                  source "Made up"
                results E
                """)
            .run();
    Path blank = Sheets.export(result, scratch.resolve("blank.xlsx"));
    List<Path> books = new ArrayList<>(List.of(blank));
    for (int y : new int[] {2, 9}) {
      books.add(
          Sheets.edit(
              blank,
              scratch.resolve(y + ".xlsx"),
              book -> Sheets.parameter(book, "y").setCellValue(y)));
    }
    List<String> shown = new ArrayList<>();
    for (Path file :
        Stream.concat(Stream.of(blank), LibreOffice.recalculateCells(books, scratch).stream())
            .toList()) {
      try (XSSFWorkbook book = Sheets.open(file)) {
        for (String guard : List.of("one", "two")) {
          shown.add(
              Sheets.value(Sheets.find(book.getSheet("Checks"), guard).getRow().getCell(3))
                  .toString());
        }
      }
    }
    String none = "not checked";
    assertThat(shown).containsExactly(none, none, none, none, none, "pass", none, "fail");
  }

  @Test
  void onlyTheYearOfAnImpossibleFuelIsNotCreditableOnTheSummary(@TempDir Path scratch)
      throws Exception {
    Path edited =
        Sheets.edit(
            Sheets.export(example("AM0107").run(), scratch.resolve("made.xlsx")),
            scratch.resolve("slipped.xlsx"),
            book -> Sheets.input(book, "fuels", 2, "EF_CO2").setCellValue(0.0153));
    try (XSSFWorkbook book =
        Sheets.open(LibreOffice.recalculateCells(List.of(edited), scratch).get(0))) {
      Cell header = Sheets.find(book.getSheet("Summary"), "standing");
      assertThat(
              IntStream.rangeClosed(1, 3)
                  .mapToObj(
                      year ->
                          Sheets.value(
                              header
                                  .getSheet()
                                  .getRow(header.getRowIndex() + year)
                                  .getCell(header.getColumnIndex()))))
          .containsExactly("checks pass", "NOT CREDITABLE", "checks pass");
    }
  }
}
