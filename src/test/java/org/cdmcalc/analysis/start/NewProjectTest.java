package org.cdmcalc.analysis.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.jobs.Jobs;
import org.cdmcalc.jobs.Reply;
import org.cdmcalc.project.Project;
import org.cdmcalc.project.Rows;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewProjectTest {
  private static final String OWN =
      """
      methodology OWN version 1 "A made-up one"
      uses years
      results E
      key pump : text
        "Name of a pump"
      table pumps[pump]
        "The pumps"
      table running[year, pump] within years, pumps
        "Their use"
      input EC[running] : MWh
        "Electricity"
      formula E[year] : MWh
        "All of it"
        = sum(EC over running)
      """;

  @TempDir Path folder;

  @Test
  void partYearsHaveTheirDaysAndOnlyAPeriodHasMonths() {
    Project estimate = start("ACM0011", "fuel=gas", "fuel=diesel", "history_fuels.fuel=coal");
    assertThat(values(estimate, "years.start")).containsExactly("2012-04-17", "null");
    assertThat(values(estimate, "years.end")).containsExactly("null", "2013-02-10");
    assertThat(values(estimate, "fuels.fuel")).containsExactly("gas", "diesel", "gas", "diesel");
    assertThat(values(estimate, "history.year")).containsExactly("2009.0", "2010.0", "2011.0");
    assertThat(values(estimate, "history_fuels.fuel")).containsExactly("coal", "coal", "coal");
    assertThat(estimate.months().values()).isEmpty();
    Project period = start("ACM0011", "fuel=gas", "fuel=diesel", "monitoring_period=1");
    assertThat(period.months().tables().stream().map(table -> table.rows().size()))
        .containsExactly(11, 22);
  }

  @Test
  void theHistoryOfALaterPeriodComesBeforeTheProjectsFirstYear() {
    assertThat(values(start("ACM0011", "monitoring_period=3", "first_year=2008"), "history.year"))
        .containsExactly("2005.0", "2006.0", "2007.0");
  }

  @Test
  void anAnswerThatFailsACheckOrIsNotUsedIsPointedOut() {
    Cli run =
        Cli.run(
            "new",
            "AM0107",
            "--from",
            "2026-01-01",
            "--to",
            "2026-12-31",
            "--set",
            "grid_vintage=ex ante",
            "--set",
            "heat_network=new",
            "--set",
            "heat_vintage=ex post",
            "-o",
            folder.resolve("new.xlsx"));
    assertThat(run.out())
        .as(run.err())
        .contains(
            "and the check margins_ex_post fails",
            "heat_vintage is \"ex post\", but nothing uses it")
        .doesNotContain("heat_network is");
  }

  @Test
  void aTableThatIsOnlyPossiblyNeededHasNoSheetYet() throws IOException {
    Path file = folder.resolve("new.xlsx");
    Cli.run("new", "AMS-II.H", "--from", "2026-01-01", "--to", "2026-12-31", "-o", file);
    try (XSSFWorkbook book = Sheets.open(file)) {
      assertThat(book.getSheet("generators")).isNull();
      assertThat(
              Sheets.find(book.getSheet("Summary"), "To change a name:")
                  .getRow()
                  .getCell(1)
                  .toString())
          .contains("\"fuel 1\"");
    }
  }

  @Test
  void aTableHasRowsWhileTheChoicesMayNeedIt() {
    assertThat(values(start("AM0107"), "heat_facilities.facility")).containsExactly("facility 1");
    assertThat(values(start("AM0107", "heat_network=new"), "heat_supply.year")).isEmpty();
    assertThat(values(start("AM0107", "heat_vintage=ex post y-2"), "heat_supply.year"))
        .containsExactly("2010.0", "2011.0");
    assertThat(values(start("AM0107", "heat_supply.year=2008..2009"), "heat_supply.year"))
        .containsExactly("2008.0", "2009.0");
    assertThat(values(start("AMS-II.H"), "cooling.period")).isEmpty();
    assertThat(values(start("AMS-II.H", "chiller=C1"), "cooling.period"))
        .containsExactly("period 1", "period 1");
    assertThat(values(start("ADDITIONALITY", "alternative=A"), "cash_flows.year"))
        .containsExactly("2012.0", "2013.0");
  }

  @Test
  void namesBelongToThoseThatWereSetBeforeThem() {
    Project project =
        start(
            "AM0058",
            "substation=S1",
            "substation=S2",
            "category=old",
            "substation=S3",
            "category=old",
            "category=new");
    assertThat(values(project, "categories.substation")).containsExactly("S1", "S2", "S3", "S3");
    assertThat(values(project, "categories.category")).containsExactly("old", "old", "old", "new");
    assertThat(values(project, "heat.substation")).hasSize(6);
    assertThat(values(project, "areas.category")).hasSize(8);
    Project grid = start("TOOL07", "plant=Hydro", "plant=Coal 1", "fuel=coal", "plant=Wind");
    assertThat(values(grid, "grid_generation.plant")).hasSize(6);
    assertThat(values(grid, "grid_fuels.plant")).containsExactly("Coal 1", "Coal 1");
  }

  @Test
  void valuesAreReadAsInAProject() {
    Project project =
        start(
            "AM0107",
            "eta_bl_cogen=85%",
            "EF_BL_COGEN=94600 kgCO2/TJ",
            "LNG=No",
            "EF_grid_OM=0.9",
            "project=A = B",
            "TOOL03_version=02");
    assertThat(values(project, "parameters.eta_BL_COGEN")).containsExactly("0.85");
    assertThat(values(project, "parameters.EF_BL_COGEN")).containsExactly("0.0946");
    assertThat(values(project, "parameters.LNG")).containsExactly("false");
    assertThat(values(project, "years.EF_grid_OM")).containsExactly("0.9", "0.9");
    assertThat(project.title()).isEqualTo("A = B");
    assertThat(project.methodology().provenance().tools().stream().map(Header::label))
        .contains("TOOL03 02", "TOOL07 07.0");
  }

  @Test
  void allFaultsComeAtOnceAndNothingIsWritten() {
    Cli cli =
        create(
            "AM0107",
            "--set=heat_netwrk=new",
            "--set=baseline_scenario=P3+H4",
            "--set=eta_BL_COGEN=85",
            "--set=project_capacity=2 x 25",
            "--set=TOOL07_version=9",
            "--set=opening_deficit=-1",
            "--set=LNG",
            "--set=r_CO2=0",
            "--set=r_CO2=0.1",
            "--set=NCV=40",
            "--set=start=2012-05-01",
            "--set=heat_supply.year=2012..2010",
            "--set=heat_network=new",
            "--set=facility=B1");
    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err())
        .contains(
            "Did you mean heat_network?",
            "Did you mean P3+H3?",
            "write 85%",
            "project_capacity: ",
            "no version \"9\"",
            "without a minus sign",
            "\"LNG\" needs a symbol and a value",
            "r_CO2 is set twice",
            "NCV has a value in each row",
            "start cannot be set",
            "FIRST..LAST",
            "used only when heat_network = \"existing\"",
            "12 faults");
    assertThat(folder).isEmptyDirectory();
    assertThat(Cli.run("new", "AM0170", "--from=2012-02-30", "--to=2011").err())
        .contains("Did you mean AM0107?", "--from: ", "--to: ");
    assertThat(Cli.run("new", "AM0107", "--fuel=gas").err()).contains("both --from DAY and --to");
  }

  @Test
  void aNameStaysTextAndWorkIsNotReplaced() throws IOException {
    Cli cli = create("TOOL03", "--fuel==1+1", "--fuel=007", "--fuel=gas", "--fuel=natural gas");
    assertThat(cli.out().lines().filter(line -> line.contains("type is")))
        .singleElement()
        .asString()
        .contains("\"natural gas\" in fuels: type is natural gas");
    Path file = folder.resolve("new.xlsx");
    try (XSSFWorkbook book = Sheets.open(file)) {
      assertThat(Sheets.value(Sheets.input(book, "fuels", 0, "fuel"))).isEqualTo("=1+1");
      assertThat(Sheets.value(Sheets.input(book, "fuels", 1, "fuel"))).isEqualTo("007");
      assertThat(Sheets.value(Sheets.input(book, "fuels", 2, "type"))).isEqualTo("");
    }
    byte[] before = Files.readAllBytes(file);
    assertThat(create("TOOL03").err()).contains("already there");
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aQuestionIsAskedOnlyWhileItMatters() throws IOException {
    assertThat(questions("AM0107")).containsKey("heat_network").doesNotContainKey("facility");
    Map<String, JsonNode> existing = questions("AM0107", "heat_network=existing", "facility=B1");
    assertThat(existing.get("heat_vintage").get("default").asText()).isEqualTo("ex post");
    assertThat(existing.get("heat_vintage").get("choices")).hasSize(4);
    assertThat(existing.get("facility").get("kind").asText()).isEqualTo("names");
    assertThat(existing.get("facility").at("/answers/0").asText()).isEqualTo("B1");
    assertThat(existing.get("heat_supply.year").get("default").asText()).isEqualTo("2012..2013");
    assertThat(questions("AM0058", "fuel_switch=yes")).containsKey("LNG");
    assertThat(questions("AM0058", "fuel_switch=no")).doesNotContainKey("LNG");
    assertThat(Cli.run("show", "ACM0011").out())
        .contains("supply: one of: grid, captive", "history_fuels.fuel: a name for each");
  }

  @Test
  void aCatalogueWithoutQuestionsGetsTheRowsThatItNeeds() throws IOException {
    Files.writeString(folder.resolve("OWN-1.cdm"), OWN);
    Catalogue own = Draft.CATALOGUE.withFolder(folder);
    Project project = new NewProject(own, "OWN", "2012-01-01", "2013-12-31", List.of()).project();
    assertThat(values(project, "running.pump")).containsExactly("pump 1", "pump 1");
  }

  @Test
  void aQuestionIsCheckedWithItsFile() throws IOException {
    Files.writeString(
        folder.resolve("OWN-1.cdm"),
        OWN + "ask pump\nask pumps\n  from 2010\n  to 2012\nask running\n  when 3\n");
    assertThatThrownBy(() -> Draft.CATALOGUE.withFolder(folder).load("OWN"))
        .isInstanceOfSatisfying(
            BadInputException.class,
            refusal ->
                assertThat(refusal.faults().toString())
                    .contains("Did you mean pumps?", "years of its own", "yes/no"));
  }

  private Cli create(String id, String... options) {
    List<Object> words = new ArrayList<>(List.of("new", id, "--from=2012-01-01"));
    words.addAll(List.of("--to=2012-12-31", "-o", folder.resolve("new.xlsx")));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }

  private static Project start(String id, String... settings) {
    return new NewProject(Draft.CATALOGUE, id, "2012-04-17", "2013-02-10", List.of(settings))
        .project();
  }

  private static Map<String, JsonNode> questions(String id, String... settings) throws IOException {
    Reply reply =
        Jobs.create().start().questions(id, "2012-04-17", "2013-02-10", List.of(settings));
    Map<String, JsonNode> bySymbol = new HashMap<>();
    new ObjectMapper()
        .readTree(reply.json().get())
        .get("questions")
        .forEach(question -> bySymbol.put(question.get("symbol").asText(), question));
    return bySymbol;
  }

  private static List<String> values(Project project, String qualified) {
    Variable variable = project.methodology().require(qualified).get(0);
    Rows rows = project.rows(variable.table());
    return IntStream.range(0, rows.size())
        .mapToObj(row -> String.valueOf(rows.given(variable, row)))
        .toList();
  }
}
