package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.testing.Sheets.input;
import static org.cdmcalc.testing.Sheets.parameter;
import static org.cdmcalc.testing.Theirs.set;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellPropertyType;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.usermodel.DataValidationConstraint;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs stay in the unit in which they were typed, and the calc sheets convert them. */
class TypedUnitsTest {
  private static final String CATALOGUE =
      """
      methodology UNITS version 1 "Units"
      uses years, fuel
      table fuels[year, fuel] within years "Fuels"
      include fuel_basis in fuels
      input cap : MW, above 0, at most 500 "Capacity"
      input eta : fraction "Efficiency"
      input loss : fraction "Loss"
      input EG[year] : MWh, at least 0 "Electricity"
      input HG[year] : MWh, at least 0 "Heat"
      input FC[fuels] : u, at least 0 "Fuel burnt"
      input NCV[fuels] : GJ/u, above 0 "Calorific value"
      formula E[year] : GJ "All of it"
        = (EG * eta + HG * loss + cap * 1 h) * 3.6 GJ/MWh + sum(FC * NCV over fuels)
      results E
      """;

  /** (1,480,000 x 0.85 + 1,000 x 0.04 + 0.25) x 3.6 + 1,200 x 43 + 500 x 0.8 x 40. */
  private static final double FIRST_YEAR = 4_528_944.9 + 51_600 + 16_000;

  @TempDir static Path folder;
  private static Path made;

