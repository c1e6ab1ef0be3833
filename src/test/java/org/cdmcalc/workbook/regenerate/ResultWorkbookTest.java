package org.cdmcalc.workbook.regenerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.testing.Sheets.input;
import static org.cdmcalc.testing.Theirs.cell;
import static org.cdmcalc.testing.Theirs.set;
import static org.cdmcalc.workbook.regenerate.FuelBooks.edited;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.Calculation;
import org.cdmcalc.Cdmcalc;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.cdmcalc.xlsx.parts.Archive;
import org.cdmcalc.xlsx.parts.Checksum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every way to a result workbook keeps what the user added to the project's. */
class ResultWorkbookTest {
  private static final String SUM = "SUM('Monthly data'!A1:A2)";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("new.xlsx");
  }

  private static void addMonths(XSSFWorkbook book) {
    book.createSheet("Monthly data");
    set(book, "'Monthly data'!A1", "12");
    set(book, "'Monthly data'!A2", "18");
    set(input(book, "fuels", 2, "FC"), "=" + SUM);
  }

  /** 40 t in 2020, and 30 x 40 x 0.075 = 90 t in 2021. */
  private static void assertKeepsMonths(Path file) throws IOException {
    try (XSSFWorkbook book = Sheets.open(file)) {
      assertThat(input(book, "fuels", 2, "FC").getCellFormula()).isEqualTo(SUM);
      assertThat(cell(book, "'Monthly data'!A2").getNumericCellValue()).isEqualTo(18);
      assertThat(
              Sheets.find(book.getSheet("Summary"), "total")
                  .getRow()
                  .getCell(1)
                  .getNumericCellValue())
          .isEqualTo(130);
    }
  }

  @Test
  void runAndReportKeepTheUsersSheetsAndFormulas() throws IOException {
    Path old = edited(folder, ResultWorkbookTest::addMonths);
    for (String command : List.of("run", "report")) {
      Path out = folder.resolve(command + ".xlsx");
      Cli run = Cli.run(command, old, "-o", out);
      assertThat(run.status()).as(run.toString()).isZero();
      assertKeepsMonths(out);
    }
  }

  @Test
  void theServiceDoesToo() throws IOException, InterruptedException {
    Path old = edited(folder, ResultWorkbookTest::addMonths);
    try (Served served = Served.start(folder)) {
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build()
          .send(
              served
                  .request("/v1/workbook")
                  .header(
                      "Content-Type",
                      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet")
                  .POST(HttpRequest.BodyPublishers.ofFile(old))
                  .build(),
              HttpResponse.BodyHandlers.ofFile(out()));
    }
    assertKeepsMonths(out());
  }

  @Test
  void aProgramMayDeleteTheInputBeforeItWritesTheWorkbook() throws IOException {
    Path old = edited(folder, ResultWorkbookTest::addMonths);
    Calculation calculation = Cdmcalc.create().run(old);
    Files.delete(old);
    calculation.writeWorkbook(out());
    assertKeepsMonths(out());
  }

  @Test
  void macrosAreKeptOnlyInAFileThatCanHoldThem() throws IOException {
    Path old =
        Sheets.edit(
            edited(folder, ResultWorkbookTest::addMonths),
            folder.resolve("old.xlsm"),
            book ->
                Uncheck.run(
                    () -> book.setVBAProject(new ByteArrayInputStream(new byte[] {7, 8, 9}))));
    Cli run = Cli.run("run", old, "-o", out());
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("macros were left out");
    assertKeepsMonths(out());
    assertThat(Theirs.parts(out()).toString()).doesNotContain("vbaProject", "macroEnabled");

    Path withMacros = folder.resolve("new.xlsm");
    assertThat(Cli.run("run", old, "-o", withMacros).err()).doesNotContain("left out");
    assertKeepsMonths(withMacros);
    assertThat(Theirs.parts(withMacros)).containsEntry("xl/vbaProject.bin", "\7\10\11");
    assertThat(Cli.run("run", out(), "-o", withMacros).err()).contains("must end in .xlsx");
  }

  @Test
  void whatStopsRegenerateStillGivesTheFiguresAndSaysWhatIsMissing() throws IOException {
    Path old =
        Sheets.edit(
            Path.of("examples/ACM0011-made-up.xlsx"),
            folder.resolve("old.xlsx"),
            book -> {
              var name = book.createName();
              name.setNameName("T_max");
              name.setRefersToFormula("8000");
            });
    Cli run = Cli.run("run", old, "-o", out());
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("NOT in the new workbook", "Your name T_max");
    try (XSSFWorkbook book = Sheets.open(out())) {
      assertThat(Sheets.find(book.getSheet("Kept aside"), "The whole workbook")).isNotNull();
    }
  }

  @Test
  void aWorkbookWithNothingOfTheUsersIsWrittenAfresh() throws IOException, InterruptedException {
    Path old = edited(folder, FuelBooks::addPeat);
    for (Path saved :
        List.of(folder.resolve("made.xlsx"), old, LibreOffice.saveAs(old, "xlsx", folder))) {
      Cli.run("run", saved, "-o", out());
      try (Archive archive = Archive.open(out(), "")) {
        assertThat(Checksum.fits(archive)).as(saved.toString()).isTrue();
      }
    }
  }

  @Test
  void theLeastAdditionIsNoticed() throws IOException {
    List<Consumer<XSSFWorkbook>> additions =
        List.of(
            book -> set(book, "'calc fuels'!A40", "mine-1"),
            book -> set(input(book, "fuels", 0, "FC"), "=LEN(\"mine-1\")"),
            book -> {
              var name = book.createName();
              name.setNameName("label");
              name.setRefersToFormula("\"mine-1\"");
            },
            book -> book.getProperties().getCustomProperties().addProperty("label", "mine-1"),
            book -> {
              var link = book.getCreationHelper().createHyperlink(HyperlinkType.DOCUMENT);
              link.setAddress("years!A1");
              link.setLabel("mine-1");
              cell(book, "fuels!B6").setHyperlink(link);
            },
            book ->
                book.getSheet("Summary")
                    .createDrawingPatriarch()
                    .createTextbox(new XSSFClientAnchor())
                    .setText("mine-1"));
    for (Consumer<XSSFWorkbook> addition : additions) {
      Cli run = Cli.run("run", edited(folder, addition), "-o", out());
      assertThat(Theirs.parts(out()).toString().contains("mine-1"))
          .as(additions.indexOf(addition) + " " + run)
          .isTrue();
    }
  }
}
