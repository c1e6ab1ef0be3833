package org.cdmcalc.workbook.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnAuditTest {
  @TempDir static Path folder;
  private static Path made;

  @BeforeAll
  static void make() {
    made =
        Sheets.export(
            Draft.from(Path.of("examples/ACM0011-made-up")).run(), folder.resolve("made.xlsx"));
  }

  private static Cli audit(Consumer<XSSFWorkbook> edit) throws IOException {
    return Cli.run(
        "audit",
        Sheets.edit(
            made,
            folder.resolve("edited.xlsx"),
            edit.andThen(book -> book.getCreationHelper().createFormulaEvaluator().evaluateAll())));
  }

  private static org.apache.poi.ss.usermodel.Cell yearly(XSSFWorkbook book, String symbol) {
    return Sheets.firstYear(book, symbol);
  }

  @Test
  void everyExampleAgreesAndSoDoesACopyThatLibreOfficeSaved()
      throws IOException, InterruptedException {
    List<Path> books = new ArrayList<>();
    for (Path example : Cases.examples()) {
      books.add(
          Sheets.export(
              Engine.run(Intake.open(Draft.CATALOGUE, example)),
              folder.resolve(example.getFileName())));
    }
    books.addAll(LibreOffice.recalculate(List.of(made), folder));
    for (Path book : books) {
      Cli audit = Cli.run("audit", book);
      assertThat(audit.status()).as(book + audit.out() + audit.err()).isZero();
    }
  }

  /** Excel's IRR stops within 1e-7 of the rate, and other cells then show what it found. */
  @ParameterizedTest
  @CsvSource({"9e-8, 0", "2e-7, 1"})
  void allowsForTheAccuracyOfExcelsRateOfReturn(double error, int status) throws IOException {
    Path book =
        Sheets.export(
            Draft.from(Path.of("examples/ADDITIONALITY-made-up")).set("indicator", "IRR").run(),
            folder.resolve("rates.xlsx"));
    Path saved =
        Sheets.edit(
            book,
            folder.resolve("saved.xlsx"),
            edited -> {
              var numbers = new ArrayList<org.apache.poi.ss.usermodel.Cell>();
              edited.forEach(sheet -> sheet.forEach(row -> row.forEach(numbers::add)));
              numbers.removeIf(
                  cell ->
                      cell.getCellType() != CellType.FORMULA
                          || cell.getCachedFormulaResultType() != CellType.NUMERIC);
              Set<Double> rates =
                  numbers.stream()
                      .filter(cell -> cell.getCellFormula().contains("IRR("))
                      .map(cell -> cell.getNumericCellValue())
                      .collect(Collectors.toSet());
              assertThat(rates).isNotEmpty();
              numbers.stream()
                  .filter(cell -> rates.contains(cell.getNumericCellValue()))
                  .forEach(cell -> cell.setCellValue(cell.getNumericCellValue() + error));
            });
    Cli audit = Cli.run("audit", saved);
    assertThat(audit.status()).as(audit.out() + audit.err()).isEqualTo(status);
  }

  @Test
  void changingAnInputOrAChoiceIsNoFault() throws IOException {
    Cli audit =
        audit(
            book -> {
              Sheets.input(book, "years", 0, "EG_PJ").setCellValue(1_000_000);
              Sheets.parameter(book, "supply").setCellValue("captive");
            });
    assertThat(audit.out()).contains("Everything agrees");
  }

  @Test
  void findsEditedAndPastedFormulasTheFirstCauseFirst() throws IOException {
    Cli audit =
        audit(
            book -> {
              yearly(book, "ER").setCellFormula(yearly(book, "ER").getCellFormula() + "+0");
              Theirs.set(yearly(book, "PE"), "5");
              Sheets.find(book.getSheet("Summary"), "total").getRow().getCell(1).removeFormula();
            });
    assertThat(audit.status()).isEqualTo(1);
    assertThat(audit.out())
        .containsSubsequence(
            "PE, 2015 has a value pasted over its formula. It says 5, but should be",
            "ER, 2015 has an edited formula",
            "+0",
            "BE, total has a value pasted over its formula. Its value is still right",
            "follow from those",
            "credits, 2015");
  }

  @Test
  void findsAChangedDefaultARedirectedNameAndStaleValues() throws IOException {
    assertThat(
            audit(
                    book -> {
                      Sheets.find(book.getSheet("Notes"), "Gas/Diesel Oil")
                          .getRow()
                          .getCell(3)
                          .setCellValue(1);
                      book.getName("T_max").setRefersToFormula("8000");
                    })
                .out())
        .contains("is a published value that was changed", "The name T_max: It should stand for");
    Path stale =
        Sheets.edit(
            made,
            folder.resolve("stale.xlsx"),
            book -> Sheets.input(book, "years", 0, "EG_PJ").setCellValue(1_000_000));
    assertThat(Cli.run("audit", stale).out())
        .contains("the values stored with them are not what its inputs give", "ER, 2015");
  }

  @Test
  void anAddedRowIsNotMistakenForEdits() throws IOException {
    Cli audit =
        audit(
            book -> {
              book.getSheet("fuels")
                  .copyRows(6, 6, 11, new org.apache.poi.ss.usermodel.CellCopyPolicy());
              Sheets.input(book, "fuels", 6, "fuel").setCellValue("more diesel");
            });
    assertThat(audit.out())
        .contains("calc fuels: It no longer fits the inputs", "more diesel")
        .doesNotContain("edited formula");
  }

  @Test
  void anEarlierReleasesFormulasAreNoEditsButItsUsersEditsAreFound() throws IOException {
    Path released = Path.of("src/test/resources/released/0.1.0/result.xlsx");
    Cli untouched = Cli.run("audit", released);
    assertThat(untouched.status()).as(untouched.out()).isZero();
    assertThat(untouched.out()).contains("Another release");
    Path withoutValues = folder.resolve("without-values.xlsx");
    LibreOffice.strip(released, withoutValues);
    assertThat(Cli.run("audit", withoutValues).out()).contains("Everything agrees");

    Path edited =
        Sheets.edit(
            released,
            folder.resolve("released.xlsx"),
            book -> {
              var leakage = yearly(book, "LE");
              leakage.setCellFormula("(" + leakage.getCellFormula() + ")/2");
              leakage.setCellValue(leakage.getNumericCellValue() / 2 + 1);
              yearly(book, "PE").removeFormula();
              Sheets.find(book.getSheet("Default tables"), "Gas/Diesel Oil")
                  .getRow()
                  .getCell(3)
                  .setCellValue(1);
              yearly(book, "BE")
                  .setCellFormula(Double.toString(yearly(book, "BE").getNumericCellValue()));
            });
    assertThat(Cli.run("audit", edited).out())
        .contains(
            "LE, 2012 has another formula",
            "is not the published value",
            "PE, 2012 has a value pasted over",
            "BE, 2012 has an edited formula, which reads no cell");
  }

  @Test
  void anotherOutcomeOfAnEarlierReleasesCheckIsOnlyNoted() {
    assertThat(Cli.run("audit", "src/test/resources/released/0.1.0/result.xlsx").out())
        .contains("have another outcome: NCV_within_IPCC_range", "Everything agrees");
  }

  @Test
  void aTemplateHasNothingToAudit() {
    assertThat(Cli.run("audit", "examples/ACM0011-made-up.xlsx").err())
        .contains("no results of cdmcalc's");
  }
}
