package org.cdmcalc.project.months;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.project.Project;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Needs;
import org.cdmcalc.testing.Sample;
import org.cdmcalc.testing.SentWorkbook;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.cdmcalc.testing.TypedBook;
import org.cdmcalc.workbook.Edits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Monthly sheets in a workbook: live in LibreOffice, read back, and regenerated. */
class MonthlyWorkbookTest {
  private static final String FUELS = "monthly_fuels";

  @TempDir private Path folder;

  static List<Path> cases() throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared().resolve("more-cases/monitoring"))) {
      return files.filter(path -> !path.toString().contains("expected")).sorted().toList();
    }
  }

  private static Draft oil(String unit, String months) {
    return Draft.of("TOOL03")
        .rows("years", "year,start,end\n2013,2013-11-01,\n2014,,2014-01-25")
        .rows("fuels", "year,fuel,type,fuel_unit\n2013,oil,oil," + unit + "\n2014,oil,oil," + unit)
        .rows(FUELS, months.replace('~', '\n'));
  }

  private static Draft filled() {
    return oil(
        "m3",
        "start,end,fuel,FC,NCV,EF_CO2,rho~2013-12-26,2014-01-25,oil,310,36,0.075,0.85"
            + "~2013-11-01,2013-11-25,oil,200000 l,42 GJ/t,0.074,0.84"
            + "~2013-11-26,2013-12-25,oil,300,37,0.076,860 kg/m3");
  }

  private static Cell month(XSSFWorkbook book, int row, String symbol) {
    return Sheets.input(book, FUELS, row, symbol);
  }

  @Test
  void theSharedCasesRecalculateAndReadBackTheSame() throws IOException, InterruptedException {
    List<Path> books = new ArrayList<>();
    for (Path file : Sample.of(2, cases())) {
      Path book = folder.resolve(file.getFileName() + ".xlsx");
      JsonNode first = Cli.run("run", file, "--json", "-o", book).json();
      assertThat(Cli.run("run", book, "--json").json().get("years")).isEqualTo(first.get("years"));
      assertThat(Cli.run("audit", book).status()).isZero();
      books.add(book);
    }
    Sheets.assertRecalculateTheSame(books, folder);
  }

  @Test
  void theFormulasFollowEveryEditOfAMonth() throws IOException, InterruptedException {
    Result result =
        filled()
            .rows(
                "meter_logs", "symbol,late,error,conservative\nFC,2013-12-01..2013-12-28,1%,higher")
            .run();
    var edits = new Edits(folder);
    List<Consumer<XSSFWorkbook>> sound =
        List.of(
            book -> month(book, 0, "FC").setCellValue(620),
            book -> month(book, 1, "rho").setCellValue(0.9),
            book -> month(book, 2, "FC").setBlank(),
            book -> month(book, 2, "NCV").setCellValue(3.7),
            book ->
                IntStream.range(0, 3)
                    .forEach(row -> month(book, row, "w_C").setCellValue(0.8 + row / 50.0)));
    for (Consumer<XSSFWorkbook> edit : sound) {
      assertThat(edits.add(result, edit).faults()).isEmpty();
    }
    edits.assertSheetsFollow();
    Sheets.assertRecalculateTheSame(
        List.of(Sheets.export(result, folder.resolve("made.xlsx"))), folder);
  }

  @Test
  void whatTheEngineRefusesGivesNoNumber() throws IOException, InterruptedException {
    Path made = Sheets.export(filled().run(), folder.resolve("made.xlsx"));
    List<Consumer<XSSFWorkbook>> faults =
        List.of(
            book -> Sheets.input(book, "fuels", 0, "FC").setCellValue(560),
            book -> month(book, 2, "NCV").setBlank(),
            book -> month(book, 2, "FC").setCellValue("n/a"),
            book -> month(book, 2, "FC").setCellValue(-5),
            book -> month(book, 2, "w_C").setCellValue(0.85));
    List<Path> books = new ArrayList<>();
    for (Consumer<XSSFWorkbook> fault : faults) {
      books.add(Sheets.edit(made, folder.resolve(books.size() + ".xlsx"), fault));
      assertThat(Cli.run("run", books.get(books.size() - 1)).status()).isEqualTo(2);
    }
    books.add(
        Sheets.edit(
            made, folder.resolve("day.xlsx"), book -> month(book, 1, "end").setCellValue(41_600)));
    List<Path> recalculated = LibreOffice.recalculateCells(books, folder);
    for (Path file : recalculated.subList(0, faults.size())) {
      try (XSSFWorkbook book = Sheets.open(file)) {
        assertThat(Sheets.value(Sheets.firstYear(book, "PE_FC")))
            .as("%s", file)
            .isEqualTo(Sheets.ERROR);
      }
    }
    try (XSSFWorkbook book = Sheets.open(recalculated.get(faults.size()))) {
      assertThat(
              Sheets.value(
                  Theirs.cell(book, book.getName("cdmcalc.up_to_date").getRefersToFormula())))
          .isEqualTo(0.0);
    }
  }

  @Test
  void blankRowsComputeAsTheyAreFilled() throws IOException, InterruptedException {
    Project blank =
        oil("", "start,end,fuel~2013-11-01,2013-11-30,oil~2014-01-01,2014-01-25,oil").bind();
    Result waiting = UnfinishedRun.run(blank).result();
    var edits = new Edits(folder);
    Project typed =
        edits.add(
            waiting,
            book -> {
              for (Row row : book.getSheet("calc by month")) {
                row.forEach(cell -> assertThat(Sheets.value(cell)).isNotEqualTo(Sheets.ERROR));
              }
              for (int row = 0; row < 3; row++) {
                month(book, row, "FC").setCellValue(100 * (row + 1));
                month(book, row, "NCV").setCellValue(40 + row);
                Sheets.input(book, "fuels", row % 2, "fuel_unit").setCellValue("t");
                Sheets.input(book, "fuels", row % 2, "EF_CO2").setCellValue(0.075);
              }
            });
    assertThat((Double) Engine.run(typed).value(typed.methodology().find("PE_FC").get(0), 0))
        .isCloseTo((4000 + 8200) * 0.075, within(1e-9));
    edits.assertSheetsFollow();
  }

  @Test
  void theFormulasAreShortAndNumbersKeepTheirUnits() throws IOException {
    try (XSSFWorkbook book = Sheets.open(Sheets.export(filled().run(), folder.resolve("a.xlsx")))) {
      assertThat(Sheets.value(month(book, 1, "FC"))).isEqualTo(200_000.0);
      assertThat(Sheets.value(month(book, 1, "FC unit"))).isEqualTo("l");
      assertThat(book.getName("cdmcalc.format").getRefersToFormula()).isEqualTo("2");
      for (Row row : book.getSheet("calc by month")) {
        for (Cell cell : row) {
          assertThat(cell.toString()).hasSizeLessThanOrEqualTo(250).doesNotContain("IF(IF(", "+0");
        }
      }
    }
  }

  private static TypedBook typed() {
    return TypedBook.of("TOOL05").sheet("years", "year|start|EF_grid|TDL~2021|2021-11-21|1|0");
  }

  @Test
  void aPastedSheetRegeneratesWithItsFormulasAndColumns() throws IOException {
    Path file =
        typed()
            .sheet(
                "Monthly",
                "Meter book~Month|EC_PJ (kWh)|read by~Dec-21|=1000+2000@3000|night"
                    + " shift~44501|6000~Total|9000")
            .format("Monthly!A4", "mmm-yy")
            .sheet("Mine", "=Monthly!B4@6000")
            .save(folder);
    for (String name : List.of("once.xlsx", "twice.xlsx")) {
      Cli.run("regenerate", file, "-o", folder.resolve(name));
      file = folder.resolve(name);
      assertThat(Cli.run("run", file, "--json").json().at("/years/2021/PE_EC").asDouble())
          .isCloseTo(3 + 6 / 3.0, within(1e-9));
      try (XSSFWorkbook book = Sheets.open(file)) {
        assertThat(Sheets.input(book, "monthly", 0, "EC_PJ").getCellFormula())
            .isEqualTo("1000+2000");
        assertThat(Sheets.value(Sheets.input(book, "monthly", 0, "read by")))
            .isEqualTo("night shift");
        assertThat(book.getSheet("Mine").getRow(0).getCell(0).getCellFormula())
            .isEqualTo("monthly!C7");
      }
    }
  }

  @Test
  void aTemplateComputesOnceItsMonthsAreTyped() throws IOException, InterruptedException {
    Path template = folder.resolve("template.xlsx");
    Cli.run("new", "TOOL05", "-o", template);
    Path typed =
        Sheets.edit(
            template,
            folder.resolve("typed.xlsx"),
            book -> {
              Sheets.input(book, "years", 0, "year").setCellValue(2021);
              Sheets.input(book, "years", 0, "start").setCellValue("2021-12-01");
              Sheets.input(book, "years", 0, "EF_grid").setCellValue(0.5);
              Sheets.input(book, "years", 0, "TDL").setCellValue(0);
              Sheets.input(book, "monthly", 0, "start").setCellValue("2021-12");
              Sheets.input(book, "monthly", 0, "EC_PJ").setCellValue(40);
            });
    Path out = folder.resolve("out.xlsx");
    Cli run = Cli.run("run", typed, "--json", "-o", out);
    assertThat(run.json().at("/years/2021/PE_EC").asInt()).isEqualTo(20);
    try (XSSFWorkbook book = Sheets.open(out)) {
      assertThat(book)
          .extracting(Sheet::getSheetName)
          .doesNotContain("monthly_consumption")
          .doesNotContain("Kept aside");
    }
    Sheets.assertRecalculateTheSame(List.of(out), folder);
  }

  @Test
  void aSheetWithoutOurHeaderStaysTheUsers() throws IOException {
    Path file =
        typed()
            .sheet("monthly", "month|kWh~2021-12|17")
            .sheet("cdm_monthly", "start|end|EC_PJ~2021-11-21|2021-12-31|5")
            .save(folder);
    for (String command : List.of("run", "regenerate")) {
      Path out = folder.resolve(command + ".xlsx");
      Cli.run(command, file, "-o", out);
      assertThat(Cli.run("run", out, "--json").json().at("/years/2021/PE_EC").asInt()).isEqualTo(5);
      try (XSSFWorkbook book = Sheets.open(out)) {
        assertThat(Sheets.value(book.getSheet("monthly").getRow(1).getCell(1))).isEqualTo(17.0);
      }
      file = out;
    }
  }

  @Test
  void soDoesOneThatTheUsersOwnFormulasAddUp() throws IOException {
    Path file =
        TypedBook.of("TOOL05")
            .sheet("years", "year|EC_PJ|EF_grid|TDL~2021|=SUM(monthly!B2:B3)@7|1|0")
            .sheet("monthly", "month|EC_PJ~2021-11|3~2021-12|4")
            .save(folder);
    Path out = folder.resolve("out.xlsx");
    Cli regenerated = Cli.run("regenerate", file, "-o", out);
    assertThat(regenerated.status()).as(regenerated.out() + regenerated.err()).isZero();
    assertThat(Cli.run("run", out, "--json").json().at("/years/2021/PE_EC").asInt()).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"7", "=SUM(monthly!B2:B3)@7"})
  void aSheetThatTheFirstReleasePassedOverIsKeptAndNotRead(String total) throws IOException {
    TypedBook typed =
        TypedBook.of("TOOL05")
            .sheet("years", "year|EC_PJ|EF_grid|TDL~2021|" + total + "|1|0")
            .sheet("monthly", "month|EC_PJ~2021-11|3~2021-12|4");
    Path file = typed.save(folder);
    for (String command : List.of("regenerate", "run")) {
      Path out = folder.resolve(command + ".xlsx");
      Cli.run(command, file, "-o", out);
      JsonNode result = Cli.run("run", out, "--json").json();
      assertThat(result.at("/years/2021/PE_EC").asInt()).isEqualTo(7);
      assertThat(result.get("warnings").toString().contains("taken as your own"))
          .isEqualTo(total.equals("7"));
      try (XSSFWorkbook book = Sheets.open(out)) {
        assertThat(Sheets.value(book.getSheet("monthly").getRow(2).getCell(1))).isEqualTo(4.0);
      }
      file = out;
    }
  }

  @Test
  void aFaultlessSheetDoesNotChangeAFigureOfTheFirstRelease() throws Exception {
    Path file =
        TypedBook.of("TOOL05")
            .sheet("years", "year|EF_grid|TDL~2021|1|0")
            .sheet("sites", "site|scenario~A|A")
            .sheet("consumption", "year|site|EC_PJ~2021|A|7")
            .sheet("monthly", "month|EC_PJ~2021-11|3~2021-12|4")
            .save(folder);
    Path out = folder.resolve("out.xlsx");
    Cli.run("regenerate", file, "-o", out);
    for (Path book : List.of(file, out)) {
      JsonNode result = Cli.run("run", book, "--json").json();
      assertThat(result.at("/years/2021/PE_EC").asInt()).isEqualTo(7);
      assertThat(result.get("warnings").toString()).contains("taken as your own");
    }
    String call =
        Served.JSON.writeValueAsString(
            Map.of(
                "workbook",
                SentWorkbook.of(file, sheet -> true),
                "calls",
                List.of(Map.of("function", "TOOL05_PE_EC", "arguments", List.of(2021)))));
    try (Served served = Served.start(folder)) {
      assertThat(served.post("/v1/functions", call).text())
          .containsPattern("\\b7\\b")
          .doesNotContainPattern("\\b14\\b");
    }
  }

  @Test
  void aWorkbookOfALaterFormatHasNoValueBothWays() throws IOException {
    Path file =
        TypedBook.of("TOOL05")
            .sheet("years", "year|EC_PJ|EF_grid|TDL~2021|7|1|0")
            .sheet("monthly", "month|EC_PJ~2021-11|3~2021-12|4")
            .with(
                book -> {
                  Name format = book.createName();
                  format.setNameName("cdmcalc.format");
                  format.setRefersToFormula("2");
                })
            .save(folder);
    assertThat(Cli.run("run", file).err()).contains("both for the year");
  }

  @Test
  void aMonthThatLacksAPropertyStillRegenerates() throws IOException, InterruptedException {
    Path made = Sheets.export(filled().run(), folder.resolve("made.xlsx"));
    Path lacking =
        Sheets.edit(made, folder.resolve("lacking.xlsx"), book -> month(book, 2, "NCV").setBlank());
    Path out = folder.resolve("out.xlsx");
    Cli regenerated = Cli.run("regenerate", lacking, "-o", out);
    assertThat(regenerated.out() + regenerated.err()).contains("NCV for 2013-11-26");
    assertThat(Cli.run("run", out).status()).isEqualTo(2);
    Sheets.assertRecalculateTheSame(List.of(out), folder);
    Path mended =
        Sheets.edit(
            out, folder.resolve("mended.xlsx"), book -> month(book, 2, "NCV").setCellValue(37));
    assertThat(Cli.run("run", mended, "--json").json().at("/years/2014/PE_FC").asDouble())
        .isCloseTo(675, within(1e-9));
  }

  @Test
  void anImpossibleMonthFailsInTheSheetAsItIsTyped() throws IOException, InterruptedException {
    Path json = Files.writeString(folder.resolve("oil.json"), filled().json());
    Path made = folder.resolve("made.xlsx");
    Cli.run("run", json, "-o", made);
    // Oil has at most 50 GJ/m3, and the year's average stays under that.
    Path slip =
        Sheets.edit(
            made, folder.resolve("slip.xlsx"), book -> month(book, 2, "NCV").setCellValue(51));
    List<Object> outcomes = new ArrayList<>();
    for (Path file : LibreOffice.recalculateCells(List.of(made, slip), folder)) {
      try (XSSFWorkbook book = Sheets.open(file)) {
        outcomes.add(
            Sheets.value(
                Sheets.find(book.getSheet("Checks"), "monthly_property_limit")
                    .getRow()
                    .getCell(4)));
      }
    }
    assertThat(outcomes).containsExactly("pass", "fail");
    assertThat(Cli.run("run", slip).out()).contains("monthly_property_limit 2013");
  }

  @Test
  void theMonthsOfTheFirstReleaseMoveIntoTheMonthlySheets() throws IOException {
    Path file =
        typed()
            .sheet("meter_logs", "log|symbol|file|unit~main|EC_PJ|absent.csv|kWh")
            .sheet(
                "meter_months",
                "log|from|to|measured|unit|source~main|2021-11-21|2021-11-30|=100+200@300|kWh|bill"
                    + "~main|2021-12-01|2021-12-31|700|kWh~main|2022-01-01|2022-01-31|50|kWh")
            .sheet("Mine", "=SUM(meter_months!D2:D3)@1000")
            .save(folder);
    Path out = folder.resolve("out.xlsx");
    Cli regenerated = Cli.run("regenerate", file, "-o", out);
    assertThat(regenerated.status()).as(regenerated.out() + regenerated.err()).isZero();
    assertThat(Cli.run("run", out, "--json").json().at("/years/2021/PE_EC").asDouble())
        .isCloseTo(1, within(1e-9));
    try (XSSFWorkbook book = Sheets.open(out)) {
      assertThat(book).extracting(Sheet::getSheetName).doesNotContain("meter_months");
      assertThat(Sheets.input(book, "monthly", 0, "EC_PJ").getCellFormula()).isEqualTo("100+200");
      assertThat(Sheets.value(Sheets.input(book, "monthly", 0, "source"))).isEqualTo("bill");
      assertThat(Sheets.value(Sheets.input(book, "monthly", 2, "EC_PJ"))).isEqualTo(50.0);
      assertThat(book.getSheet("Mine").getRow(0).getCell(0).getCellFormula())
          .isEqualTo("SUM(monthly!C6:C7)");
    }
  }

  @Test
  void aLogsAmountWeightsTypedProperties() throws IOException, InterruptedException {
    Draft draft =
        oil(
                "t",
                "start,end,fuel,NCV,EF_CO2~2013-11-01,2013-12-10,oil,40,0.075~2013-12-11,2014-01-25,oil,44,0.075")
            .rows("meter_logs", "symbol,fuel,file\nFC,oil,absent.csv")
            .rows(
                FUELS,
                "log name,start,end,FC\n"
                    + "FC oil,2013-11-01,2013-11-30,300\n"
                    + "FC oil,2013-12-01,2013-12-31,620\n"
                    + "FC oil,2014-01-01,2014-01-25,100");
    assertThat(draft.number("PE_FC", 0)).isCloseTo((500 * 40 + 420 * 44) * 0.075, within(1e-9));
    Sheets.assertRecalculateTheSame(
        List.of(Sheets.export(draft.run(), folder.resolve("a.xlsx"))), folder);
    assertThat(draft.set(FUELS, 0, "FC", 5).faults().toString()).contains("both here and by a log");
  }

  @Test
  void theServiceAndTheFunctionsReadMonthlySheets() throws Exception {
    Draft draft = filled();
    Path book = Sheets.export(draft.run(), folder.resolve("a.xlsx"));
    List<String> sent = new Functions(Draft.CATALOGUE).inputSheets();
    String call =
        Served.JSON.writeValueAsString(
            Map.of(
                "workbook", SentWorkbook.of(book, sent::contains),
                "calls", List.of(Map.of("function", "TOOL03_PE_FC", "arguments", List.of(2014)))));
    try (Served served = Served.start(folder)) {
      // 25 of 31 days of 310 m3, at 36 GJ/m3 and 0.075 tCO2/GJ.
      assertThat(served.post("/v1/functions", call).text()).containsPattern("675|674\\.99999");
      assertThat(served.post("/v1/run", Files.readAllBytes(book), "application/zip").text())
          .containsPattern("675|674\\.99999");
    }
  }
}
