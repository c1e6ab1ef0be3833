package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.common.usermodel.HyperlinkType;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sample;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Release 0.1.0 wrote these workbooks. They open whole, regenerate, and are audited fairly. */
class FormatOneTest {
  private static final Path FILES = Path.of("src/test/resources/format-1");
  private static final Path RESULT = FILES.resolve("ACM0011-result.xlsx");

  @TempDir Path folder;

  static List<Path> workbooks() throws IOException {
    try (Stream<Path> files = Files.list(FILES)) {
      return Stream.concat(
              files.sorted(), Stream.of(Path.of("src/test/resources/released/0.1.0/result.xlsx")))
          .toList();
    }
  }

  static List<Path> results() throws IOException {
    return workbooks().stream().filter(file -> file.toString().endsWith("result.xlsx")).toList();
  }

  static List<Path> someResults() throws IOException {
    return Sample.of(1, results());
  }

  private static void assertAgrees(Path book) {
    Cli audit = Cli.run("audit", book);
    assertThat(audit.status()).as(book + "\n" + audit.out() + audit.err()).isZero();
  }

  private static Cell yearly(XSSFWorkbook book, String symbol) {
    return Sheets.firstYear(book, symbol);
  }

  @ParameterizedTest
  @MethodSource("workbooks")
  void regeneratesWithTheSameFiguresAndNothingPutAside(Path old) throws IOException {
    Path made = folder.resolve("new.xlsx");
    Cli regenerated = Cli.run("regenerate", old, "-o", made);
    assertThat(regenerated.status()).as(regenerated.toString()).isZero();
    try (XSSFWorkbook book = Sheets.open(made)) {
      assertThat(book.getName("cdmcalc.format").getRefersToFormula()).isEqualTo("2");
      assertThat(book.getSheet("history")).isNull();
      assertThat(book.getSheet("Kept aside")).as(regenerated.toString()).isNull();
      book.forEach(sheet -> assertThat(sheet.getSheetName()).doesNotContain("(yours)"));
    }
    assertThat(Cli.run("run", made, "--json").json().get("years"))
        .isEqualTo(Cli.run("run", old, "--json").json().get("years"));
    assertAgrees(made);
  }

  @ParameterizedTest
  @MethodSource("results")
  void anUntouchedResultAgreesWithOrWithoutItsStoredValues(Path old) throws IOException {
    assertAgrees(old);
    LibreOffice.strip(old, folder.resolve("stripped.xlsx"));
    assertAgrees(folder.resolve("stripped.xlsx"));
  }

  @ParameterizedTest
  @MethodSource("someResults")
  void andAfterLibreOfficeHasSavedIt(Path old) throws IOException, InterruptedException {
    assertAgrees(LibreOffice.recalculate(old, folder));
  }

  @Test
  void anEditedFormulaIsFoundWhicheverValuesAreStored() throws IOException, InterruptedException {
    Path stale =
        Sheets.edit(
            RESULT,
            folder.resolve("stale.xlsx"),
            book ->
                yearly(book, "ER").setCellFormula(yearly(book, "ER").getCellFormula() + "+100"));
    Path stripped = folder.resolve("stripped.xlsx");
    LibreOffice.strip(stale, stripped);
    for (Path book : List.of(stale, stripped, LibreOffice.recalculate(stale, folder))) {
      Cli audit = Cli.run("audit", book);
      assertThat(audit.status()).as(book + audit.out()).isOne();
      assertThat(audit.out()).containsOnlyOnce("has another formula").contains("ER, 2015 has");
    }
  }

  @Test
  void aValueThatWasPastedOverAnyFormulaOfTheCalculationIsFound() throws IOException {
    List<String> pasted = new ArrayList<>();
    Path edited =
        Sheets.edit(
            RESULT,
            folder.resolve("pasted.xlsx"),
            book -> {
              for (String name : List.of("calc parameters", "calc years", "calc fuels")) {
                for (var row : book.getSheet(name)) {
                  for (Cell cell : row) {
                    if (row.getRowNum() > 3 && cell.getCellType() == CellType.FORMULA) {
                      Theirs.set(cell, "7");
                      pasted.add("'" + name + "'!" + cell.getAddress() + ": ");
                    }
                  }
                }
              }
              Sheets.find(book.getSheet("Summary"), "total").getRow().getCell(1).removeFormula();
            });
    String audit = Cli.run("audit", edited).out();
    assertThat(pasted).isNotEmpty().filteredOn(place -> !audit.contains(place)).isEmpty();
    assertThat(audit).contains("BE, total has a value pasted over its formula. Its value is still");
  }

