package org.cdmcalc.workbook.regenerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.cdmcalc.testing.Theirs.set;
import static org.cdmcalc.workbook.regenerate.FuelBooks.texts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A workbook's own record says what cdmcalc wrote, whatever a later release would write. */
class AuthorshipTest {
  private static final String FORMULAS =
      """
      uses years
      input share : number "The part that counts"
        default 7
        source "Made up"
      input rate : number "Tonnes for each unit"
        default 0.00002
        source "Made up"
      key site : text "A site"
      table sites[year, site] within years "Sites"
      input Q[sites] : number "Amount"
      input loss[sites] : number "Share that is lost"
        default 0
        source "Made up"
      formula E[year] : number "Emissions of the sites"
        = share * rate * sum(Q * (1 - loss) over sites)
        note "The text is silent, and so all sites are taken."
      results E
      """;

  @TempDir Path folder;

  @Test
  void formulasAndNamesThatLookLikeOursAreKept() throws IOException {
    Path old =
        edited(
            2,
            book -> {
              shownDefault(book, "rate").setCellFormula("IF(ISBLANK(B5),7,\"\")");
              Cell figure = Sheets.find(book.getSheet("calc years"), "E").getRow().getCell(5);
              figure.setCellFormula("0.9*" + figure.getCellFormula());
              Sheets.find(book.getSheet("calc years"), "E")
                  .getRow()
                  .getCell(2)
                  .setCellValue("unit");
              var name = book.createName();
              name.setNameName("E");
              name.setRefersToFormula("'calc years'!$F$" + (figure.getRowIndex() + 1));
            });
    Cli run = regenerate(old, FORMULAS);
    assertThat(run.out()).as(run.err()).contains("where a default is shown");
    try (XSSFWorkbook book = Sheets.open(out())) {
      assertThat(texts(book).keySet())
          .contains("=IF(ISBLANK(B5),7,\"\")")
          .anyMatch(text -> text.startsWith("=0.9*"));
      assertThat(Sheets.find(book.getSheet("calc years"), "E").getRow().getCell(2))
          .hasToString("unit");
      assertThat(book.getSheet("Kept aside").getLastRowNum()).isEqualTo(2 + 2);
      assertThat(book.getName("E").getRefersToFormula()).startsWith("'calc years'!");
    }
  }

  @Test
  void whatIsWordedOrComputedOtherwiseNowIsNotKept() throws IOException, InterruptedException {
    String later =
        FORMULAS
            .replace("Emissions of the sites", "What they all give off")
            .replace("The part that counts", "A weight")
            .replace("The text is silent, and so all sites are taken.", "No place is left out.")
            .replace("default 7", "default 8")
            .replace("share * rate *", "rate * share * 1.5 *");
    Path old = edited(2, book -> {});
    for (Path saved : new Path[] {old, LibreOffice.recalculate(old, folder)}) {
      Cli run = regenerate(saved, later);
      assertThat(run.out()).as(run.err()).contains("0.002").doesNotContain("Kept aside");
      try (XSSFWorkbook book = Sheets.open(out())) {
        assertThat(book.getSheet("Summary").getDrawingPatriarch().getCharts()).hasSize(1);
      }
      Cli audit = Cli.run("audit", saved, "--formulas", catalogue(later));
      assertThat(audit.out())
          .as(audit.err())
          .contains("has the formula that cdmcalc wrote")
          .doesNotContain("another formula", "edited", "pasted");
    }
  }

  @Test
  void aFormulaThatReadsAnotherCellIsNotCalledOurs() throws IOException {
    Path old =
        edited(
            2,
            book -> {
              Cell figure = firstFigure(book);
              figure.setCellFormula(figure.getCellFormula().replace("!F", "!G"));
            });
    String later = FORMULAS.replace("share * rate *", "rate * share * 1.5 *");
    assertThat(Cli.run("audit", old, "--formulas", catalogue(later)).out())
        .contains("has another formula")
        .doesNotContain("has the formula that cdmcalc wrote");
  }

