package org.cdmcalc.workbook.regenerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.cdmcalc.testing.Sheets.input;
import static org.cdmcalc.testing.Theirs.cell;
import static org.cdmcalc.testing.Theirs.set;
import static org.cdmcalc.workbook.regenerate.FuelBooks.addPeat;
import static org.cdmcalc.workbook.regenerate.FuelBooks.address;
import static org.cdmcalc.workbook.regenerate.FuelBooks.fuels;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegenerateTest {
  @TempDir Path folder;

  private static Draft fuelSwitch() {
    Draft draft =
        Draft.from(Path.of("examples/ACM0011-made-up"))
            .set("version", "02.2")
            .set("LNG", "no")
            .set("EF_CH4_upstream_BL", 0.004);
    for (int row = 0; row < 6; row++) {
      draft.set("fuels", row, "EF_US", null).set("fuels", row, "EF_upstream_CH4", 0.0001);
      draft
          .set("history_fuels", row / 2, "EF_US", null)
          .set("years", row / 2, "EF_CH4_upstream_grid", 0.002);
    }
    return draft;
  }

  private Path workbook(Draft draft, Consumer<XSSFWorkbook> edit) throws IOException {
    return Sheets.edit(
        Sheets.export(draft.run(), folder.resolve("made.xlsx")),
        folder.resolve("old.xlsx"),
        book -> {
          book.createSheet("Mine");
          edit.accept(book);
          var evaluator = book.getCreationHelper().createFormulaEvaluator();
          for (String sheet : List.of("fuels", "years", "parameters", "Mine")) {
            book.getSheet(sheet).forEach(row -> row.forEach(evaluator::evaluateFormulaCell));
          }
        });
  }

  private Path out() {
    return folder.resolve("new.xlsx");
  }

  private static void comment(Cell cell, String text) {
    var comment =
        cell.getSheet()
            .createDrawingPatriarch()
            .createCellComment(
                new XSSFClientAnchor(
                    0,
                    0,
                    0,
                    0,
                    cell.getColumnIndex(),
                    cell.getRowIndex(),
                    cell.getColumnIndex() + 2,
                    cell.getRowIndex() + 2));
    comment.setString(cell.getSheet().getWorkbook().getCreationHelper().createRichTextString(text));
    cell.setCellComment(comment);
  }

  private static void chart(XSSFSheet on, XSSFSheet data, String range) {
    var chart =
        on.createDrawingPatriarch().createChart(new XSSFClientAnchor(0, 0, 0, 0, 9, 1, 14, 12));
    var lines =
        chart.createData(
            ChartTypes.LINE,
            chart.createCategoryAxis(AxisPosition.BOTTOM),
            chart.createValueAxis(AxisPosition.LEFT));
    var values = XDDFDataSourcesFactory.fromNumericCellRange(data, CellRangeAddress.valueOf(range));
    lines.addSeries(values, values);
    chart.plot(lines);
  }

  private static Cell total(XSSFWorkbook book, int column) {
    return Sheets.find(book.getSheet("Summary"), "total").getRow().getCell(column);
  }

  @Test
  void whatTheUserAddedFollowsItsRow() throws IOException, InterruptedException {
    Path old =
        workbook(
            fuels(),
            book -> {
              addPeat(book);
              Cell later = input(book, "fuels", 2, "FC");
              String column = "fuels!" + later.getAddress().formatAsString().replace("8", "");
              set(later, "=" + input(book, "fuels", 3, "FC").getAddress() + "*Mine!A1");
              comment(later, "From the invoice");
              set(input(book, "fuels", 2, "source"), "Invoice 7");
              var link =
                  book.getCreationHelper()
                      .createHyperlink(org.apache.poi.common.usermodel.HyperlinkType.FILE);
              link.setAddress("invoice7.pdf");
              input(book, "fuels", 2, "source").setHyperlink(link);
              set(book, "Mine!A1", "10");
              set(book, "Mine!A2", "=" + address(later));
              set(book, "Mine!A3", "=" + address(total(book, 1)));
              set(book, "Mine!A4", "=SUM(" + column + "6:" + later.getAddress() + ")");
              set(book, "Mine!A5", "=A3*2");

              set(book, "Summary!J8", "=Mine!A1+1");
              var name = book.createName();
              name.setNameName("later_oil");
              name.setRefersToFormula(column + "$8");
              set(book, "Mine!A6", "=later_oil");
              chart(book.getSheet("Mine"), book.getSheet("fuels"), "A8:A8");
              chart(book.getSheet("Summary"), book.getSheet("fuels"), "A9:A9");
              book.getSheet("Mine")
                  .createDrawingPatriarch()
                  .createPicture(
                      new XSSFClientAnchor(0, 0, 0, 0, 3, 3, 4, 4),
                      book.addPicture(new byte[] {1, 2, 3}, Workbook.PICTURE_TYPE_PNG));
            });
    Cli run = Cli.run("regenerate", old, "-o", out());
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).containsPattern("total +100 +102 +\\+2");
    try (XSSFWorkbook book = Sheets.open(out())) {
      assertThat(input(book, "fuels", 2, "fuel").getStringCellValue()).isEqualTo("peat");
      Cell later = input(book, "fuels", 3, "FC");
      assertThat(later.getCellFormula())
          .isEqualTo(input(book, "fuels", 2, "FC").getAddress() + "*Mine!A1");
      assertThat(later.getCellComment().getString().getString()).isEqualTo("From the invoice");
      assertThat(input(book, "fuels", 3, "source").getStringCellValue()).isEqualTo("Invoice 7");
      assertThat(input(book, "fuels", 3, "source").getHyperlink().getAddress())
          .isEqualTo("invoice7.pdf");
      assertThat(book.getSheet("Summary").getDrawingPatriarch().getCharts()).hasSize(2);
      assertThat(
              book.getSheet("Mine")
                  .getDrawingPatriarch()
                  .getCharts()
                  .get(0)
                  .getCTChart()
                  .toString())
          .contains("fuels!$A$9");
      assertThat(book.getAllPictures().get(0).getData()).containsExactly(1, 2, 3);
      assertThat(((org.apache.poi.xssf.usermodel.XSSFCell) cell(book, "Mine!A5")).getRawValue())
          .as("stale")
          .isNull();
      assertThat(cell(book, "Mine!A2").getNumericCellValue()).as("not stale").isEqualTo(20);
    }
    try (Workbook book = Theirs.open(LibreOffice.recalculate(List.of(out()), folder).get(0))) {
      assertThat(
              Stream.of("Mine!A2", "Mine!A3", "Mine!A4", "Mine!A5", "Mine!A6", "Summary!J8")
                  .map(at -> cell(book, at).getNumericCellValue()))
          .containsExactly(20.0, 102.0, 34.0, 204.0, 20.0, 11.0);
    }
    assertThat(Cli.run("audit", out()).out()).contains("Everything agrees");
    Path again = folder.resolve("again.xlsx");
    assertThat(Cli.run("regenerate", out(), "-o", again).status()).isZero();
    assertThat(Theirs.parts(again)).hasSameSizeAs(Theirs.parts(out()));
    assertThat(Theirs.parts(again).get("xl/styles.xml"))
        .isEqualTo(Theirs.parts(out()).get("xl/styles.xml"));
  }

  @Test
  void goesToAnotherVersionAndComesAliveWhenItsNewInputsAreFilled()
      throws IOException, InterruptedException {
    Path old =
        workbook(
            fuelSwitch(),
            book -> {
              set(book, "Mine!A1", "=" + address(total(book, 4)));
              set(input(book, "years", 0, "EG_PJ"), "=1000000+10000");
              comment(Sheets.parameter(book, "CAP_max"), "Nameplate");
              comment(yearlyLeakage(book), "Ask the lab");
            });
    Cli run = Cli.run("regenerate", old, "--to", "03.0", "-o", out());
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.out())
        .containsSubsequence(
            "ER  total",
            "none",
            "Needed before",
            "not used by ACM0011 03.0",
            "EF_upstream_CH4 in fuels",
            "New in",
            "EF_US in fuels");
    Path filled =
        Sheets.edit(
            out(),
            folder.resolve("filled.xlsx"),
            book -> {
              assertThat(input(book, "years", 0, "EG_PJ").getCellFormula())
                  .isEqualTo("1000000+10000");
              assertThat(Sheets.parameter(book, "CAP_max").getCellComment().getString().getString())
                  .isEqualTo("Nameplate");
              assertThat(input(book, "fuels", 0, "EF_upstream_CH4").getNumericCellValue())
                  .isEqualTo(0.0001);
              assertThat(Sheets.find(book.getSheet("Kept aside"), "Ask the lab")).isNotNull();
              // Its colour follows what is needed, as that of any other input does.
              assertThat(
                      input(book, "fuels", 0, "EF_US").getCellStyle().getFillForegroundColorColor())
                  .isEqualTo(
                      input(book, "fuels", 0, "FC").getCellStyle().getFillForegroundColorColor());
              for (int row = 0; row < 6; row++) {
                input(book, "fuels", row, "EF_US").setCellValue(row % 2 == 0 ? 8 : 12);
                input(book, "history_fuels", row / 2, "EF_US").setCellValue(7);
              }
            });
    double expected =
        Draft.from(Path.of("examples/ACM0011-made-up"))
            .run()
            .total(Draft.CATALOGUE.load("ACM0011@03.0").find("ER").get(0))
            .orElseThrow();
    Path recalculated = LibreOffice.recalculate(List.of(filled), folder).get(0);
    try (Workbook book = Theirs.open(recalculated)) {
      assertThat(cell(book, "Mine!A1").getNumericCellValue())
          .isCloseTo(expected, withinPercentage(1e-7));
    }
    assertThat(
            Cli.run("regenerate", recalculated, "--to", "02.2", "-o", folder.resolve("back.xlsx"))
                .out())
        .doesNotContain("Needed before", "Not kept", "Also changed");
  }

  private static Cell yearlyLeakage(XSSFWorkbook book) {
    return Sheets.firstYear(book, "EF_CH4_upstream_grid");
  }

  @Test
  void saysWhatItCouldNotKeep() throws IOException {
    Path old =
        workbook(
            fuels(),
            book -> {
              addPeat(book);
              set(book, "Mine!A1", "=INDEX(fuels!B7:B8,2)");
              set(book, "Mine!A2", "=INDEX(fuels!B6:B9,4)");
              set(book, "Mine!A3", "=INDIRECT(\"fuels!B8\")");
              set(input(book, "fuels", 0, "FC"), "=INDEX(A7:A8,1)-2010");
              set(total(book, 1), "99");
            });
    Cli run = Cli.run("regenerate", old, "-o", out());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains(
            "Mine!A1: fuels!B7:B8 is no longer one range",
            "Mine!A2: fuels!B6:B9 has the same rows as before, but in another order",
            "INDIRECT",
            "has its value, not its formula",
            "makes afresh");
    try (XSSFWorkbook book = Sheets.open(out())) {
      assertThat(cell(book, "Mine!A1").getCellFormula()).isEqualTo("INDEX(#REF!,2)");
      assertThat(input(book, "fuels", 0, "FC").getCellType()).isEqualTo(CellType.NUMERIC);
      assertThat(Sheets.find(book.getSheet("Kept aside"), "=INDEX(A7:A8,1)-2010")).isNotNull();
    }
  }

  @Test
  void aTemplateKeepsTheUsersOwnNotesAndDates() throws IOException {
    Path old =
        Sheets.edit(
            Path.of("examples/ACM0011-made-up.xlsx"),
            folder.resolve("old.xlsx"),
            book -> {
              book.createSheet("Notes");
              set(book, "Notes!A1", "7600");
              set(Sheets.parameter(book, "T_max"), "=Notes!A1");
              book.getCTWorkbook().getWorkbookPr().setDate1904(true);
              input(book, "years", 0, "start").setCellValue(LocalDate.of(2015, 4, 1));
              cell(book, "Notes!A2").setCellValue(LocalDate.of(2020, 5, 6));
              cell(book, "Notes!A2").setCellStyle(input(book, "years", 0, "start").getCellStyle());
            });
    assertThat(Cli.run("regenerate", old, "-o", out()).out())
        .contains("Notes is now called Notes (yours)");
    try (XSSFWorkbook book = Sheets.open(out())) {
      assertThat(Sheets.parameter(book, "T_max").getCellFormula()).isEqualTo("'Notes (yours)'!A1");
      assertThat(cell(book, "'Notes (yours)'!A2").getLocalDateTimeCellValue().toLocalDate())
          .isEqualTo("2020-05-06");
      assertThat(input(book, "years", 0, "start").getLocalDateTimeCellValue().toLocalDate())
          .isEqualTo("2015-04-01");
    }
  }

  @Test
  void theSheetsAboutMeterLogsAreCdmcalcsToo() throws IOException {
    Path project = Files.createDirectory(folder.resolve("metered"));
    Files.writeString(project.resolve("parameters.csv"), "symbol,value\nmethodology,TOOL03\n");
    Files.writeString(project.resolve("years.csv"), "year\n2020\n");
    Files.writeString(
        project.resolve("fuels.csv"), "year,fuel,fuel_unit,NCV,EF_CO2\n2020,oil,t,40,0.075\n");
    Files.writeString(
        project.resolve("meter_logs.csv"),
        "log,symbol,fuel,file,time,value,unit\ntank,FC,oil,tank.txt,day,burnt,t\n");
    Files.writeString(
        project.resolve("tank.txt"),
        LocalDate.of(2020, 1, 1)
            .datesUntil(LocalDate.of(2021, 1, 1))
            .map(day -> day + ",1\n")
            .collect(Collectors.joining("", "day,burnt\n", "")));
    Path made = folder.resolve("made.xlsx");
    Cli first = Cli.run("run", project, "-o", made);
    assertThat(first.status()).as(first.err()).isZero();
    Path old =
        Sheets.edit(
            made,
            folder.resolve("old.xlsx"),
            book -> {
              set(Sheets.input(book, "monthly_fuels", 1, "FC"), "=29+1");
              Sheets.find(book.getSheet("calc by month"), "Year")
                  .getRow()
                  .getCell(8)
                  .removeFormula();
            });
    assertThat(Cli.run("audit", old).out()).contains("'calc by month'!I17", "pasted over");
    // 366 t, and one more in February, at 3 tCO2/t.
    assertThat(Cli.run("regenerate", old, "-o", out()).out())
        .containsPattern("total +1,098 +1,101")
        .doesNotContain("(yours)");
    try (XSSFWorkbook book = Sheets.open(out())) {
      assertThat(Sheets.input(book, "monthly_fuels", 1, "FC").getCellFormula()).isEqualTo("29+1");
    }
    assertThat(Cli.run("audit", out()).status()).isZero();
  }

  @Test
  void macrosSurviveByteForByte() throws IOException {
    Path old =
        Sheets.edit(
            workbook(fuels(), FuelBooks::addPeat),
            folder.resolve("old.xlsm"),
            book -> {
              try {
                book.setVBAProject(new ByteArrayInputStream(new byte[] {7, 8, 9}));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    assertThat(Cli.run("regenerate", old, "-o", out()).err()).contains("must end in .xlsm");
    assertThat(Cli.run("regenerate", old, "-o", folder.resolve("new.xlsm")).status()).isZero();
    assertThat(Theirs.parts(folder.resolve("new.xlsm")))
        .containsEntry("xl/vbaProject.bin", "\7\10\11");
  }

  @Test
  void oneBadFileDoesNotStopAFolder() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Files.copy(workbook(fuels(), FuelBooks::addPeat), in.resolve("c.xlsx"));
    Files.copy(
        workbook(fuels(), book -> set(input(book, "fuels", 0, "FC"), "lots")),
        in.resolve("b.xlsx"));
    Files.writeString(in.resolve("a.xlsx"), "not a workbook");
    Files.writeString(in.resolve("~$c.xlsx"), "lock");
    List<Path> examples = Cases.examples();
    for (Path example : examples) {
      Files.copy(example, in.resolve(example.getFileName()));
    }
    Path into = folder.resolve("out");
    Cli run = Cli.run("regenerate", in, "-o", into);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("100%", "a.xlsx: This is not", "\"lots\" is not a number")
        .doesNotContain("~$");
    assertThat(run.out())
        .containsPattern("c.xlsx .* 100 +102 +done")
        .doesNotContain("warnings", "needs inputs");
    assertThat(into.toFile().list())
        .contains("c.xlsx", "portfolio.xlsx")
        .hasSize(examples.size() + 2);
    try (XSSFWorkbook book = Sheets.open(into.resolve("portfolio.xlsx"))) {
      assertThat(
              Sheets.find(book.getSheetAt(0), "c.xlsx").getRow().getCell(7).getNumericCellValue())
          .isEqualTo(102);
      assertThat(Sheets.find(book.getSheetAt(0), "b.xlsx").getRow().getCell(9).getStringCellValue())
          .isEqualTo("NOT WRITTEN");
    }
    assertThat(Cli.run("regenerate", in, "-o", in).err()).contains("never overwritten");
  }
}
