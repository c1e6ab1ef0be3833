package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cdmcalc.catalogue.Methodology;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Exhaustive;
import org.cdmcalc.testing.Sample;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.workbook.Edits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tools' later versions under the methodologies, and in workbooks. */
class CurrentToolsTest {
  private static final Set<String> FIRST_RELEASE =
      Set.of(
          "ACM0011 02.2",
          "ACM0011 03.0",
          "ADDITIONALITY 1",
          "AM0058 03",
          "AM0107 01.0",
          "AM0107 02.0",
          "AMS-II.H 02",
          "TOOL03 02",
          "TOOL05 01",
          "TOOL07 01.1");

  @TempDir Path scratch;

  private static Draft cogeneration() {
    return Draft.from(Path.of("examples/AM0107-made-up"));
  }

  @Test
  void aProjectThatNamesNoVersionGetsThoseOfTheFirstRelease() {
    for (String label : FIRST_RELEASE) {
      Methodology methodology = Draft.CATALOGUE.loadAsProject(label.split(" ")[0]);
      assertThat(methodology.provenance().documents()).map(Header::label).isSubsetOf(FIRST_RELEASE);
    }
  }

  @Test
  void everyDocumentFitsTheNewestOfItsTools() {
    for (CatalogueFile file : Draft.CATALOGUE.documents()) {
      Header header = file.header();
      Methodology newest =
          Draft.CATALOGUE.loadWithNewestTools(header.id() + "@" + header.version());
      assertThat(newest.provenance().tools())
          .as(header.label())
          .allMatch(tool -> Draft.CATALOGUE.later(tool).isEmpty());
    }
  }

  @Test
  void publishedMarginsGiveTheSameReductionsUnderEitherGridTool() throws Exception {
    int compared = 0;
    for (Path example : Cases.examples()) {
      Draft draft = Draft.from(example);
      Methodology methodology = draft.bind().methodology();
      if (methodology.provenance().document("TOOL07").isPresent()
          && !methodology.find("ER").isEmpty()) {
        draft.set("EF_grid_OM", 0.9).set("EF_grid_BM", 0.6);
        assertThat(draft.set("TOOL07_version", "07.0").number("ER", 0))
            .as(example.toString())
            .isEqualTo(draft.set("TOOL07_version", "01.1").number("ER", 0));
        compared++;
      }
    }
    assertThat(compared).isGreaterThanOrEqualTo(4);
  }

  @Test
  void theBestBaselinePlantComesFromTheTableOfTheGridToolInUse() {
    Draft draft = cogeneration().set("eta_BL_EG", null).set("baseline_fuel", "oil");
    assertThat(draft.set("TOOL07_version", "01.1").number("eta_BL_EG", 0)).isEqualTo(0.46);
    assertThat(draft.set("TOOL07_version", "07.0").number("eta_BL_EG", 0)).isEqualTo(0.48);
    assertThat(draft.set("baseline_fuel", "natural gas").number("eta_BL_EG", 0)).isEqualTo(0.62);
    assertThat(draft.set("eta_BL_EG", 0.6).notes()).contains("best_efficiency");
    assertThat(draft.set("BM_vintage", "ex ante").outcomes("margins_ex_post"))
        .containsExactly("fail");
  }

  @Test
  void aBoilerTakesItsDefaultEfficiencyOnlyWhereItsKindIsNamed() {
    Draft draft = cogeneration().set("eta_BL_COGEN", null).set("baseline_fuel", "coal");
    assertThat(draft.faults().get(0)).contains("eta_BL_COGEN");
    assertThat(draft.set("baseline_boiler", "coal boiler").number("eta_BL_COGEN", 0))
        .isEqualTo(0.9);
    assertThat(draft.set("baseline_boiler", "oil boiler").notes()).contains("baseline_boiler_fits");
    draft.set("heat_facilities", 0, "eta", null).set("heat_facilities", 0, "EF_CO2", 0.092);
    assertThat(draft.faults().get(0)).contains("eta");
    draft.set("heat_facilities", 0, "boiler_kind", "gas boiler without condenser");
    assertThat(draft.number("heat_facilities.EF_BL_HG", 0)).isCloseTo(0.1, within(1e-12));
  }

  @Test
  void theGridsBranchesRecalculateInAWorkbook() throws Exception {
    List<Draft> drafts =
        List.of(
            Tool07Grids.oldFleet(),
            Tool07Grids.isolatedByClass(),
            Tool07Grids.withOffGrid()
                .set("off_grid_in_BM", "yes")
                .set("PLF_method", "grid availability")
                .rows("grid_statistics", "year,T_grid\n2020,7884"),
            Tool07Grids.history(4, 6, 4, 6, 4, 6, 4, 6, 4, 6)
                .set("OM_method", "simple adjusted")
                .set("lambda_method", "default")
                .rows("grid_statistics", "year,LASL,HASL\n2020,100,300"),
            Tool07Grids.exAnteWithOffGrid(),
            Tool07Grids.linked()
                .rows(
                    "grid_link_hours",
                    Tool07Grids.hourly(
                        "link,hour,transfer", hour -> "north," + hour + "," + hour % 80)),
            Tool07Grids.isolated("single plant", "option 2"));
    List<Path> workbooks = new ArrayList<>();
    for (Draft draft : Sample.of(2, drafts)) {
      workbooks.add(Sheets.export(draft.run(), scratch.resolve(workbooks.size() + ".xlsx")));
    }
    Sheets.assertRecalculateTheSame(workbooks, scratch);
  }

  @Test
  @Exhaustive
  void theGridsChoicesAreLiveInAWorkbook() throws Exception {
    var edits = new Edits(scratch);
    edits.add(
        Tool07Grids.oldFleet().run(),
        book -> Sheets.input(book, "grid_generation", 1, "EG").setCellValue(100));
    edits.add(
        Tool07Grids.withOffGrid().run(),
        book -> Sheets.parameter(book, "off_grid_option").setCellValue("IIb"));
    edits.add(
        Tool07Grids.withImport("same country").set("least_developed", "yes").run(),
        book -> {
          Sheets.parameter(book, "CM_method").setCellValue("simplified");
          Sheets.parameter(book, "OM_method").setCellValue("average");
        });
    edits.assertSheetsFollow();
  }
}