  @BeforeAll
  static void write() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("own")).resolve("UNITS-1.cdm"), CATALOGUE);
    Path project = Files.createDirectory(folder.resolve("project"));
    Files.writeString(
        project.resolve("parameters.csv"),
        "symbol,value,unit\n"
            + "methodology,UNITS\n"
            + "version,1\n"
            + "cap,250 kW\n"
            + "eta,85,%\n"
            + "loss,4%\n"
            + "HG,3.6,TJ\n");
    Files.writeString(project.resolve("years.csv"), "year,EG (GWh)\n2020,1480\n2021,1.234 TWh\n");
    Files.writeString(
        project.resolve("fuels.csv"),
        """
        year,fuel,fuel_unit,rho,FC,NCV
        ,,,kg/m3,u,MJ/kg
        2020,diesel,t,,1.2 kt,43
        2020,oil,m3,800,500,40
        2021,coal,t,,10,25
        """);
    made = folder.resolve("made.xlsx");
    assertThat(firstYear(project, "-o", made)).isCloseTo(FIRST_YEAR, within(1e-6));
  }

  @Test
  void theInputSheetsShowWhatWasTypedAndDoSoAgainAfterRegenerating() throws IOException {
    Path again = folder.resolve("again.xlsx");
    assertThat(cli("regenerate", made, "-o", again).status()).isZero();
    for (Path file : List.of(made, again)) {
      try (XSSFWorkbook book = Sheets.open(file)) {
        assertThat(shown(book, "years", "EG", 2)).containsExactly("GWh", "1,480", "1.2340 TWh");
        assertThat(shown(book, "years", "HG", 2)).containsExactly("TJ", "3.6", "3.6");
        assertThat(shown(book, "fuels", "FC", 3)).containsExactly("u", "1.2 kt", "500", "10");
        assertThat(shown(book, "fuels", "NCV", 3)).containsExactly("MJ/kg", "43", "40", "25");
        assertThat(shown(book, "fuels", "rho", 3)).containsExactly("kg/m3", "", "800", "");
        assertThat(List.of("cap", "eta", "loss"))
            .map(symbol -> parameter(book, symbol))
            .map(cell -> shown(cell) + " " + cell.getRow().getCell(2))
            .containsExactly("250 kW", "85 %", "4.00% fraction");
      }
      assertThat(firstYear(file)).isCloseTo(FIRST_YEAR, within(1e-6));
      assertThat(cli("audit", file).out()).contains("Everything agrees");
    }
  }

  @Test
  void formulasInAndOverInputCellsKeepTheirMeaning() throws Exception {
    Path edited =
        Sheets.edit(
            made,
            folder.resolve("formulas.xlsx"),
            book -> {
              book.createSheet("Mine");
              String column = "years!" + input(book, "years", 0, "HG").getAddress();
              set(input(book, "years", 0, "EG"), "=1400+80");
              set(input(book, "fuels", 0, "FC"), "=600*2&\" t\"");
              set(input(book, "fuels", 2, "FC"), "=5000*2&\" kg\"");
              set(book, "Mine!A1", "=years!" + input(book, "years", 0, "EG").getAddress() + "/10");
              set(
                  book,
                  "Mine!A2",
                  "=SUM(" + column + ":" + input(book, "years", 1, "HG").getAddress() + ")");
            });
    Path again = folder.resolve("formulas-again.xlsx");
    Cli run = cli("regenerate", LibreOffice.recalculate(edited, folder), "-o", again);
    // 1200 t is now a plain number under u, so the formula that gave it as text is put aside.
    assertThat(run.out()).containsOnlyOnce("has its value, not its formula");
    Path recalculated = LibreOffice.recalculate(again, folder);
    try (XSSFWorkbook book = Sheets.open(recalculated)) {
      assertThat(input(book, "years", 0, "EG").getCellFormula()).isEqualTo("1400+80");
      assertThat(input(book, "fuels", 2, "FC").getCellFormula()).isEqualTo("5000*2&\" kg\"");
      assertThat(List.of("Mine!A1", "Mine!A2"))
          .map(at -> Theirs.cell(book, at).getNumericCellValue())
          .containsExactly(148.0, 7.2);
    }
    assertThat(firstYear(recalculated)).isCloseTo(FIRST_YEAR, within(1e-6));
    assertThat(cli("audit", recalculated).out()).contains("Everything agrees");
  }

  @Test
  void aFormulaOverAnInputThatChangesItsFormIsReported() throws IOException {
    Path edited =
        Sheets.edit(
            made,
            folder.resolve("forms.xlsx"),
            book -> {
              book.createSheet("Mine");
              Cell text = input(book, "fuels", 0, "FC");
              Cell number = input(book, "fuels", 1, "FC");
              Cell formatted = input(book, "fuels", 2, "FC");
              text.setCellValue("1200 t");
              type(formatted, 10_000, "0 \"kg\"");
              set(
                  book,
                  "Mine!A1",
                  "=SUM(fuels!" + text.getAddress() + ":" + number.getAddress() + ")");
              set(book, "Mine!A2", "=N(fuels!" + text.getAddress() + ")");
              set(book, "Mine!A3", "=SUM(fuels!" + formatted.getAddress() + ")");
              set(book, "Mine!A4", "=fuels!" + number.getAddress());
            });

    Cli run = cli("regenerate", edited, "-o", folder.resolve("forms-again.xlsx"));

    assertThat(run.out().replaceAll("\\s+", " "))
        .containsPattern("A1: \\S+ reads an input that was text")
        .containsPattern("A2: \\S+ reads an input that was text")
        .doesNotContain("A3:", "A4:");
    try (XSSFWorkbook book = Sheets.open(folder.resolve("forms-again.xlsx"))) {
      assertThat(input(book, "fuels", 2, "FC").getNumericCellValue()).isEqualTo(10_000);
      assertThat(input(book, "fuels", 2, "FC unit").getStringCellValue()).isEqualTo("kg");
    }
  }

  @Test
  void aKeyWhoseDescriptionIsItsNameIsReadBack() throws IOException {
    Files.writeString(
        folder.resolve("own/SITES-1.cdm"),
        """
        methodology SITES version 1 "Sites"
        uses years
        key site : text "Site"
        table sites[site] "Sites"
        input size[sites] : MWh "Size"
        formula E[year] : MWh "All of it" = sum(size over sites)
        results E
        """);
    Draft draft =
        Draft.of("SITES").rows("years", "year\n2020").rows("sites", "site,size\nA,3\nB,4");
    Path book = folder.resolve("sites.xlsx");
    Path again = folder.resolve("sites-again.xlsx");
    firstYear(Files.writeString(folder.resolve("sites.json"), draft.json()), "-o", book);

    assertThat(cli("regenerate", book, "-o", again).status()).isZero();
    assertThat(firstYear(again)).isEqualTo(7);
    assertThat(cli("audit", again).out()).contains("Everything agrees");
  }

  @Test
  void aUnitInTheNumberFormatOfEveryCellBecomesTheHeading() throws IOException {
    Path edited =
        Sheets.edit(
            made,
            folder.resolve("formats.xlsx"),
            book -> {
              for (int row = 0; row < 3; row++) {
                type(input(book, "fuels", row, "FC"), row + 1, "0 \"l\"");
                input(book, "fuels", row, "rho").setCellValue(800);
              }
            });
    Path again = folder.resolve("formats-again.xlsx");
    assertThat(cli("regenerate", edited, "-o", again).status()).isZero();
    try (XSSFWorkbook book = Sheets.open(again)) {
      assertThat(shown(book, "fuels", "FC", 3)).containsExactly("l", "1", "2", "3");
    }
    assertThat(firstYear(again)).isCloseTo(4_528_944.9 + 0.0008 * (43 + 2 * 40), within(1e-6));
  }

  @Test
  void jsonHasNoHeadingsSoAUnitThatAllValuesNameBecomesOne() throws IOException {
    Draft draft =
        Draft.of("TOOL03")
            .rows("years", "year\n2020")
            .rows(
                "fuels",
                """
                year,fuel,fuel_unit,FC,NCV,EF_CO2
                2020,oil,t,1.2 kt,40 GJ/t,74800 kgCO2/TJ
                2020,coal,t,4 t,25 GJ/t,94600 kgCO2/TJ\
                """);
    try (XSSFWorkbook book = Sheets.open(Sheets.export(draft.run(), folder.resolve("json.xlsx")))) {
      assertThat(shown(book, "fuels", "EF_CO2", 2)).containsExactly("kgCO2/TJ", "74,800", "94,600");
      assertThat(shown(book, "fuels", "FC", 2)).containsExactly("u", "1.2 kt", "4");
      assertThat(shown(book, "fuels", "NCV", 2)).containsExactly("GJ/u", "40", "25");
    }
    draft.set("fuels", 0, "NCV", "40 TJ/Gg").set("fuels", 1, "NCV", "25 TJ/Gg");
    draft.set("fuels", 0, "FC", "0 kt");
    try (XSSFWorkbook book = Sheets.open(Sheets.export(draft.run(), folder.resolve("json.xlsx")))) {
      assertThat(shown(book, "fuels", "FC", 2)).containsExactly("u", "0 kt", "4");
      assertThat(shown(book, "fuels", "NCV", 2)).containsExactly("TJ/Gg", "40", "25");
    }
  }

  @Test
  void theFactorsAreInViewAndTheLimitsAreInTheTypedUnit() throws IOException {
    try (XSSFWorkbook book = Sheets.open(made)) {
      assertThat(Sheets.firstYear(book, "Factor from TJ to MWh").getCellFormula())
          .isEqualTo("1/0.0036");
      assertThat(limits(parameter(book, "cap")).getFormula2()).isEqualTo("500000");
      assertThat(limits(parameter(book, "eta")).getFormula2()).isEqualTo("100");
      assertThat(limits(parameter(book, "loss")).getFormula2()).isEqualTo("1");
      assertThat(limits(input(book, "fuels", 0, "rho")).getFormula2()).isEqualTo("3000");
      List<String> notes = new ArrayList<>();
      book.getSheet("Notes").forEach(row -> notes.add(shown(row.getCell(1))));
      assertThat(String.join("\n", notes))
          .contains("calc years converts it to MW: kW × 0.001.")
          .contains("GWh × 1000 (2020)", "TWh × 1000000 (2021)", "MJ/kg × 0.8 (2020, oil)");
    }
  }

  @Test
  void libreOfficeFindsTheSameAlsoWhereALogStandsInAConvertedColumn() throws Exception {
    Path project = Files.createDirectory(folder.resolve("metered"));
    Files.writeString(project.resolve("parameters.csv"), "symbol,value\nmethodology,TOOL03\n");
    Files.writeString(project.resolve("years.csv"), "year\n2020\n");
    Files.writeString(
        project.resolve("fuels.csv"),
        """
        year,fuel,fuel_unit,rho (kg/m3),FC (kt),NCV,EF_CO2
        2020,oil,t,800,,40,0.075
        2020,coal,t,,2,25,0.1
        """);
    Files.writeString(
        project.resolve("meter_logs.csv"),
        "log,symbol,fuel,file,time,value,unit\ntank,FC,oil,tank.txt,day,burnt,m3\n");
    var log = new StringBuilder("day,burnt\n");
    for (int day = 1; day <= 366; day++) {
      log.append(LocalDate.ofYearDay(2020, day)).append(",5\n");
    }
    Files.writeString(project.resolve("tank.txt"), log);
    Path metered = folder.resolve("metered.xlsx");
    assertThat(
            cli("run", project, "--json", "-o", metered).json().at("/years/2020/PE_FC").asDouble())
        .isCloseTo(366 * 5 * 0.8 * 3 + 2000 * 2.5, within(1e-6));
    Sheets.assertRecalculateTheSame(List.of(made, metered), folder);
  }

  @Test
  void anEditIsFollowedOrElseTheSummarySaysSo() throws Exception {
    Consumer<XSSFWorkbook> values =
        book -> {
          parameter(book, "cap").setCellValue(500_000);
          parameter(book, "eta").setCellValue(100);
          input(book, "years", 0, "EG").setCellValue(2);
          input(book, "fuels", 0, "FC").setCellValue("1.5 kt");
          input(book, "fuels", 1, "rho").setCellValue(900);
        };
    List<Map.Entry<Object, Consumer<XSSFWorkbook>>> edits =
        List.of(
            Map.entry((2000 + 40 + 500) * 3.6 + 1500 * 43 + 500 * 0.9 * 40, values),
            Map.entry(
                FIRST_YEAR - 1100 * 43, book -> input(book, "fuels", 0, "FC").setCellValue(100)),
            Map.entry("Not finished", book -> parameter(book, "cap").setCellValue(500_001)),
            Map.entry("Not finished", book -> input(book, "fuels", 0, "FC").setCellValue("1.2 Mt")),
            Map.entry("Not finished", book -> input(book, "fuels", 0, "FC").setCellValue("1,2 kt")),
            Map.entry("OUT OF DATE", book -> input(book, "years", -1, "EG").setCellValue("MWh")),
            Map.entry(
                "OUT OF DATE", book -> input(book, "fuels", 2, "fuel_unit").setCellValue("kg")),
            Map.entry("OUT OF DATE", book -> type(parameter(book, "eta"), 0.86, "0%")));
    List<Path> edited = new ArrayList<>();
    for (var edit : edits) {
      edited.add(Sheets.edit(made, folder.resolve(edited.size() + ".xlsx"), edit.getValue()));
    }
    List<Path> recalculated = LibreOffice.recalculateCells(edited, folder);
    for (int index = 0; index < edits.size(); index++) {
      try (XSSFWorkbook book = Sheets.open(recalculated.get(index))) {
        Object alert = Sheets.value(book.getSheet("Summary").getRow(3).getCell(0));
        if (edits.get(index).getKey() instanceof Double expected) {
          Cell figure = Sheets.firstYear(book, "E");
          assertThat(alert).as("edit " + index).asString().startsWith("Warning: own_catalogue.");
          assertThat(figure.getNumericCellValue()).isCloseTo(expected, within(1e-6));
          assertThat(firstYear(recalculated.get(index))).isCloseTo(expected, within(1e-6));
        } else {
          assertThat(alert)
              .as("edit " + index)
              .asString()
              .startsWith((String) edits.get(index).getKey());
        }
      }
    }
    assertThat(cli("audit", recalculated.get(0)).out()).contains("Everything agrees");
  }

  private static void type(Cell cell, double number, String code) {
    cell.setCellValue(number);
    short format = cell.getSheet().getWorkbook().createDataFormat().getFormat(code);
    CellUtil.setCellStyleProperty(cell, CellPropertyType.DATA_FORMAT, format);
  }

  private static DataValidationConstraint limits(Cell cell) {
    return cell.getSheet().getDataValidations().stream()
        .filter(rule -> rule.getRegions().getCellRangeAddress(0).isInRange(cell))
        .findFirst()
        .orElseThrow()
        .getValidationConstraint();
  }

  /** A column's unit, and then its cells. */
  private static List<String> shown(XSSFWorkbook book, String table, String symbol, int rows) {
    return IntStream.range(-1, rows)
        .mapToObj(row -> shown(input(book, table, row, symbol)))
        .toList();
  }

  private static String shown(Cell cell) {
    return new DataFormatter(Locale.ROOT).formatCellValue(cell);
  }

  private static double firstYear(Path project, Object... more) {
    List<Object> arguments = new ArrayList<>(List.of("run", project, "--json"));
    arguments.addAll(List.of(more));
    return cli(arguments.toArray()).json().at("/years/2020/E").asDouble();
  }

  private static Cli cli(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--formulas", folder.resolve("own")));
    return Cli.run(all.toArray());
  }
}
