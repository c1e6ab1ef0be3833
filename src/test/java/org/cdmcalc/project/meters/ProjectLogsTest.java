package org.cdmcalc.project.meters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.analysis.result.ResultJson;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.project.read.WorkbookReader;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.SentWorkbook;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.cdmcalc.text.OutputFiles;
import org.cdmcalc.workbook.Edits;
import org.cdmcalc.workbook.sheets.Workbooks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectLogsTest {
  private static final String LOGS =
      """
      symbol,file,time,value,unit,subtract,late,error,conservative
      EG_PJ,logs/plant.csv,day,export,GWh,,2013-03-10..2013-03-19,0.5%,lower
      EG_PJ,logs\\plant.csv,day,import,MWh,yes,,,
      """;

  @TempDir private Path folder;
  private Path log;
  private Path book;

  /** Each day of three years: 5 GWh out, 100 MWh in, and 9 and 1 units of two fuels. */
  @BeforeEach
  void writeLog() throws IOException {
    log = Files.createDirectory(folder.resolve("logs")).resolve("plant.csv");
    book = folder.resolve("out.xlsx");
    Files.writeString(
        log,
        LocalDate.of(2012, 1, 1)
            .datesUntil(LocalDate.of(2015, 1, 1))
            .map(day -> day + ",5,100,9,1\n")
            .collect(Collectors.joining("", "day,export,import,gas,oil\n", "")));
  }

  @Test
  void logsGiveTheYearsValuesWithinItsDays() throws IOException {
    JsonNode result = run(plant().set("years", 0, "start", "2012-07-15"));
    assertThat(result.at("/years/2012/EG_PJ").asDouble()).isCloseTo(170 * 4900, within(1e-6));
    assertThat(result.at("/years/2013/EG_PJ").asDouble())
        .isCloseTo(365 * 4900 - 10 * 25, within(1e-6));
    assertThat(result.get("notes").toString())
        .contains("lowered by 0.5%")
        .doesNotContain("Nothing is counted");
  }

  @Test
  void theWorkbookIsTheSameProjectWithOrWithoutTheLog() throws IOException {
    JsonNode first = run(plant().set("years", 0, "start", "2012-07-15"), "-o", book);
    assertThat(Cli.run("run", book, "--json").json()).isEqualTo(first);
    Files.delete(log);
    Path again = folder.resolve("again.xlsx");
    assertThat(Cli.run("run", book, "--json", "-o", again).json()).isEqualTo(first);
    Path inputs = folder.resolve("inputs.xlsx");
    OutputFiles.write(
        inputs, out -> Workbooks.writeInputs(Intake.open(Draft.CATALOGUE, again), out));
    assertThat(ResultJson.of(Engine.run(Intake.bind(Draft.CATALOGUE, WorkbookReader.read(inputs)))))
        .isEqualTo(Cli.run("run", book, "--json").out());
  }

  @Test
  void theMonthsAddUpByFormulaAndFollowEdits() throws IOException, InterruptedException {
    run(plant(), "-o", book);
    var edits = new Edits(folder);
    var edited =
        edits.add(
            Engine.run(Intake.open(Draft.CATALOGUE, book)),
            sheets -> {
              month(sheets, "EG_PJ").setCellValue(55);
              under(sheets, "meter_logs", "error").setCellValue(0.02);
              Sheets.input(sheets, "years", 2, "EG_PJ").setCellValue(1_500_000);
            });
    var power = edited.methodology().find("EG_PJ").get(0);
    assertThat(List.of(0, 1, 2).stream().map(row -> edited.rows(power.table()).given(power, row)))
        .containsExactly(366 * 4900.0 - 100_000, 365 * 4900.0 - 1000, 1_500_000.0);
    assertThat(edited.warnings())
        .anyMatch(warning -> warning.message().contains("in place of its logs' 1788500"));
    edits.assertSheetsFollow();
    Sheets.assertRecalculateTheSame(List.of(book), folder);
  }

  @Test
  void theSheetNoticesWhatItsFormulasCannotFollow() throws IOException, InterruptedException {
    run(plant(), "-o", book);
    List<Path> edited =
        List.of(
            edit(
                "a",
                sheets ->
                    under(sheets, "meter_logs", "late").setCellValue("2013-03-01..2013-03-31")),
            edit("b", sheets -> month(sheets, "EG_PJ unit").setCellValue("MWh")),
            edit("c", sheets -> Sheets.input(sheets, "years", 0, "start").setCellValue(41_000)));
    for (Path file : LibreOffice.recalculateCells(edited, folder)) {
      try (XSSFWorkbook sheets = Sheets.open(file)) {
        assertThat(
                Sheets.value(
                    Theirs.cell(sheets, sheets.getName("cdmcalc.up_to_date").getRefersToFormula())))
            .isEqualTo(0.0);
      }
    }
  }

  @Test
  void changedSettingsNeedTheLog() throws IOException {
    run(plant(), "-o", book);
    List<Path> changed =
        List.of(
            edit("unit", sheets -> under(sheets, "meter_logs", "unit").setCellValue("TJ")),
            edit(
                "end",
                sheets -> Sheets.input(sheets, "years", 2, "end").setCellValue("2014-01-10")));
    assertThat(power(changed.get(0), 2014)).isCloseTo(365 * (5000 / 3.6 - 100), within(1e-6));
    assertThat(power(changed.get(1), 2014)).isCloseTo(10 * 4900, within(1e-6));
    Files.delete(log);
    for (Path file : changed) {
      assertThat(Cli.run("run", file).err()).contains("read again").hasLineCount(1);
    }
  }

  @Test
  void sumsThatAreMadeAgainAreNotKeptAsTheUsers() throws IOException {
    run(plant(), "-o", book);
    Path again = folder.resolve("again.xlsx");
    for (Path changed :
        List.of(
            edit(
                "late",
                sheets ->
                    under(sheets, "meter_logs", "late").setCellValue("2013-03-05..2013-03-25")),
            edit("unit", sheets -> under(sheets, "meter_logs", "unit").setCellValue("TJ")),
            edit(
                "end",
                sheets -> Sheets.input(sheets, "years", 2, "end").setCellValue("2014-01-10")))) {
      Cli run = Cli.run("regenerate", changed, "-o", again);
      assertThat(run.out()).as(run.err()).contains("log_summed_again").doesNotContain("Kept aside");
    }
  }

  @Test
  void keptMonthsHoldUntilTheyAreDeleted() throws IOException {
    run(plant(), "-o", book);
    Files.writeString(log, Files.readString(log).replace("2012-01-05,5,", "2012-01-05,6,"));
    assertThat(Cli.run("run", book).out())
        .contains("other sums than its monthly rows have for 2012-01");
    assertThat(power(book, 2012)).isEqualTo(366 * 4900);
    Path deleted =
        edit(
            "deleted",
            sheets -> sheets.getSheet("monthly").removeRow(month(sheets, "start").getRow()));
    assertThat(power(deleted, 2012)).isEqualTo(366 * 4900 + 1000);
  }

  @Test
  void metersMayBeTheRowsOfATable() throws IOException {
    Draft fuels =
        Draft.of("TOOL03")
            .rows("years", "year\n2013")
            .rows(
                "fuels",
                "year,fuel,type,fuel_unit,NCV,EF_CO2\n"
                    + "2013,Gas,natural gas,t,10,0.1\n"
                    + "2013,oil,oil,kg,10,0.1")
            .rows(
                "meter_logs", "symbol,file,time,value,unit\nFC,logs/pl*.csv,day,gas+oil+import,t");
    JsonNode result = run(fuels);
    assertThat(result.at("/years/2013/PE_FC").asDouble()).isEqualTo(365 * 9 + 365 * 1000);
    assertThat(result.get("notes").toString()).contains("were not used: \\\"import\\\"");
    fuels
        .without("meter_logs")
        .set("fuels", 1, "FC", 5)
        .rows("meter_logs", "symbol,fuel,file,time,value,unit\nFC,gas,logs/plant.csv,day,gas,t");
    assertThat(run(fuels).at("/years/2013/PE_FC").asDouble()).isEqualTo(365 * 9 + 5);
  }

  @Test
  void heatAndCoolingComeFromFlows() throws IOException, InterruptedException {
    Draft draft =
        Draft.from(Path.of("examples/AMS-II.H-made-up"))
            .without("cooling")
            .set("years", 1, "S_p", null)
            .rows(
                "meter_logs",
                """
                symbol,file,time,value,unit,cooling,delta_T,heat,temperature,temperature_unit,return_temperature,pressure,pressure_unit
                C_P,logs/plant.csv,day,import,t,yes,gas,,,,,,
                S_p,logs/plant.csv,day,import,t,,,water,500,K,300,3,MPa
                """);
    JsonNode year = run(draft, "-o", book).at("/years/2013");
    assertThat(year.get("C_P").asDouble()).isCloseTo(36_500 * 4.2 * 9 / 3600, within(1e-9));
    assertThat(year.get("S_p").asDouble())
        .isCloseTo(36_500 * (975.542239 - 115.331273) / 1e6, within(1e-6));
    Sheets.assertRecalculateTheSame(List.of(book), folder);
  }

  @Test
  void gapsAreWarnedOfAndAYearWithoutReadingsIsMissing() throws IOException {
    Files.writeString(log, Files.readString(log).replaceAll("2013-06-1.*\n", ""));
    assertThat(run(plant()).get("notes").toString())
        .contains("480 of the 720 hours for 2013-06", "2013-06 (1 gap)");
    Files.writeString(log, Files.readString(log).replaceAll("2014-.*\n", ""));
    assertThat(Cli.run("run", save(plant())).err()).contains("EG_PJ", "2014");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          conservative | higher            | raises the emission reductions
          file         | logs/absent.csv   | There is no file "logs/absent.csv"
          file         | /logs/plant.csv   | from the project's folder
          file         | C:\\plant.csv     | from the project's folder
          symbol       | EG_P              | Did you mean EG_PJ?
          symbol       | EF_grid_OM        | is not a yearly amount
          symbol       | FC                | Several tables have this symbol
          symbol       | fuels.FC          | Say which row of fuels
          countr       | yes               | Did you mean counter?
          unit         | t                 | cannot be converted to MWh
          value        | exports           | There is no column "exports"
          subtract     | yes               | but it must be
          """)
  void aFaultInALogsRowIsNamed(String column, String value, String message) throws IOException {
    Cli run = Cli.run("run", save(plant().set("meter_logs", 0, column, value)));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void theServiceAndTheFunctionsRefuseTheWrongDirectionToo() throws Exception {
    run(plant(), "-o", book);
    Path wrong =
        edit("wrong", sheets -> under(sheets, "meter_logs", "conservative").setCellValue("higher"));
    String call =
        Served.JSON.writeValueAsString(
            Map.of(
                "workbook", SentWorkbook.of(wrong, sheet -> !sheet.startsWith("calc ")),
                "calls", List.of(Map.of("function", "AM0107_ER", "arguments", List.of()))));
    try (Served served = Served.start(folder)) {
      assertThat(served.post("/v1/run", Files.readAllBytes(wrong), "application/zip").text())
          .contains("not conservative");
      assertThat(served.post("/v1/functions", call).text()).contains("not conservative");
    }
  }

  @Test
  void aCounterThatIsNotDeclaredIsRefused() throws IOException {
    Files.writeString(
        log,
        Logs.hourly(
            "day,export,import",
            "2011-12-31T12:00",
            "1,0 2,0 3,0 4,0 5,0 6,0 7,0 8,0 9,0 10,0 11,0 12,0 13,0"));
    assertThat(Cli.run("run", save(plant())).err()).contains("yes or no under counter");
  }

  @Test
  void aProjectThatIsSentAsDataOpensNoFile() {
    // This path leads from the working folder to a log that could be read.
    String path = Path.of("").toAbsolutePath().relativize(log).toString();
    Draft sent =
        plant().set("meter_logs", 0, "file", path).set("meter_logs", 1, "file", log.toString());
    assertThat(sent.faults()).isNotEmpty().allMatch(fault -> fault.contains("no file is opened"));
    sent.rows(
            "meter_months",
            "log,from,to,measured,unit\n"
                + "EG_PJ,2012-01-01,2012-01-31,7,GWh\n"
                + "EG_PJ 2,2012-01-01,2012-01-31,1,GWh")
        .set("years", 1, "EG_PJ", 1e6)
        .set("years", 2, "EG_PJ", 1e6);
    assertThat(sent.number("EG_PJ", 0)).isEqualTo(6000);
    sent.rows("meter_months", "log,from,to,measured,unit\nEG_PJ,2012-01-31,2012-01-31,7,GWh");
    assertThat(sent.faults()).singleElement().asString().contains("counted twice");
  }

  private static Draft plant() {
    Draft draft = Draft.from(Path.of("examples/AM0107-made-up")).rows("meter_logs", LOGS);
    List.of(0, 1, 2).forEach(row -> draft.set("years", row, "EG_PJ", null));
    return draft;
  }

  private Path save(Draft draft) throws IOException {
    return Files.writeString(folder.resolve("project.json"), draft.json());
  }

  private JsonNode run(Draft draft) throws IOException {
    return Cli.run("run", save(draft), "--json").json();
  }

  private JsonNode run(Draft draft, String option, Path output) throws IOException {
    return Cli.run("run", save(draft), "--json", option, output).json();
  }

  private static double power(Path project, int year) {
    return Cli.run("run", project, "--json").json().at("/years/" + year + "/EG_PJ").asDouble();
  }

  private Path edit(String name, Consumer<XSSFWorkbook> edit) throws IOException {
    return Sheets.edit(book, folder.resolve(name + ".xlsx"), edit);
  }

  private static Cell month(XSSFWorkbook sheets, String heading) {
    return Sheets.input(sheets, "monthly", 0, heading);
  }

  private static Cell under(XSSFWorkbook sheets, String name, String heading) {
    Sheet sheet = sheets.getSheet(name);
    Cell header = Sheets.find(sheet, heading);
    return sheet.getRow(header.getRowIndex() + 1).getCell(header.getColumnIndex());
  }
}