  @Test
  void aFormulaThatWasOnlyPointedElsewhereIsKeptAside() throws IOException {
    String[] typed = {""};
    regenerate(edited(2, book -> {}), FORMULAS);
    Path old =
        Sheets.edit(
            out(),
            folder.resolve("pointed.xlsx"),
            book -> {
              // This moves every parameter, and so changes formulas that nobody edited.
              book.getSheet("parameters").shiftRows(5, 20, 2);
              Cell figure = firstFigure(book);
              figure.setCellFormula(figure.getCellFormula().replace("!F", "!G"));
              typed[0] = "=" + figure.getCellFormula();
            });
    for (String command : new String[] {"regenerate", "run"}) {
      Cli run = Cli.run(command, old, "-o", out(), "--formulas", catalogue(FORMULAS));
      assertThat(keptAside()).as(run.toString()).containsExactly(typed[0]);
    }
  }

  @Test
  void aLinkInARowWithOurFontsIsTheUsers() throws IOException {
    Path old =
        edited(
            2,
            book -> {
              Cell year = firstFigure(book).getRow().getCell(0);
              Row row = year.getSheet().createRow(year.getSheet().getLastRowNum() + 1);
              row.createCell(0).setCellValue("my check");
              row.createCell(1).setCellFormula("'calc years'!F3");
              row.forEach(cell -> cell.setCellStyle(year.getCellStyle()));
            });
    // Under other formulas, the two workbooks cannot be compared cell by cell.
    regenerate(
        old,
        FORMULAS.replace("results E", "formula F[year] : number \"F\"\n  = 2 * E\nresults F, E"));
    try (XSSFWorkbook book = Sheets.open(out())) {
      assertThat(Sheets.find(book.getSheet("Summary"), "my check").getRow().getCell(1))
          .hasToString("'calc years'!F3");
    }
  }

  @Test
  void aRenamedSheetOrALostPartOfTheRecordPutsNothingAside() throws IOException {
    Path example = folder.resolve("example.xlsx");
    Cli.run("run", "examples/AM0107-made-up.json", "-o", example);
    List<Consumer<XSSFWorkbook>> edits =
        List.of(
            book -> book.removeName(book.getName("cdmcalc.written_2")),
            book -> {
              book.setSheetName(book.getSheetIndex("calc years"), "Calculation");
              book.setSheetName(book.getSheetIndex("calc fuels"), "Fuel maths");
            });
    for (Consumer<XSSFWorkbook> edit : edits) {
      Path old = Sheets.edit(example, folder.resolve("old.xlsx"), edit);
      Cli run = Cli.run("regenerate", old, "-o", out());
      assertThat(run.out()).as(run.err()).contains("702,637");
      assertThat(keptAside()).isEmpty();
    }
  }

  /** Excel gives the copy of a sheet its own names for the cells that had one. */
  @Test
  void theNamesOfACopiedSheetAreNoEdit() throws IOException {
    Path old =
        edited(
            2,
            book -> {
              book.createSheet("calc years (2)");
              var name = book.createName();
              name.setSheetIndex(book.getSheetIndex("calc years (2)"));
              name.setNameName("share");
              name.setRefersToFormula(
                  book.getName("share").getRefersToFormula().replace("years", "years (2)"));
            });
    for (String formulas : new String[] {FORMULAS, FORMULAS.replace("Amount", "Quantity")}) {
      assertThat(Cli.run("audit", old, "--formulas", catalogue(formulas)).out())
          .contains("Everything agrees");
    }
  }

  @Test
  void aColumnForNotesIsNoEditOfAFormula() throws IOException {
    Path old =
        edited(
            2,
            book -> {
              book.getSheet("sites").getRow(3).createCell(7).setCellValue("note");
              book.getSheet("sites").getRow(5).createCell(7).setCellValue("Ask the lab");
            });
    assertThat(Cli.run("audit", old, "--formulas", catalogue(FORMULAS)).out())
        .contains("the rows and columns that the inputs had before")
        .doesNotContain("edited formula");
  }

