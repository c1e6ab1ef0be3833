package org.cdmcalc.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.load.Catalogue;
import org.cdmcalc.catalogue.load.CatalogueFile;
import org.cdmcalc.catalogue.syntax.Header;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's files keep the names that the built-in files have gained since release 0.1.0. */
class TakenNamesTest {
  private static final String OWN = "methodology OWN version 1 \"Mine\"\n";
  private static final Path RELEASE = Path.of("src/test/resources/released/0.1.0");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"project_capacity", "N_all", "benchmark_discount", "monitoring_complete"})
  void aParameterIsReadFromEveryTable(String symbol) throws IOException {
    write(
        "formulas/own.cdm",
        OWN
            + """
            uses years, ADDITIONALITY 1
            results total
            input @ : number "Mine"
            formula twice[cash_flows] : number "Twice that"
              = 2 * @
            formula total[year] : number "Three times that"
              = @ + sum(twice over cash_flows)
            """
                .replace("@", symbol));
    write("project/parameters.csv", "symbol,value\nmethodology,OWN\n" + symbol + ",7\n");
    write("project/years.csv", "year\n2013\n");
    write("project/alternatives.csv", "alternative,is_project\nnew,yes\n");
    write("project/cash_flows.csv", "alternative,year\nnew,2013\n");
    Cli run = Cli.run("run", folder.resolve("project"), "--formulas", formulas(), "--json");
    assertThat(run.json().at("/years/2013/total").asDouble()).as(run.toString()).isEqualTo(21);
  }

  @Test
  void everyAddedNameOfEveryDocumentCanBeTaken() throws IOException {
    for (CatalogueFile file : Draft.CATALOGUE.documents()) {
      Methodology ours = Draft.CATALOGUE.load(file);
      List<String> symbols = added(ours, ours.variables().stream().map(Variable::symbol));
      List<String> tables =
          added(
              ours,
              Stream.concat(
                  ours.tables().stream().map(Table::name),
                  ours.dataTables().stream().map(DataTable::name)));
      Header header = file.header();
      write(
          "formulas/own.cdm",
          (OWN + "uses " + header.label() + "\nresults mine\ninput mine : t \"Mine\"\n")
              + "key my_key : text \"Mine\"\n"
              + lines("input %s : kg \"Mine\"\n", symbols)
              + lines("table %s[my_key] \"Mine\"\n", tables));
      Methodology own = catalogue().load("OWN");
      assertThat(symbols).as(header.label()).isNotEmpty();
      for (String symbol : symbols) {
        assertThat(own.parameters().variable(symbol).orElseThrow().description()).isEqualTo("Mine");
      }
      for (String table : tables) {
        assertThat(own.table(table).orElseThrow().keyNames()).containsExactly("my_key");
      }
    }
  }

  @Test
  void theBuiltInEntryTakesTheFirstFreeNumber() throws IOException {
    write(
        "formulas/own.cdm",
        OWN
            + """
            uses ADDITIONALITY 1
            results n_all
            key similar_plant : whole number "Mine, of another type"
            table Similar_Plants[similar_plant] "Mine"
            input n_all : t "Mine"
            input N_all_2 : t "Mine too"
            replace input project_capacity : MW "Meant to be the built-in one"
            """);
    Methodology own = catalogue().load("OWN");
    assertThat(own.find("N_all_3").get(0).origin().id()).isEqualTo("ADDITIONALITY");
    assertThat(own.table("similar_plants_2").orElseThrow().keyNames())
        .containsExactly("similar_plant_2");
    assertThat(own.find("project_capacity_2")).isEmpty();
  }

  @Test
  void aNameOfTheReleaseStillNeedsReplace() throws IOException {
    write("own.cdm", OWN + "uses ADDITIONALITY 1\nresults variation\ninput variation : t \"Mine\"");
    assertThat(Cli.run("lint", folder.resolve("own.cdm")).toString())
        .contains("variation is already declared");
  }

  @Test
  void aUsersLibraryLeavesAnAddedOneInPlace() throws IOException {
    write("formulas/mine.cdm", "library default-efficiencies \"Mine\"\ninput mine : t \"Mine\"\n");
    write("formulas/own.cdm", OWN + "uses default-efficiencies\nresults mine\n");
    assertThat(catalogue().load("AM0107").provenance().ownFiles()).isEmpty();
    assertThat(catalogue().load("OWN").find("mine")).hasSize(1);
  }

  @Test
  void aUsersCopyOfAToolNeedNotHaveWhatOursHasGained() throws IOException {
    String ours = Files.readString(Path.of("formulas/TOOL03-02.cdm"));
    write("formulas/copy.cdm", ours.substring(0, ours.indexOf("guard steady_fuel")));
    assertThat(catalogue().load("AM0058").provenance().ownFiles()).containsExactly("TOOL03 02");
  }

  @ParameterizedTest
  @ValueSource(strings = {"similar_plants", "Similar plants", "Similar plant"})
  void aUsersSheetStaysTheirs(String name) throws IOException {
    Path theirs =
        Sheets.edit(
            RELEASE.resolve("result.xlsx"),
            folder.resolve("theirs.xlsx"),
            book -> {
              Row row = book.createSheet(name).createRow(0);
              row.createCell(0).setCellValue("Plants that we visited");
              row.createCell(1).setCellValue(4);
            });
    Path rebuilt = folder.resolve("rebuilt.xlsx");
    Cli regenerated = Cli.run("regenerate", theirs, "-o", rebuilt);
    assertThat(regenerated.err()).contains("Wrote");
    try (XSSFWorkbook book = Sheets.open(rebuilt)) {
      String kept = name.equals("similar_plants") ? name + " (yours)" : name;
      assertThat(book.getSheet(kept).getRow(0).getCell(1).getNumericCellValue()).isEqualTo(4);
    }
    Cli run = Cli.run("run", rebuilt, "--json");
    assertThat(run.json().at("/years/2012/ER").isNumber()).as(run.toString()).isTrue();
    assertThat(run.out()).contains(name);
  }

  @Test
  void anAddedTableThatLacksOnlyItsKeyIsRefused() throws IOException {
    write("parameters.csv", "symbol,value\nmethodology,ADDITIONALITY\n");
    write("similar_plants.csv", "name,plant_capacity,in_area\nNorth,50,yes\n");
    Cli run = Cli.run("run", folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("similar_plants.csv").doesNotContain("your own");
  }

  @Test
  void aNameThatIsCloseToAnAddedOneGetsAWarning() {
    Draft draft = Draft.from(RELEASE.resolve("project.json")).set("project capacity", "large");
    assertThat(draft.notes()).contains("Did you mean project_capacity?");
  }

  private static List<String> added(Methodology methodology, Stream<String> names) {
    return names.distinct().filter(methodology::isAdded).toList();
  }

  private static String lines(String format, List<String> names) {
    return names.stream().map(format::formatted).collect(Collectors.joining());
  }

  private Path formulas() {
    return folder.resolve("formulas");
  }

  private Catalogue catalogue() {
    return Draft.CATALOGUE.withFolder(formulas());
  }

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
