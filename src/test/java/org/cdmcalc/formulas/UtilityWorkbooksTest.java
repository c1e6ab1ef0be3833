package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Exhaustive;
import org.cdmcalc.testing.Sample;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.workbook.Edits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The workbooks of AMS-II.H and TOOL05 agree with the engine on every branch. */
class UtilityWorkbooksTest {
  @TempDir Path scratch;

  @Test
  void branchesAgreeInEveryCell() throws Exception {
    List<Draft> drafts = new ArrayList<>(Tool05Test.branches());
    drafts.addAll(AmsIihTest.branches());
    assertAgree(Sample.of(4, drafts));
  }

  @Test
  @Exhaustive
  void casesAgreeInEveryCell() throws Exception {
    assertAgree(
        Cases.accepted().stream()
            .filter(file -> file.getFileName().toString().startsWith("AMS-II.H"))
            .map(Draft::from)
            .toList());
  }

  @Test
  void editedChoicesTakeOtherBranches() throws Exception {
    var edits = new Edits(scratch);
    Result mill = Draft.from(AmsIihTest.EXAMPLE).run();
    Result edited =
        Engine.run(
            edits.add(
                mill,
                book -> {
                  Sheets.parameter(book, "facility").setCellValue("new");
                  Sheets.parameter(book, "grid_option").setCellValue("A2");
                  Sheets.parameter(book, "programme").setCellValue("yes");
                  Sheets.parameter(book, "LNG").setCellValue("yes");
                  Sheets.parameter(book, "gas_region").setCellValue("Rest of world");
                  Sheets.input(book, "boilers", 0, "type").setCellValue("oil");
                  Sheets.input(book, "boilers", 1, "type").setCellValue("natural gas");
                  Sheets.input(book, "chillers", 1, "refrigerant").setCellValue("R410A");
                }));
    assertThat((Double) edited.value(edited.methodology().find("LE").get(0), 1)).isPositive();
    Result sites = Draft.from(Path.of("examples", "TOOL05-made-up")).run();
    edits.add(
        sites,
        book -> {
          Sheets.input(book, "sites", 0, "scenario").setCellValue("C.II");
          Sheets.input(book, "sites", 0, "captive_heat").setCellValue("ignored");
          Sheets.input(book, "sites", 1, "scenario").setCellValue("A");
          Sheets.input(book, "sites", 2, "serves").setCellValue("project");
          Sheets.input(book, "consumption", 4, "EC_LE").setCellValue(20);
        });
    var random = new Random(5);
    for (Result result : Sample.of(1, List.of(mill, mill, sites, sites))) {
      edits.addRandom(result, random);
    }
    edits.assertSheetsFollow();
  }

  private void assertAgree(List<Draft> drafts) throws Exception {
    assertThat(drafts).isNotEmpty();
    List<Path> workbooks = new ArrayList<>();
    for (Draft draft : drafts) {
      workbooks.add(Sheets.export(draft.run(), scratch.resolve(workbooks.size() + ".xlsx")));
    }
    Sheets.assertRecalculateTheSame(workbooks, scratch);
  }
}
