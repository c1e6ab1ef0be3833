package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.workbook.sheets.Workbooks;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values that are given once, defaults that are shown, and sources of single values. */
class InputSheetsTest {
  private static final String CATALOGUE =
      """
      methodology ONCE version 1 "Once"
      uses TOOL03 02, credits
      results ER, credits
      input EG[year] : MWh, at least 0 "Electricity" found "A meter"
      input EF : tCO2e/MWh "Factor" default 0.5 tCO2e/MWh source "Made up"
      input CH4[year] : tCH4 "Methane" default 1 tCH4 source "Made up"
      replace formula ER[year] : tCO2e "Reductions" = EG * EF - PE_FC - CH4 * GWP_CH4
      """;
  private static final String GIVEN_ONCE =
      """
      "EG each year": "36.6 GWh", "EG each year source": "feasibility study",
      "fuel_unit each year: gas": "t", "FC each year: gas": "0.366 kt",
      "NCV each year: gas": 50, "EF_CO2 each year: gas": 0.055
      """;

  /** 184 of the 366 days of 2012, and all of 2013. */
  private static final double[] ER = {
    18_400 * 0.5 - 184 * 50 * 0.055 - 21, 36_600 * 0.5 - 366 * 48 * 0.055 - 25
  };

  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("own")).resolve("ONCE-1.cdm"), CATALOGUE);
  }

  @Test
  void aPartYearTakesItsShareOfAnAmountButNotOfAProperty() throws IOException {
    Cli run = cli("run", project(GIVEN_ONCE), "--json");
    assertReductions(run.json());
    assertThat(run.out()).contains("184/366 in 2012", "feasibility study");
    assertThat(run.json().get("warnings").findValuesAsText("id")).containsExactly("own_catalogue");
  }

  @Test
  void aBlankWorkbookFollowsWhatIsTypedOnceAndKeepsItSo() throws Exception {
    Path blank = folder.resolve("blank.xlsx");
    Path start = folder.resolve("start.xlsx");
    assertThat(cli("run", project(GIVEN_ONCE), "-o", start).status()).isZero();
    Path cleared =
        Sheets.edit(
            start,
            folder.resolve("cleared.xlsx"),
            book ->
                List.of("EG each year", "FC each year: gas")
                    .forEach(name -> Sheets.parameter(book, name).setBlank()));
    cli("regenerate", cleared, "-o", blank);
    Path filled =
        LibreOffice.recalculate(
            Sheets.edit(
                blank,
                folder.resolve("filled.xlsx"),
                book -> {
                  Sheets.parameter(book, "EG each year").setCellValue(36_600);
                  Sheets.parameter(book, "FC each year: gas").setCellValue(366);
                }),
            folder);
    Path again = folder.resolve("again.xlsx");
    assertThat(cli("regenerate", filled, "-o", again).out()).doesNotContain("Kept aside");
    for (Path file : List.of(LibreOffice.recalculate(start, folder), filled, again)) {
      try (XSSFWorkbook book = Sheets.open(file)) {
        assertThat(Sheets.input(book, "years", 0, "EG").toString()).isEmpty();
        assertThat(shown(book, "years", 0, "EG")).isCloseTo(18_400, within(1e-6));
        assertThat(shown(book, "fuels", 0, "FC")).isCloseTo(184, within(1e-6));
        assertThat(List.of(shown(book, "years", 0, "GWP_CH4"), shown(book, "years", 1, "GWP_CH4")))
            .containsExactly(21.0, 25.0);
        assertThat(Sheets.value(Sheets.input(book, "fuels", 1, "if blank: NCV"))).isIn("", null);
        assertThat(Sheets.parameter(book, "EF").getRow().getCell(6).getNumericCellValue())
            .isEqualTo(0.5);
      }
      JsonNode result = cli("run", file, "--json").json();
      assertReductions(result);
      assertThat(result.get("warnings").findValuesAsText("id")).containsExactly("own_catalogue");
      assertThat(result.get("defaults").findValuesAsText("symbol")).contains("GWP_CH4", "EF");
      assertThat(cli("audit", file).out()).contains("Everything agrees");
    }
    assertThat(cli("explain", again, "ER", "--year", 2013, "--json").out())
        .contains("feasibility study");
    assertThat(cli("explain", again, "NCV", "--year", 2013, "--json").out())
        .contains("analysis 7")
        .doesNotContain("invoice 3");
  }

  @Test
  void aMonitoringPeriodRefusesAnAmountThatIsGivenOnce() throws Exception {
    Cli run = cli("run", project(GIVEN_ONCE + ", \"monitoring_period\": 1"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "EG each year: A monitoring period needs what was measured", "FC each year: gas: A")
        .doesNotContain("NCV each year");

    Path made = folder.resolve("estimate.xlsx");
    cli("run", project(GIVEN_ONCE), "-o", made);
    Path numbered =
        Sheets.edit(
            made,
            folder.resolve("numbered.xlsx"),
            book -> Sheets.parameter(book, "monitoring_period").setCellValue(1));
    try (XSSFWorkbook book = Sheets.open(LibreOffice.recalculate(numbered, folder))) {
      assertThat(Sheets.value(Sheets.firstYear(book, "ER"))).isEqualTo(Sheets.ERROR);
    }
  }

  @Test
  void aRenamedFuelLeavesNothingToKeepAside() throws IOException {
    Path named = folder.resolve("named.xlsx");
    cli("run", project(GIVEN_ONCE), "-o", named);
    Path renamed =
        Sheets.edit(
            named,
            folder.resolve("renamed.xlsx"),
            book -> {
              for (String symbol : List.of("fuel_unit", "FC", "NCV", "EF_CO2")) {
                Sheets.parameter(book, symbol + " each year: gas")
                    .getRow()
                    .getCell(0)
                    .setCellValue(symbol + " each year: LNG");
              }
              List.of(0, 1)
                  .forEach(row -> Sheets.input(book, "fuels", row, "fuel").setCellValue("LNG"));
            });
    Path again = folder.resolve("again.xlsx");
    assertThat(cli("regenerate", renamed, "-o", again).out()).doesNotContain("Kept aside");
    assertReductions(cli("run", again, "--json").json());
  }

  @Test
  void aBareTemplateShowsAConstantDefault() throws IOException {
    Path template = folder.resolve("template.xlsx");
    cli("new", "ONCE", "-o", template);
    try (var book = Sheets.open(template)) {
      int column = Sheets.find(book.getSheet("parameters"), "default value").getColumnIndex();
      assertThat(Sheets.value(Sheets.parameter(book, "EF").getRow().getCell(column)))
          .isEqualTo(0.5);
    }
    assertThat(cli("regenerate", template, "-o", folder.resolve("template-2.xlsx")).out())
        .doesNotContain("Kept aside");
  }

  @Test
  void aFilledTemplateShowsNoDefaultBesideATypedValue() throws IOException {
    Path filled = folder.resolve("filled-template.xlsx");
    try (var out = Files.newOutputStream(filled)) {
      Workbooks.writeInputs(
          Intake.open(
              Draft.CATALOGUE.withFolder(folder.resolve("own")),
              project(GIVEN_ONCE + ", \"EF\": 0.7")),
          out);
    }
    try (var book = Sheets.open(filled)) {
      int column = Sheets.find(book.getSheet("parameters"), "default value").getColumnIndex();
      assertThat(Sheets.parameter(book, "EF").getRow().getCell(column).getStringCellValue())
          .isEmpty();
    }
  }

  @Test
  void aBareAmountStillCountsInFullButIsWarnedOf() throws IOException {
    String bare = GIVEN_ONCE.replace("EG each year", "EG");
    JsonNode result = cli("run", project(bare), "--json").json();
    assertThat(result.at("/years/2012/EG").asDouble()).isEqualTo(36_600);
    assertThat(result.get("warnings").findValuesAsText("id"))
        .containsExactly("own_catalogue", "amount_not_shared");
    String monitored =
        bare.replace(
            "\"FC each year: gas\": \"0.366 kt\"", "\"PE_FC\": 1, \"monitoring_period\": 1");
    assertThat(cli("run", project(monitored), "--json").out()).contains("amount_not_monitored");
  }

  @Test
  void aNameThatFitsNothingIsRefused() throws IOException {
    assertThat(
            cli(
                    "run",
                    project(
                        GIVEN_ONCE
                            + ", \"FC each year: oil\": 1, \"GWP_CH5 each year\": 21, \"start each"
                            + " year\": 1, \"EG\": 2"))
                .err())
        .contains(
            "fits no row of fuels",
            "Did you mean GWP_CH4?",
            "start cannot be given once",
            "given twice");
    Path gap = project(GIVEN_ONCE);
    Files.writeString(
        gap, Files.readString(gap).replace("{\"year\": 2012, \"fuel\": \"gas\"},", ""));
    assertThat(cli("run", gap).err()).contains("fuels has no row for gas in 2012");
  }

  @Test
  void everyBuiltInInputSaysWhereItIsFound() {
    for (String id : List.of("AM0107", "ACM0011", "AM0058", "AMS-II.H")) {
      var methodology = Catalogue.builtIn().loadWithNewestTools(id);
      assertThat(methodology.variables())
          .filteredOn(
              variable ->
                  variable.isAskedFor() && methodology.uses(variable) && variable.found().isEmpty())
          .map(Variable::label)
          .isEmpty();
    }
  }

  private static double shown(XSSFWorkbook book, String table, int row, String symbol) {
    return Sheets.input(book, table, row, "if blank: " + symbol).getNumericCellValue();
  }

  private static void assertReductions(JsonNode result) {
    assertThat(result.at("/years/2012/ER").asDouble()).isCloseTo(ER[0], within(1e-6));
    assertThat(result.at("/years/2013/ER").asDouble()).isCloseTo(ER[1], within(1e-6));
  }

  private static Path project(String parameters) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "project", ".json"),
        """
        {"methodology": "ONCE", "version": "1", "parameters": {%s},
         "tables": {"years": [{"year": 2012, "start": "2012-07-01"}, {"year": 2013}],
                    "fuels": [{"year": 2012, "fuel": "gas"},
                              {"year": 2013, "fuel": "gas", "NCV": 48,
                               "NCV source": "analysis 7", "source": "invoice 3"}]}}
        """
            .formatted(parameters));
  }

  private static Cli cli(Object... args) {
    return Cli.run(
        Stream.concat(Stream.of(args), Stream.of("--formulas", folder.resolve("own"))).toArray());
  }
}
