package org.cdmcalc.analysis.diff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.analysis.diff.show.DiffText;
import org.cdmcalc.jobs.DiffFiles;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffCommandTest {
  private static final String EXAMPLE = "examples/AM0107-made-up";

  @TempDir Path folder;

  private Path copy(String name, String as, UnaryOperator<String> edit) throws IOException {
    Path copy = folder.resolve(as);
    Files.createDirectories(copy.getParent());
    return Files.writeString(copy, edit.apply(Files.readString(Path.of("formulas", name))));
  }

  private static List<String> changes(JsonNode diff) {
    List<String> changes = new ArrayList<>();
    diff.get("changes")
        .forEach(
            change ->
                changes.add(change.get("kind").asText() + " " + change.get("symbol").asText()));
    return changes;
  }

  private static Path shared(String name) {
    return Needs.shared().resolve("cases").resolve(name + ".json");
  }

  private static double expectedTotal(Path project) throws IOException {
    return new ObjectMapper()
        .readTree(Cases.expected(project).toFile()).get("years").findValues("ER").stream()
            .mapToDouble(JsonNode::asDouble)
            .sum();
  }

  private static void assertAddsUp(JsonNode diff, Path first, Path second) throws IOException {
    assertThat(diff.get("ER_before").asDouble()).isCloseTo(expectedTotal(first), within(1e-3));
    assertThat(diff.get("ER_after").asDouble()).isCloseTo(expectedTotal(second), within(1e-3));
    assertThat(diff.findValues("effect_ER").stream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(expectedTotal(second) - expectedTotal(first), within(1e-3));
    assertThat(changes(diff)).doesNotContain("changed (other)");
  }

  @Test
  void findsTheLeakageMethodAndItsFloor() throws IOException {
    Path project = shared("ACM0011-03.0-clean-grid");
    JsonNode diff =
        Cli.run("diff", "ACM0011@02.2", "ACM0011@03.0", "--project", project, "--json").json();
    assertAddsUp(diff, shared("ACM0011-02.2-clean-grid"), project);
    assertThat(diff.at("/changes/0/details/1/after").asText()).isEqualTo("LE_US_PJ - LE_US_BL");
    assertThat(diff.at("/changes/1/details/0/aspect").asText()).isEqualTo("floor");
    assertThat(diff.findValues("affects").toString()).doesNotContain("\"BE\"", "\"PE\"");
  }

  /** Neither project has the inputs of the other's version. */
  @Test
  void comparesProjectsAcrossVersions() throws IOException {
    Path first = shared("ACM0011-02.2-dirty-grid-LNG");
    Path second = shared("ACM0011-03.0-clean-grid");
    JsonNode diff =
        Cli.run("diff", without(first, "EF_US"), without(second, "EF_CH4_upstream_grid"), "--json")
            .json();
    assertAddsUp(diff, first, second);
    assertThat(changes(diff)).contains("changed LE", "changed EG_PJ");
  }

  private Path without(Path project, String symbol) throws IOException {
    JsonNode json = new ObjectMapper().readTree(project.toFile());
    json.findParents(symbol).forEach(row -> ((ObjectNode) row).remove(symbol));
    return Files.writeString(folder.resolve(project.getFileName()), json.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "AM0107-baseline-technology-new-network, AM0107-sample-takes-old-boilers",
    "AM0107-sample-takes-old-boilers, AM0107-grid-from-plant-data",
    "AM0107-grid-from-plant-data, AM0107-other-units",
    "AM0058-boilers-only, AM0058-fuel-switch-part-years",
    "AMS-II.H-trigeneration-part-years, AMS-II.H-new-facility-programme",
  })
  void theEffectsBetweenUnlikeProjectsAddUp(String first, String second) throws IOException {
    assertAddsUp(
        Cli.run("diff", shared(first), shared(second), "--json").json(),
        shared(first),
        shared(second));
  }

  @Test
  void withoutYearsTheEffectsAreOnTheFirstNumber() throws IOException {
    Path first = shared("ADDITIONALITY-additional");
    Path second = shared("ADDITIONALITY-inconclusive");
    JsonNode diff = Cli.run("diff", first, second, "--json").json();
    double difference = 0;
    for (Path project : List.of(first, second)) {
      difference =
          new ObjectMapper().readTree(Cases.expected(project).toFile()).findValue("NPV").asDouble()
              - difference;
    }
    assertThat(diff.get("figure").asText()).isEqualTo("NPV");
    assertThat(
            diff.findValues("effect_by_row").stream()
                .mapToDouble(effect -> effect.get("gas cogeneration").asDouble())
                .sum())
        .isCloseTo(difference, within(1e-3));
  }

  @Test
  void theNextVersionDropsOneCheck() {
    Cli run = Cli.run("diff", "AM0107@01.0", "AM0107@02.0", "--json");
    assertThat(run.status()).isOne();
    assertThat(changes(run.json())).containsExactly("removed not_a_programme");
    assertThat(run.json().get("wording")).isEmpty();
  }

  @Test
  void aReformattedAndReorderedCopyShowsNothing() throws IOException {
    Path copy =
        copy(
            "AM0107-01.0.cdm",
            "mine.cdm",
            text -> {
              List<String> entries = new ArrayList<>(List.of(text.split("\n(?=[a-z])")));
              Collections.reverse(entries.subList(1, entries.size()));
              return String.join("\n# A comment\n\n", entries)
                  .replace("= BE - PE - LE", "= (BE\n  - LE) - PE");
            });
    Cli run = Cli.run("diff", "AM0107@01.0", copy);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("No difference in meaning.").doesNotContain("Wording");
  }

  @Test
  void aCopyFindsWhatItExtendsBesideItOrInTheCatalogue() throws IOException {
    Path copy = copy("AM0107-02.0.cdm", "AM0107-02.0.cdm", text -> text);
    assertThat(Cli.run("diff", "AM0107@02.0", copy).status()).isZero();
    copy("AM0107-01.0.cdm", "AM0107-01.0.cdm", text -> text.replace("r_CO2 > 5%", "r_CO2 > 4%"));
    JsonNode diff = Cli.run("diff", "AM0107@02.0", copy, "--json").json();
    assertThat(changes(diff)).containsExactly("changed LE_CO2");
    assertThat(diff.findValue("parts")).hasToString("[{\"before\":\"5%\",\"after\":\"4%\"}]");
  }

  @Test
  void aCopyOfAToolBorrowsItsTablesUnlessItHasItsOwn() throws IOException {
    Path copy = copy("TOOL07-01.1.cdm", "tool.cdm", text -> text);
    Cli borrowed = Cli.run("diff", "TOOL07@01.1", copy);
    assertThat(borrowed.status()).as(borrowed.err()).isZero();
    assertThat(borrowed.out()).contains("plant-efficiencies.csv");
    copy(
        "data/plant-efficiencies.csv",
        "data/plant-efficiencies.csv",
        text -> text.replace("oil combined", "oil joint"));
    assertThat(changes(Cli.run("diff", "TOOL07@01.1", copy, "--json").json()))
        .containsExactly("changed plant_efficiencies");
  }

  @Test
  void pricesAValueInALibrarysDefaultTable() throws IOException {
    Path copy =
        copy(
            "AM0107-01.0.cdm",
            "mine.cdm",
            text -> text.replace("max(0, LE_CH4 + LE_CO2 + LE_LNG_CO2)", "LE_PJ"));
    Path other = Files.copy(copy, Files.createDirectory(folder.resolve("b")).resolve("mine.cdm"));
    copy("common/upstream.cdm", "b/common/upstream.cdm", text -> text);
    copy(
        "common/data/gas-regions.csv",
        "b/common/data/gas-regions.csv",
        text -> text.replace("296", "592"));
    Path project = shared("AM0107-sample-takes-CDM-boilers");
    JsonNode diff = Cli.run("diff", copy, other, "--project", project, "--json").json();
    assertThat(changes(diff)).containsExactly("changed gas_regions");
    // Twice the factor is twice LE_PJ.
    assertThat(diff.at("/changes/0/effect_by_row/2012").asDouble())
        .isCloseTo(
            -new ObjectMapper()
                .readTree(Cases.expected(project).toFile())
                .at("/years/2012/LE_PJ")
                .asDouble(),
            within(1e-6));
  }

  @Test
  void aRenamedInputIsOneRenameAndStillReadsTheProject() throws IOException {
    Path copy =
        copy("AM0107-01.0.cdm", "mine.cdm", text -> text.replaceAll("\\bHG_PJ\\b", "HG_net"));
    JsonNode diff =
        Cli.run("diff", "AM0107@01.0", copy, "--project", EXAMPLE + ".xlsx", "--json").json();
    assertThat(changes(diff)).containsExactly("renamed HG_net");
    assertThat(diff.get("wording")).isEmpty();
    assertThat(diff.get("ER_after").asDouble())
        .isPositive()
        .isEqualTo(diff.get("ER_before").asDouble());
  }

  @Test
  void aWorkbookAndItsFolderAreTheSameProject() {
    assertThat(Cli.run("diff", EXAMPLE, EXAMPLE + ".xlsx").status()).isZero();
  }

  @Test
  void writesAPageAndAWorkbookInWhichTextStaysText() throws IOException {
    String rows = "year, fuel, fuel_unit, FC, COEF\n2020, <b>x</b>, t, 1, 3\n2021, =1+1, t, 2, 3";
    Diff diff =
        Diff.of(
            Draft.catalogueWith(Boiler.FORMULAS),
            Boiler.files(Boiler.project()),
            Boiler.files(Boiler.project().rows("burnt", rows).set("eta", 0.4)));
    DiffFiles.write(diff, List.of(), folder.resolve("d.html"));
    assertThat(folder.resolve("d.html"))
        .content(StandardCharsets.UTF_8)
        .contains("&lt;b&gt;x&lt;/b&gt;")
        .doesNotContain("<b>");
    DiffFiles.write(diff, List.of(), folder.resolve("d.xlsx"));
    try (var book = new XSSFWorkbook(Files.newInputStream(folder.resolve("d.xlsx")))) {
      book.getCreationHelper().createFormulaEvaluator().evaluateAll();
      var total = book.getSheet("Effects").getRow(5).getCell(5);
      assertThat(total.getCellType()).isEqualTo(CellType.FORMULA);
      assertThat(total.getNumericCellValue()).isCloseTo(15 - 9, within(1e-9));
      assertThat(book.getSheet("Summary").getRow(11).getCell(1).getNumericCellValue())
          .isCloseTo(15 - 9, within(1e-9));
    }
    assertThat(DiffText.of(diff, true)).contains("\u001B[32m");
    assertThat(DiffText.of(diff, false)).doesNotContain("\u001B");
  }

  @ParameterizedTest
  @CsvSource({
    "AM0107@09 AM0107@08, 2 faults",
    "AM0107 examples/AM0107-made-up, is a project",
    "AM0107 nowhere.cdm, nowhere.cdm",
    "AM0107 formulas/common/fuel.cdm, A library",
    "examples/AM0107-made-up examples/ACM0011-made-up, of one methodology",
    "AM0107 AM0107 -o diff.pdf, .html or .xlsx",
    "AM0107 AM0107 --project examples/AM0107-made-up.xlsx -o examples/AM0107-made-up.xlsx, never"
        + " overwritten",
  })
  void refuses(String arguments, String message) {
    Cli run = Cli.run((Object[]) ("diff " + arguments).split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