  @Test
  void aUsersWorkFollowsTheParametersToTheSheetOfTheYears() throws IOException {
    List<Object> before = new ArrayList<>();
    Path edited =
        Sheets.edit(
            RESULT,
            folder.resolve("mine.xlsx"),
            book -> {
              var sheet = book.getSheet("calc parameters");
              Cell value = Sheets.find(sheet, "CAP_max").getRow().getCell(4);
              before.add(Sheets.value(value));
              book.createSheet("Mine");
              Theirs.set(book, "Mine!A1", "='calc parameters'!" + value.getAddress());
              Theirs.set(value.getRow().createCell(7), "=2*" + value.getAddress());
              var comment =
                  sheet.createDrawingPatriarch().createCellComment(new XSSFClientAnchor());
              comment.setString("Ask about this");
              value.setCellComment(comment);
              var link = book.getCreationHelper().createHyperlink(HyperlinkType.URL);
              link.setAddress("https://example.org/report");
              value.setHyperlink(link);
            });
    Path made = folder.resolve("new.xlsx");
    Cli.run("regenerate", edited, "-o", made);
    try (XSSFWorkbook book = Sheets.open(made)) {
      assertThat(book.getSheet("calc parameters")).isNull();
      Cell value = Sheets.find(book.getSheet("calc years"), "CAP_max").getRow().getCell(4);
      assertThat(before).containsExactly(Sheets.value(value));
      assertThat(Theirs.cell(book, "Mine!A1").getCellFormula())
          .isEqualTo("'calc years'!" + value.getAddress());
      assertThat(value.getRow())
          .anyMatch(cell -> cell.toString().equals("2*" + value.getAddress()));
      for (String kept : List.of("Ask about this", "https://example.org/report")) {
        assertThat(Sheets.find(book.getSheet("Kept aside"), kept).getRowIndex()).isPositive();
      }
    }
    assertAgrees(made);
  }

  @Test
  void aPasteIsTheOnlyCauseEvenWithoutStoredValues() throws IOException {
    Path pasted =
        Sheets.edit(
            RESULT, folder.resolve("pasted.xlsx"), book -> Theirs.set(yearly(book, "ER"), "5"));
    LibreOffice.strip(pasted, folder.resolve("stripped.xlsx"));
    assertThat(Cli.run("audit", folder.resolve("stripped.xlsx")).out())
        .contains("ER, 2015 has a value pasted", "Disagreements: 1.");
  }

  @Test
  void aSheetThatResultsNoLongerHaveStaysWhileTheUserReadsIt() throws IOException {
    Path edited =
        Sheets.edit(
            RESULT,
            folder.resolve("edited.xlsx"),
            book -> {
              book.createSheet("Mine");
              Theirs.set(book, "Mine!A1", "=VLOOKUP(\"ER\",Equations!A:E,5,FALSE)");
              Theirs.set(book, "Mine!A2", "=Layout!C4");
              Theirs.set(book, "Equations!J5", "Agreed with the verifier");
            });
    Path made = folder.resolve("new.xlsx");
    Cli regenerated = Cli.run("regenerate", edited, "-o", made);
    assertThat(regenerated.status()).as(regenerated.toString()).isZero();
    try (XSSFWorkbook book = Sheets.open(made)) {
      var evaluator = book.getCreationHelper().createFormulaEvaluator();
      assertThat(book.getSheet("Guide")).isNull();
      assertThat(evaluator.evaluate(Theirs.cell(book, "Mine!A1")).getStringValue())
          .isEqualTo("BE - PE - LE");
      assertThat(Theirs.cell(book, "Equations!J5").getStringCellValue()).startsWith("Agreed");
      assertThat(Theirs.cell(book, "Layout!C4").getCellFormula())
          .isEqualTo("Checks!C" + (Sheets.find(book.getSheet("Checks"), "all").getRowIndex() + 1));
    }
    assertAgrees(made);
  }

  @Test
  void aRedirectedNameAndAChangedKeyAreFound() throws IOException {
    Path edited =
        Sheets.edit(
            RESULT,
            folder.resolve("edited.xlsx"),
            book -> {
              book.getName("T_max").setRefersToFormula("8000");
              Sheets.input(book, "fuels", 0, "fuel").setCellValue("piped gas");
            });
    assertThat(Cli.run("audit", edited).out())
        .contains("The name T_max", "calc fuels: It no longer fits the inputs", "piped gas");
  }

  @Test
  void theSheetHistoryIsRenamedAndTheUsersWorkFollowsIt() throws IOException {
    Path edited =
        Sheets.edit(
            RESULT,
            folder.resolve("edited.xlsx"),
            book -> {
              book.createSheet("Mine");
              Theirs.set(book, "Mine!A1", "=history!B6");
              Theirs.set(book, "Mine!A2", "=SUM(history!B6:B8)");
              Sheets.input(book, "history", 0, "EG").setCellValue(1_234_567);
              var name = book.createName();
              name.setNameName("first_supply");
              name.setRefersToFormula("history!$B$6");
            });
    Path made = folder.resolve("new.xlsx");
    Cli regenerated = Cli.run("regenerate", edited, "-o", made);
    assertThat(regenerated.status()).as(regenerated.toString()).isZero();
    try (XSSFWorkbook book = Sheets.open(made)) {
      var evaluator = book.getCreationHelper().createFormulaEvaluator();
      assertThat(book.getSheet("history")).isNull();
      assertThat(evaluator.evaluate(Theirs.cell(book, "Mine!A1")).getNumberValue())
          .isCloseTo(1_234_567, within(1e-9));
      assertThat(Theirs.cell(book, "Mine!A2").getCellFormula())
          .startsWith("SUM('history (table)'!");
      assertThat(book.getName("first_supply").getRefersToFormula())
          .startsWith("'history (table)'!");
    }
  }
}
