package org.cdmcalc.project;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.TypedBook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A project of release 0.1.0 may use a later input's name for something of its own. */
class StrayNamesTest {
  private static final Path RELEASE = Path.of("src/test/resources/released/0.1.0");
  private static final String TEXT = "2 x 25 MWe";

  @TempDir private Path folder;

  private static Draft released() {
    return Draft.from(RELEASE.resolve("project.json"));
  }

  @Test
  void anUnreadableValueIsLeftOutWithItsReason() {
    Draft draft = released().set("project_capacity", TEXT).set("project_start_date", "2011-05-01");
    assertThat(draft.number("ER", 0)).isEqualTo(released().number("ER", 0));
    assertThat(draft.notes())
        .contains("\"project_capacity\" in parameters was not used", "is not a unit");
  }

  @Test
  void everyAddedNameThatTheCreditsDoNotNeedMayBeStray() {
    Draft draft = released();
    Project plain = draft.bind();
    List<Variable> added =
        plain.methodology().variables().stream()
            .filter(variable -> plain.methodology().isAdded(variable.symbol()))
            .filter(variable -> !variable.role().isCondition() && variable.isAskedFor())
            .filter(variable -> plain.rows(variable.table()).size() > 0)
            .filter(variable -> !variable.symbol().equals("opening_deficit"))
            .toList();
    for (Variable variable : added) {
      if (variable.table().isParameters()) {
        draft.set(variable.symbol(), TEXT);
      } else {
        draft.set(variable.table().name(), 0, variable.symbol(), TEXT);
      }
    }
    assertThat(added).hasSizeGreaterThan(10);
    assertThat(draft.number("credits", 2)).isEqualTo(released().number("credits", 2));
    assertThat(draft.notes())
        .contains(added.stream().map(variable -> '"' + variable.symbol() + "\" in ").toList());
  }

  @Test
  void aValueThatANumberNeedsIsRefusedAndSoIsItsMisspeltName() {
    assertThat(released().set("baseline_boiler", "ours").notes()).contains("was not used");
    assertThat(released().set("eta_BL_COGEN", null).set("baseline_boiler", "ours").faults())
        .singleElement()
        .asString()
        .contains("baseline_boiler", "is not one of the choices");
    assertThat(released().set("eta_BL_COGEN", null).set("baseline boiler", "ours").faults())
        .singleElement()
        .asString()
        .contains("Did you mean baseline_boiler?");
  }

  @Test
  void anOpeningDeficitIsNeverPassedOver() {
    assertThat(released().set("opening_deficit", "abc").faults())
        .anyMatch(fault -> fault.contains("opening_deficit: "));
    assertThat(released().set("opening deficit", 5000).faults())
        .anyMatch(fault -> fault.contains("Did you mean opening_deficit?"));
    assertThat(released().set("years", 0, "opening_deficit", 5000).faults())
        .anyMatch(fault -> fault.contains("Give it in parameters"));
    Draft unfinished = released().without("fuels").set("opening_deficit", "abc");
    assertThat(unfinished.bind().faults()).hasSize(1);
  }

  @Test
  void aMonitoringPeriodInWordsIsRefusedOnlyIfNettingWouldChangeTheCredits() {
    Draft draft = released().set("monitoring_period", "2012 to 2014");
    assertThat(draft.number("credits", 0)).isEqualTo(released().number("credits", 0));
    assertThat(draft.set("years", 2, "ER", -1000).faults())
        .anyMatch(fault -> fault.contains("monitoring_period: "));
  }

  @Test
  void aValueThatAVerdictNeedsIsRefusedOnlyBesideAnotherNewInput() {
    Draft draft = Draft.from(Path.of("examples/ADDITIONALITY-made-up"));
    List<Variable> inputs = draft.bind().methodology().variables();
    inputs.stream()
        .map(Variable::symbol)
        .filter(draft.bind().methodology()::isAdded)
        .forEach(symbol -> draft.set(symbol, null));
    draft.without("similar_plants").set("common_practice", "no").set("benchmark_IRR", "high");
    assertThat(draft.notes()).contains("\"benchmark_IRR\" in parameters was not used");
    assertThat(draft.set("benchmark_basis", "official").faults())
        .anyMatch(fault -> fault.contains("benchmark_IRR: "));
  }

  @Test
  void aProjectThatPicksALaterVersionHasNoStrays() {
    assertThat(released().set("TOOL07_version", "07.0").set("project_capacity", TEXT).faults())
        .anyMatch(fault -> fault.contains("project_capacity: "));
  }

  @Test
  void aStrayAndAMonthlyTableAreBothLeftToTheUserByRunAndByDiff() throws IOException {
    Draft older =
        released().set("project_capacity", TEXT).rows("monthly", "month,EG_PJ\n2012-01,5");
    assertThat(older.number("ER", 0)).isEqualTo(released().number("ER", 0));
    assertThat(older.notes()).contains("project_capacity", "both for the year");
    assertThat(priced(older)).isNotEmpty().isEqualTo(priced(released()));
  }

  @Test
  void diffLeavesAMonthlyTableUnreadUnderALaterVersionOfATool() throws IOException {
    Draft older = released().rows("monthly", "month,EG_PJ\n2012-01,5");
    assertThat(diff(older, "TOOL07@01.1", "TOOL07@07.0").get("answer"))
        .isNotEmpty()
        .isEqualTo(diff(released(), "TOOL07@01.1", "TOOL07@07.0").get("answer"));
  }

