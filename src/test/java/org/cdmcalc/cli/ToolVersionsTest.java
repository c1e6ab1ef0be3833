package org.cdmcalc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.cdmcalc.testing.TwoVersions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A project picks the versions of its tools, in each of its forms. */
class ToolVersionsTest {
  @TempDir Path folder;
  private Path formulas;

  @BeforeEach
  void writeCatalogue() throws IOException {
    formulas = TwoVersions.write(folder);
  }

  private Cli cli(Object... arguments) {
    return Cli.run(
        Stream.concat(Stream.of(arguments), Stream.of("--formulas", formulas)).toArray());
  }

  private static Draft plant() {
    return Draft.of("PLANT").set("version", "1").rows("years", "year,EG\n2020,10");
  }

  private Path saved(Draft draft) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "project", ".json"), draft.json());
  }

  private JsonNode result(Draft draft) throws IOException {
    return cli("run", saved(draft), "--json").json();
  }

  private double reductions(Path project) {
    return cli("run", project, "--json").json().at("/years/2020/ER").asDouble();
  }

  @Test
  void aProjectThatNamesNoneKeepsTheVersionInTheFileAndIsToldOfTheLaterOne() throws IOException {
    JsonNode result = result(plant().set("boost", 2));
    assertThat(result.at("/years/2020/ER").asDouble()).isEqualTo(20);
    assertThat(result.get("notes").toString()).contains("RATE 01.1 is superseded");
  }

  @Test
  void anInputOfTheLaterVersionIsWarnedOfUntilAVersionIsNamed() throws IOException {
    assertThat(result(plant().set("boost", 2)).get("warnings").toString())
        .contains("boost", "only RATE 07.0 reads it", "set RATE_version to 07.0");
    assertThat(result(plant().set("boost", 2).set("RATE_version", "01.1")).toString())
        .doesNotContain("boost");
    Draft grid =
        Draft.of("TOOL07")
            .rows("years", "year,EF_grid_OM,EF_grid_BM\n2020,0.9,0.5")
            .rows("grid_statistics", "year,LASL\n2020,100")
            .set("wind_or_solar", "yes");
    assertThat(grid.notes()).contains("wind_or_solar", "grid_statistics", "only TOOL07 07.0");
    assertThat(grid.set("version", "01.1").notes()).doesNotContain("only TOOL07 07.0");
  }

  @Test
  void aVersionIsReadAsASpreadsheetLeavesIt() throws IOException {
    for (Object version : new Object[] {"07.0", 7, "7,0"}) {
      JsonNode result = result(plant().set("rate_VERSION", version));
      assertThat(result.at("/years/2020/ER").asDouble()).isEqualTo(30);
      assertThat(result.at("/tools/RATE").asText()).isEqualTo("07.0");
      assertThat(result.get("notes").toString()).doesNotContainIgnoringCase("RATE_version");
    }
    assertThat(reductions(saved(plant().set("RATE_version", 1.1)))).isEqualTo(20);
  }

  @Test
  void aToolsOwnProjectGetsALaterVersionOnlyByNamingIt() throws IOException {
    Draft own = Draft.of("RATE").rows("years", "year\n2020");
    assertThat(result(own).get("version").asText()).isEqualTo("01.1");
    assertThat(result(own.set("RATE_version", 7)).get("version").asText()).isEqualTo("07.0");
    assertThat(cli("run", saved(own.set("version", "01.1"))).err())
        .contains("RATE_version is 07.0, but version is 01.1");
  }

  @Test
  void aChoiceThatWouldBePassedOverIsRefused() throws IOException {
    assertThat(cli("run", saved(plant().set("RATE_version", "5"))).err())
        .contains("RATE_version", "The catalogue has 01.1, 07.0");
    assertThat(cli("run", saved(plant().set("RATE_verison", "7"))).err())
        .contains("Did you mean RATE_version?");
    assertThat(cli("run", saved(plant().set("years", 0, "RATE_version", "7"))).err())
        .contains("Give it in parameters, not in years");
    assertThat(result(plant().set("TOOL03_version", "02")).get("warnings").toString())
        .contains("TOOL03_version");
  }

  @Test
  void thePointInAVersionDoesNotSettleHowNumbersAreWritten() throws IOException {
    Path project = Files.createDirectory(folder.resolve("csv"));
    Files.writeString(
        project.resolve("parameters.csv"), "symbol;value\nmethodology;PLANT\nRATE_version;07.0\n");
    Files.writeString(project.resolve("years.csv"), "year;EG\n2020;1.250\n");
    assertThat(cli("run", project).err()).contains("1.250");
    Files.writeString(project.resolve("years.csv"), "year;EG\n2020;1,25\n");
    assertThat(reductions(project)).isEqualTo(3.75);
  }

  @Test
  void workbooksRecordTheVersionsAndKeepThem() throws IOException {
    Path workbook = folder.resolve("result.xlsx");
    Path moved = folder.resolve("moved.xlsx");
    cli("run", saved(plant().set("RATE_version", 7)), "-o", workbook);
    assertThat(reductions(workbook)).isEqualTo(30);
    assertThat(cli("audit", workbook).status()).isZero();
    assertThat(cli("regenerate", workbook, "--to", "2", "-o", moved).status()).isZero();
    assertThat(reductions(moved)).isEqualTo(30);
    Path edited =
        Sheets.edit(
            workbook,
            folder.resolve("edited.xlsx"),
            book -> Sheets.parameter(book, "RATE_version").setCellValue(1.1));
    assertThat(reductions(edited)).isEqualTo(20);
    Path rebuilt = folder.resolve("rebuilt.xlsx");
    Cli regenerated = cli("regenerate", edited, "-o", rebuilt);
    assertThat(reductions(rebuilt)).as(regenerated.toString()).isEqualTo(20);
  }

  @Test
  void aComparisonOfVersionsKeepsTheProjectsTools() throws IOException {
    Path later = saved(plant().set("RATE_version", 7));
    assertThat(cli("diff", "PLANT@1", "PLANT@2", "--project", later).out()).contains("30");
    assertThat(cli("diff", saved(plant()), later).out()).contains("RATE", "20", "30");
  }

  @Test
  void aTemplateNamesTheNewestVersionsThatFit() throws IOException {
    Files.writeString(
        formulas.resolve("CLASH-1.cdm"),
        """
        methodology CLASH version 1 "Has a symbol of the later tool"
        uses RATE 01.1
        results base
        formula base[year] : tCO2/MWh "A rate" = rate * boost
        input boost : number "A factor"
        """);
    assertThat(inTemplate("PLANT", "RATE_version")).isEqualTo("07.0");
    assertThat(inTemplate("RATE", "version")).isEqualTo("07.0");
    assertThat(inTemplate("CLASH", "RATE_version")).isEqualTo("01.1");
    assertThat(cli("run", saved(Draft.of("CLASH").set("RATE_version", 7))).err())
        .contains("CLASH 1 cannot be used with RATE 07.0", "boost is already declared");
  }

  private String inTemplate(String id, String symbol) throws IOException {
    Path template = folder.resolve(id + ".xlsx");
    cli("new", id, "-o", template);
    try (XSSFWorkbook book = Sheets.open(template)) {
      return Sheets.parameter(book, symbol).getStringCellValue();
    }
  }

  @Test
  void aMapPicksAVersionOrReadsItFromACellWhichFillWrites() throws IOException {
    Path theirs = Theirs.write(folder.resolve("theirs.xlsx"), "2020|10|7|4");
    String lines =
        "cdmcalc map 1\nmethodology PLANT\nRATE_version = %s\ntable years\nyear = A1\nEG = B1\n";
    Path map = folder.resolve("plant.map");
    for (String version : new String[] {"07.0\nboost = D1", "C1\nboost = D1"}) {
      Files.writeString(map, lines.formatted(version));
      assertThat(cli("run", theirs, "--map", map, "--json").json().at("/years/2020/ER").asDouble())
          .isEqualTo(120);
    }
    Files.writeString(map, lines.formatted("C1"));
    Path filled = folder.resolve("filled.xlsx");
    Cli fill = cli("fill", saved(plant()), "--into", theirs, "--map", map, "-o", filled);
    assertThat(fill.status()).as(fill.toString()).isZero();
    try (Workbook book = Theirs.open(filled)) {
      assertThat(Theirs.cell(book, "'Fuel log'!C1").getStringCellValue()).isEqualTo("01.1");
    }
  }
}
