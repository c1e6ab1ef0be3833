package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.jobs.functions.Functions;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.SentWorkbook;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.cdmcalc.testing.Zips;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sheet name that Excel reserves, and the protection of calculations. */
class ExcelRulesTest {
  @TempDir static Path folder;
  private static Path made;

  @BeforeAll
  static void make() {
    made =
        Sheets.export(
            Draft.from(Path.of("examples/ACM0011-made-up")).run(), folder.resolve("made.xlsx"));
  }

  @Test
  void noSheetIsNamedHistoryAndNothingRefersToOne() throws IOException {
    Path template = folder.resolve("template.xlsx");
    assertThat(Cli.run("new", "AM0058", "-o", template).status()).isZero();
    for (Path book : List.of(made, template)) {
      Map<String, String> parts = Zips.parts(book);
      assertThat(parts.get("xl/workbook.xml")).contains("name=\"history (table)\"");
      parts.forEach(
          (name, xml) ->
              assertThat(xml.matches("(?is).*(?:'history'|(?<![\\w ])history)!.*"))
                  .as(name)
                  .isFalse());
    }
    assertThat(Cli.run("run", made, "--json").json().at("/tables/history")).hasSize(3);
  }

  @Test
  void theFunctionsReadTheSheetUnderEitherName() throws Exception {
    // The pane and the VBA module send the sheets of this list, with underscores for spaces.
    List<String> sent = new Functions(Draft.CATALOGUE).inputSheets();
    Path old = Path.of("src/test/resources/format-1/ACM0011-inputs.xlsx");
    double expected = Cli.run("run", old, "--json").json().at("/years/2015/ER").asDouble();
    try (Served served = Served.start(folder)) {
      for (Path book : List.of(old, made)) {
        String call =
            Served.JSON.writeValueAsString(
                Map.of(
                    "workbook",
                        SentWorkbook.of(book, name -> sent.contains(name.replace(' ', '_'))),
                    "calls",
                        List.of(Map.of("function", "ACM0011_ER", "arguments", List.of(2015)))));
        assertThat(served.post("/v1/functions", call).text()).contains((long) expected + ".");
      }
    }
  }

  @Test
  void aUsersTableNamedHistoryIsWarnedOfAndGetsAnotherSheetName() throws IOException {
    Path own = Files.createDirectories(folder.resolve("own"));
    Files.writeString(
        own.resolve("SOLAR-1.cdm"),
        Files.readString(Path.of("src/test/resources/released/0.1.0/SOLAR-1.cdm"))
            + """

            table HISTORY[year]
              "Earlier years"

            input earlier[HISTORY] : MWh
              "Heat in that year"

            formula all_earlier : MWh
              "Heat in all those years"
              = sum(earlier over HISTORY)

            reports all_earlier
            """);
    Cli lint = Cli.run("lint", own);
    assertThat(lint.status()).as(lint.err()).isZero();
    assertThat(lint.err()).contains("Warning: ", "SOLAR-1.cdm", "Excel reserves", "^");
    Path template = folder.resolve("solar.xlsx");
    Cli created = Cli.run("new", "SOLAR", "--formulas", own, "-o", template);
    assertThat(created.status()).as(created.err()).isZero();
    assertThat(Zips.parts(template).get("xl/workbook.xml")).contains("name=\"HISTORY (table)\"");
    assertThat(Cli.run("lint")).extracting(Cli::status, Cli::err).containsExactly(0, "");
  }

  @Test
  void calculationsAreProtectedWithoutAPasswordAndANoteBesideThemIsKept() throws IOException {
    Path edited =
        Sheets.edit(
            made,
            folder.resolve("edited.xlsx"),
            book -> {
              book.getSheet("calc years").protectSheet(null);
              Theirs.set(book, "'calc years'!Z9", "Checked by the verifier");
            });
    Path again = folder.resolve("again.xlsx");
    assertThat(Cli.run("regenerate", edited, "-o", again).status()).isZero();
    for (Path file : List.of(made, again)) {
      try (XSSFWorkbook book = Sheets.open(file)) {
        for (String name : List.of("Summary", "Notes", "calc years", "calc fuels")) {
          XSSFSheet sheet = book.getSheet(name);
          assertThat(sheet.getProtect()).as(name).isTrue();
          assertThat(sheet.getCTWorksheet().getSheetProtection().xmlText())
              .doesNotContain("password", "hash");
          assertThat(
                  List.of(
                      sheet.isSelectLockedCellsLocked(),
                      sheet.isFormatColumnsLocked(),
                      sheet.isFormatRowsLocked(),
                      sheet.isObjectsLocked()))
              .containsOnly(false);
        }
        assertThat(Theirs.cell(book, "'calc years'!A2").toString()).contains("Unprotect Sheet");
        assertThat(book.getSheet("parameters").getProtect()).isFalse();
        assertThat(book.getSheet("years").getProtect()).isFalse();
        if (file.equals(again)) {
          Sheets.find(book.getSheet("calc years"), "Checked by the verifier");
        }
      }
    }
  }
}