  @Test
  void regenerateLeavesAMonthlySheetUnreadUnderALaterVersion() throws IOException {
    Path file =
        TypedBook.of("TOOL05")
            .sheet("years", "year|EC_PJ|EF_grid|TDL~2021|7|1|0")
            .sheet("monthly", "month|EC_PJ~2021-11|3~2021-12|4")
            .save(folder);
    Path out = folder.resolve("out.xlsx");
    Cli moved = Cli.run("regenerate", file, "--to", "latest", "-o", out);
    assertThat(moved.status()).as(moved.toString()).isZero();
    assertThat(Cli.run("run", out, "--json").json().at("/years/2021/PE_EC").asInt()).isEqualTo(7);
  }

  @Test
  void diffAndSensitivitySayThatAMonthlyTableWasNotRead() throws IOException {
    Draft older = released().rows("monthly", "month,EG_PJ\n2012-01,5");
    Path file = Files.writeString(folder.resolve("older.json"), older.json());
    Path plain = Files.writeString(folder.resolve("plain.json"), released().json());
    for (Cli said :
        List.of(
            Cli.run("diff", plain, file),
            Cli.run("diff", "TOOL07@01.1", "TOOL07@07.0", "--project", file),
            Cli.run("sensitivity", file))) {
      assertThat(said.out().replaceAll("\\s+", " "))
          .contains("Its months count in no figure. To have it read, call it cdm_monthly.");
    }
  }

  @Test
  void diffReadsANewerProjectsMonthsUnderAnEarlierVersionToo() throws IOException {
    Draft newer =
        Draft.of("TOOL05")
            .set("TOOL07_version", "07.0")
            .rows("years", "year,EF_grid,TDL\n2021,1,0")
            .rows("sites", "site,scenario\nA,A")
            .rows("consumption", "year,site,EC_PJ\n2021,A,7")
            .rows("monthly", "month,EC_PJ\n2021-12,5");
    JsonNode year = diff(newer, "TOOL07@01.1", "TOOL07@07.0").at("/years/2021");
    assertThat(year.path("PE_EC_before").asDouble()).as(year.toString()).isEqualTo(12);
    assertThat(year.path("PE_EC_after").asDouble()).isEqualTo(12);
  }

  private JsonNode priced(Draft project) throws IOException {
    return diff(project, "AM0107@01.0", "AM0107@02.0").get("changes");
  }

  private JsonNode diff(Draft project, String before, String after) throws IOException {
    Path file = Files.writeString(folder.resolve("project.json"), project.json());
    return Cli.run("diff", before, after, "--project", file, "--json").json();
  }

  @Test
  void aTableWithOnlyOneOfTheAddedTablesNamesStaysTheUsers() {
    for (String rows : List.of("name,MW\nNorth,50", "similar_plant,MW\nNorth,50\nNorth,60")) {
      assertThat(released().rows("similar_plants", rows).notes()).contains("taken as your own");
    }
  }

  @Test
  void regenerateKeepsTheStraysAndWhatReadsThem() throws IOException {
    Path file =
        Sheets.edit(
            RELEASE.resolve("result.xlsx"),
            folder.resolve("0.xlsx"),
            book -> {
              Sheet parameters = book.getSheet("parameters");
              Row row = parameters.createRow(parameters.getLastRowNum() + 1);
              row.createCell(0).setCellValue("project_capacity");
              row.createCell(1).setCellValue(TEXT);
              Row header = Sheets.find(book.getSheet("heat_facilities"), "facility").getRow();
              int column = header.getLastCellNum();
              header.createCell(column).setCellValue("boiler_kind");
              Cell kind = header.getSheet().getRow(header.getRowNum() + 2).createCell(column);
              kind.setCellValue("chain grate");
              Sheet own = book.createSheet("similar_plants");
              own.createRow(0).createCell(0).setCellValue("similar_plant");
              Row links = own.createRow(1);
              links.createCell(0).setCellValue("North");
              links.createCell(1).setCellFormula("parameters!" + row.getCell(1).getAddress());
              links.createCell(2).setCellFormula("heat_facilities!" + kind.getAddress());
            });
    JsonNode before = Cli.run("run", RELEASE.resolve("result.xlsx"), "--json").json();
    for (int round = 1; round <= 2; round++) {
      Path next = folder.resolve(round + ".xlsx");
      Cli regenerated = Cli.run("regenerate", file, "-o", next);
      assertThat(Files.exists(next)).as(regenerated.toString()).isTrue();
      try (XSSFWorkbook book = Sheets.open(next)) {
        assertThat(book.getSheet("Kept aside")).as(regenerated.toString()).isNull();
        Row links = book.getSheet("similar_plants (yours)").getRow(1);
        var evaluator = book.getCreationHelper().createFormulaEvaluator();
        assertThat(evaluator.evaluate(links.getCell(1)).getStringValue()).isEqualTo(TEXT);
        assertThat(evaluator.evaluate(links.getCell(2)).getStringValue()).isEqualTo("chain grate");
      }
      file = next;
    }
    JsonNode after = Cli.run("run", file, "--json").json();
    assertThat(after.at("/totals/ER")).isEqualTo(before.at("/totals/ER"));
    assertThat(after.get("warnings").toString()).contains("project_capacity", "boiler_kind");
  }
}
