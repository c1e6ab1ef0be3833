package org.cdmcalc.workbook.needs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.engine.UnfinishedRun;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.Project;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Exhaustive;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.workbook.layout.InputLayout;
import org.cdmcalc.workbook.layout.OptionalSheets;
import org.cdmcalc.xlsx.write.CellSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NextStepsTest {
  private static final List<String> EXAMPLES =
      List.of(
          "AM0107-made-up",
          "ACM0011-made-up",
          "AM0058-made-up",
          "AMS-II.H-made-up",
          "TOOL05-made-up",
          "ADDITIONALITY-made-up");

  @TempDir Path scratch;

  @Test
  void anEmptyWorkbookListsWhatItNeedsAndShowsNoFigure() throws Exception {
    Path file = empty("AM0107");
    try (XSSFWorkbook book = Sheets.open(file)) {
      Sheet summary = book.getSheet("Summary");
      assertThat(listed(book))
          .contains("EF_BL_COGEN in parameters", "heat_network in parameters", "EG_PJ in years")
          .doesNotContain("EF_BL_EG in parameters", "IPCC_fuel in parameters");
      assertThat(
              Sheets.find(summary, "EF_BL_COGEN in parameters")
                  .getRow()
                  .getCell(1)
                  .getStringCellValue())
          .endsWith("Or let it follow from IPCC_fuel.");
      assertThat(Sheets.value(Sheets.find(summary, "total").getRow().getCell(4))).isEqualTo("");
      assertThat(listed(book)).first().isEqualTo("heat_network in parameters");
      assertThat(summary.getLastRowNum()).isLessThan(80);
      for (Row row : summary) {
        for (Cell cell : row) {
          assertThat(Sheets.value(cell)).isNotEqualTo(Sheets.ERROR);
        }
      }
    }
    Sheets.assertRecalculateTheSame(List.of(file, empty("AMS-II.H")), scratch);
  }

  @Test
  void theListAndTheWordsFollowEdits() throws Exception {
    Result finished = example("AM0107-made-up");
    List<Path> edited =
        LibreOffice.recalculateCells(
            List.of(
                edit(finished, book -> Sheets.input(book, "years", 1, "EG_PJ").setBlank()),
                edit(finished, book -> Sheets.parameter(book, "r_CO2").setCellValue("a little")),
                edit(
                    finished,
                    book -> {
                      Sheets.parameter(book, "heat_network").setCellValue("new");
                      Sheets.parameter(book, "delta_BL_network").setBlank();
                      Sheets.parameter(book, "new_plant").setBlank();
                    }),
                Sheets.edit(
                    empty("AM0107"),
                    scratch.resolve("existing.xlsx"),
                    book -> Sheets.parameter(book, "heat_network").setCellValue("existing"))),
            scratch);
    try (XSSFWorkbook blank = Sheets.open(edited.get(0));
        XSSFWorkbook text = Sheets.open(edited.get(1));
        XSSFWorkbook newNetwork = Sheets.open(edited.get(2));
        XSSFWorkbook existing = Sheets.open(edited.get(3))) {
      assertThat(headline(blank)).isEqualTo("Not finished. Still to give or correct: 1");
      assertThat(link(blank, "EG_PJ in years"))
          .isEqualTo("#years!" + Sheets.input(blank, "years", 1, "EG_PJ").getAddress());
      assertThat(listed(text)).first().isEqualTo("r_CO2 in parameters");
      assertThat(state(text, "r_CO2")).isEqualTo("cannot be used");
      assertThat(headline(newNetwork)).doesNotStartWith(NextSteps.NOT_FINISHED);
      assertThat(state(newNetwork, "delta_BL_network")).isEqualTo("not used");
      assertThat(state(newNetwork, "new_plant")).isEqualTo("for a check");
      assertThat(
              Sheets.find(newNetwork.getSheet("Summary"), "still to declare")
                  .getRow()
                  .getCell(1)
                  .getStringCellValue())
          .contains("new_plant");
      assertThat(listed(existing)).first().isEqualTo("the table heat_facilities");
    }
  }

  @Test
  void anInputThatOnlyAHighSupplyNeedsIsNeededOnceTheSupplyIsKnown() throws Exception {
    // The example supplies more than it did before the project, so equation 5 is read.
    Draft draft = Draft.from(Path.of("examples/ACM0011-made-up")).set("CAP_max", null);
    Path file = Sheets.export(UnfinishedRun.run(draft.bind()).result(), scratch.resolve("a.xlsx"));
    try (XSSFWorkbook book = Sheets.open(file)) {
      assertThat(listed(book)).first().isEqualTo("CAP_max in parameters");
      assertThat(state(book, "CAP_max")).isEqualTo("needed");
    }
  }

  @Test
  void aBadValueIsListedWhereItWasTyped() throws Exception {
    Path once =
        Sheets.edit(
            empty("AM0107"),
            scratch.resolve("once.xlsx"),
            book -> Sheets.parameter(book, "EG_PJ each year").setCellValue("3.6 TWh"));
    Path unread =
        edit(
            example("AMS-II.H-made-up"),
            book -> Sheets.input(book, "years", 1, "GWP_report").setCellValue("the last"));
    List<Path> edited = LibreOffice.recalculateCells(List.of(once, unread), scratch);
    try (XSSFWorkbook text = Sheets.open(edited.get(0));
        XSSFWorkbook choice = Sheets.open(edited.get(1))) {
      assertThat(listed(text))
          .startsWith("EG_PJ each year in parameters")
          .doesNotContain("EG_PJ in years");
      assertThat(state(text, "EG_PJ each year")).isEqualTo("cannot be used");
      assertThat(refusal(unread)).contains("GWP_report");
      assertThat(link(choice, "GWP_report in years"))
          .isEqualTo("#years!" + Sheets.input(choice, "years", 1, "GWP_report").getAddress());
    }
  }

  @Test
  void nothingIsListedExactlyWhenARunComputes() throws Exception {
    compareWithRuns(EXAMPLES.subList(0, 2), 3);
  }

  @Test
  @Exhaustive
  void andSoForEveryMethodology() throws Exception {
    compareWithRuns(EXAMPLES, 6);
  }

  private void compareWithRuns(List<String> examples, int each) throws Exception {
    var random = new Random(17);
    List<Path> files = new ArrayList<>();
    for (String name : examples) {
      Result result = example(name);
      for (int count = 0; count < each; count++) {
        files.add(edit(result, book -> spoil(book, result.project(), random)));
      }
    }
    List<Path> recalculated = LibreOffice.recalculateCells(files, scratch);
    List<String> refusals = files.stream().map(NextStepsTest::refusal).toList();
    for (int index = 0; index < files.size(); index++) {
      String refusal = refusals.get(index);
      try (XSSFWorkbook book = Sheets.open(recalculated.get(index))) {
        String first = listed(book).get(0);
        assertThat(first.isEmpty()).as(first + " against: " + refusal).isEqualTo(refusal.isEmpty());
      }
    }
    assertThat(refusals).contains("").anyMatch(refusal -> !refusal.isEmpty());
  }

  /** Blanks one or two of the given values, or now and then makes a number text. */
  private static void spoil(XSSFWorkbook book, Project project, Random random) {
    var inputs = new InputLayout(project, OptionalSheets.NONE);
    List<Variable> given =
        project.methodology().variables().stream()
            .filter(
                one -> one.role() != Variable.Role.KEY && project.rows(one.table()).anyGiven(one))
            .toList();
    for (int count = random.nextInt(2); count < 2; count++) {
      Variable input = given.get(random.nextInt(given.size()));
      CellSeries cells = inputs.cells(input).orElseThrow();
      int row = cells.row() + random.nextInt(project.rows(input.table()).size());
      Cell cell = book.getSheet(cells.sheet()).getRow(row).getCell(cells.column());
      if (input.type().isNumber() && random.nextInt(6) == 0) {
        cell.setCellValue("ask the plant");
      } else {
        cell.setBlank();
      }
    }
  }

  private static String refusal(Path file) {
    try {
      Engine.run(Intake.open(Draft.CATALOGUE, file));
      return "";
    } catch (BadInputException refused) {
      return refused.faults().toString();
    }
  }

  private static Result example(String name) {
    return Engine.run(Intake.open(Draft.CATALOGUE, Path.of("examples", name)));
  }

  private Path empty(String methodology) throws IOException {
    String json =
        """
        {"methodology": "%s", "parameters": {}, "tables": {
          "years": [{"year": 2021}, {"year": 2022}],
          "fuels": [{"year": 2021, "fuel": "gas"}, {"year": 2022, "fuel": "gas"}]}}
        """;
    Path file = Files.writeString(scratch.resolve("empty.json"), json.formatted(methodology));
    Result result = UnfinishedRun.run(Intake.open(Draft.CATALOGUE, file)).result();
    return Sheets.export(result, scratch.resolve(methodology + ".xlsx"));
  }

  private Path edit(Result result, Consumer<XSSFWorkbook> edit) throws IOException {
    Path made = scratch.resolve(result.methodology().id() + "-made.xlsx");
    if (!Files.exists(made)) {
      Sheets.export(result, made);
    }
    return Sheets.edit(made, Files.createTempFile(scratch, "edited", ".xlsx"), edit);
  }

  private static String headline(XSSFWorkbook book) {
    return Sheets.value(book.getSheet("Summary").getRow(3).getCell(0)).toString();
  }

  private static List<String> listed(XSSFWorkbook book) {
    Sheet summary = book.getSheet("Summary");
    return IntStream.range(4, 16)
        .mapToObj(row -> Sheets.value(summary.getRow(row).getCell(0)).toString())
        .toList();
  }

  /** Where the line with this label leads. */
  private static Object link(XSSFWorkbook book, String label) {
    int line = listed(book).indexOf(label) + 1;
    return Sheets.value(Sheets.find(book.getSheet("Checks"), "line " + line).getRow().getCell(3));
  }

  private static Object state(XSSFWorkbook book, String parameter) {
    for (Row row : book.getSheet("Checks")) {
      if (Sheets.value(row.getCell(ToDoItems.LABEL)).equals(parameter + " in parameters")) {
        return Sheets.value(row.getCell(ToDoItems.SHOWN));
      }
    }
    throw new AssertionError(parameter + " has no working row");
  }
}
