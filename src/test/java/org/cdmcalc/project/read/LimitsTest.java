package org.cdmcalc.project.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Oversized;
import org.cdmcalc.testing.Zips;
import org.cdmcalc.text.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  @TempDir Path folder;

  static List<Oversized> oversized() {
    return Oversized.all();
  }

  @ParameterizedTest
  @MethodSource("oversized")
  void inputPastALimitIsRefusedWithItsName(Oversized input) throws IOException {
    Cli run = Cli.run(input.maker().make(folder).toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(input.named());
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Limit.class)
  void theManualStatesEachLimit(Limit limit) throws IOException {
    String row = limit.passed().replaceFirst(".* limit on (.*), which is (.*)\\.", "| $1 | $2 |");
    assertThat(Files.readString(Path.of("docs", "limits.md"))).containsIgnoringCase(row);
  }

  @Test
  void rowsThatAreOnlyFormattedDoNotCount() throws IOException {
    String empty =
        IntStream.rangeClosed(100, 1_048_576)
            .mapToObj(row -> "<row r=\"" + row + "\"><c r=\"A" + row + "\" s=\"1\"/></row>")
            .collect(Collectors.joining());
    Path file =
        Zips.edited(Zips.years(), "</sheetData>", empty + "</sheetData>", folder.resolve("p.xlsx"));
    assertThat(totals(file)).isEqualTo(totals(Zips.EXAMPLE));
  }

  @Test
  void aLargeFileBesideTheTablesIsNotRead() throws IOException {
    PathUtils.copyDirectory(Path.of("examples", "AM0107-made-up"), folder);
    Files.writeString(folder.resolve("scada.csv"), "2012,1\n".repeat(1_000_001));
    assertThat(totals(folder)).isEqualTo(totals(Zips.EXAMPLE));
  }

  @Test
  void aLargeTableIsReadInTheCodePageOfTheSmallOnes() throws IOException {
    PathUtils.copyDirectory(Path.of("examples", "AM0107-made-up"), folder);
    for (String table : List.of("heat_facilities.csv", "heat_supply.csv")) {
      String text = Files.readString(folder.resolve(table)).replace("Harbour", "港口");
      String padding = table.startsWith("heat_supply") ? "\n".repeat(1 << 20) : "";
      Files.writeString(folder.resolve(table), text + padding, Charset.forName("GB18030"));
    }
    assertThat(totals(folder)).isEqualTo(totals(Zips.EXAMPLE));
    assertThat(Cli.run("run", folder).out()).contains("heat_supply.csv is not in UTF-8");
  }

  @Test
  void aLargeTableSettlesTheDecimalMarkOfTheSmallOnes() throws IOException {
    Files.writeString(
        folder.resolve("parameters.csv"), "symbol;value\nmethodology;TOOL03\nGWP_CH4;21.000\n");
    Files.writeString(folder.resolve("years.csv"), "year\n2020\n");
    Files.writeString(
        folder.resolve("fuels.csv"),
        "year;fuel;fuel_unit;FC;NCV;EF_CO2\n2020;oil;t;2.000;40;0,075\n" + "\n".repeat(1 << 20));
    assertThat(totals(folder).get("PE_FC").asDouble()).isEqualTo(6000);
  }

  @Test
  void halvesOfCharactersInUtf16AreNotTakenForBrackets() throws IOException {
    // In UTF-16 the first character has the byte of a quotation mark, and the second that of [.
    String json =
        Files.readString(Path.of("examples", "AM0107-made-up.json"))
            .replace("MADE-UP EXAMPLE", "丢" + "安".repeat(60));
    Path file = Files.writeString(folder.resolve("p.json"), json, StandardCharsets.UTF_16);
    assertThat(totals(file)).isEqualTo(totals(Zips.EXAMPLE));
  }

  @Test
  void theJsonExampleIsTheWorkbooksProject() {
    assertThat(totals(Path.of("examples", "AM0107-made-up.json"))).isEqualTo(totals(Zips.EXAMPLE));
  }

  private static JsonNode totals(Path project) {
    return Cli.run("run", project, "--json").json().get("totals");
  }
}