  @Test
  void theTestsOfALargeTablesBlankColumnGoWithoutNotice() throws IOException {
    Path old = edited(1000, book -> set(book, "sites!D9", "0.5"));
    try (XSSFWorkbook book = Sheets.open(old)) {
      assertThat(texts(book)).containsKey("The blank columns that no formula reads");
    }
    Cli run = regenerate(old, FORMULAS);
    assertThat(run.status()).as(run.toString()).isZero();
    assertThat(run.out()).doesNotContain("Kept aside");
  }

  @Test
  void aRenamedFuelLeavesNothingAsideAndAPeriodShowsItsDefaults() throws IOException {
    Path made = folder.resolve("made.xlsx");
    Cli.run(
        "new",
        "AMS-II.H",
        "--from=2026-01-01",
        "--to=2026-02-28",
        "--set=monitoring_period=1",
        "-o",
        made);
    Path old =
        Sheets.edit(
            made,
            folder.resolve("old.xlsx"),
            book -> {
              Sheets.input(book, "fuels", 0, "fuel").setCellValue("Gas/Diesel Oil");
              Sheets.input(book, "fuels", 0, "fuel_unit").setCellValue("t");
              for (int month = 0; month < 2; month++) {
                Sheets.input(book, "monthly_fuels", month, "fuel").setCellValue("Gas/Diesel Oil");
                Sheets.input(book, "monthly_fuels", month, "FC").setCellValue(10);
              }
            });
    Cli run = Cli.run("regenerate", old, "-o", out());
    assertThat(run.out()).as(run.err()).doesNotContain("Kept aside");
    try (XSSFWorkbook book = Sheets.open(out())) {
      // IPCC 2006, volume 2, table 1.2: the upper limit.
      assertThat(Sheets.input(book, "fuels", 0, "if blank: NCV").getNumericCellValue())
          .isCloseTo(43.3, within(1e-9));
    }
  }

  private static Cell firstFigure(XSSFWorkbook book) {
    Cell header = Sheets.find(book.getSheet("Summary"), "year");
    return header.getSheet().getRow(header.getRowIndex() + 1).getCell(1);
  }

  /** The formula, if any, of each entry. */
  private List<String> keptAside() throws IOException {
    try (XSSFWorkbook book = Sheets.open(out())) {
      Sheet sheet = book.getSheet("Kept aside");
      return sheet == null
          ? List.of()
          : IntStream.rangeClosed(3, sheet.getLastRowNum())
              .mapToObj(row -> sheet.getRow(row).getCell(3).toString())
              .toList();
    }
  }

  private static Cell shownDefault(XSSFWorkbook book, String symbol) {
    int column = Sheets.find(book.getSheet("parameters"), "default value").getColumnIndex();
    return Sheets.parameter(book, symbol).getRow().getCell(column);
  }

  private Path edited(int sites, Consumer<XSSFWorkbook> edit) throws IOException {
    var rows = new StringBuilder("year, site, Q\n");
    for (int site = 0; site < sites; site++) {
      rows.append("2011, s").append(site).append(", 5\n");
    }
    Draft draft =
        Draft.ofFormulas(FORMULAS).rows("years", "year\n2011").rows("sites", rows.toString());
    return Sheets.edit(
        Sheets.export(draft.run(), folder.resolve("made.xlsx")), folder.resolve("old.xlsx"), edit);
  }

  private Cli regenerate(Path old, String formulas) throws IOException {
    return Cli.run("regenerate", old, "-o", out(), "--formulas", catalogue(formulas));
  }

  private Path catalogue(String formulas) throws IOException {
    Path own = Files.createDirectories(folder.resolve("own"));
    Files.writeString(
        own.resolve("test.cdm"), "methodology TEST version 1 \"A test\"\n" + formulas);
    return own;
  }

  private Path out() {
    return folder.resolve("new.xlsx");
  }
}
