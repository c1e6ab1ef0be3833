package org.cdmcalc.project.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.TypedBook;
import org.cdmcalc.testing.Zips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Merged cells, hidden rows and stated units. 1,000 MWh at 0.8 t/MWh with 5% lost is 840 t. */
class MergedAndMarkedCellsTest {
  private static final String NAMES = "year|EC_PJ|EF_grid|TDL";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          NAMES~2020|5|0.8|0.05~2021|1000;                                    C2:C3 D2:D3
          NAMES~2020|5|0.8|0.05~2021|1000|0.8|0.5;                            D2:D3
          year|Electricity~|EC_PJ|EF_grid|TDL~2021|1000|0.8|0.05;             A1:A2 B1:D1
          year|Electricity~|EC_PJ|EF_grid|TDL~2021|1000|0.8|0.05;             B1:D1
          year|EC_PJ|Grid~||EF_grid|TDL~2021|1000|0.8|0.05;                   A1:A2 B1:B2 C1:D1
          year|Power~|EC_PJ|EF_grid|TDL~|kWh||%~2021|1000000|0.8|5;           A1:A3 B1:D1
          NAMES~|GWh~2021|1|0.8|0.05;                                         A1:A2 C1:C2 D1:D2
          year|Bought (kWh)~|EC_PJ|EF_grid|TDL~2021|1000000|0.8|0.05;         A1:A2 B1:D1
          |Bought, in GWh~NAMES~2021|1|0.8|0.05;                              B1:C1
          Use in kWh and more~NAMES~2021|1000|0.8|0.05~Source: bills;         A1:D1 A4:XFD9
          year|EC_PJ||EF_grid|TDL~2021|1000||0.8|0.05;                        B1:C1 B2:C2
          NAMES~2021|1000|0.8|0.05;                                           A2:A3 B2:B3 C2:C3
          year|Use (kWh)~|EC_PJ|EF_grid|TDL~2021|=2*500000|0.8|0.05;          A1:A2 B1:D1
          year|default value~|EC_PJ|EF_grid|TDL~2021|=2*500|0.8|0.05;         A1:A2 B1:D1
          year|if blank: ask~|EC_PJ|EF_grid|TDL~2021|=2*500|0.8|0.05;         A1:A2 B1:D1
          NAMES|default value~2021|=E2|0.8|0.05|=2*500;
          NAMES|unit~2020|1|1|0|GWh~2021|=2*500000|0.8|0.05|kWh;
          |kWh||%~NAMES~2021|1000000|0.8|5;
          NAMES~Data unit|kWh~2021|1000000|0.8|0.05~```;
          year|EC_PJ kWh|EF_grid|TDL %~2021|1000000|0.8|5;
          year|EC_PJ_kWh|EF_grid, kgCO2/MWh|TDL~2021|1000000|800|0.05;
          year|EC_PJ|EF_grid kg/MWh|TDL~2021|1000|800|0.05;
          |Grid (kg/MWh)~year|EF_grid|TDL|EC_PJ~2021|800|0.05|1000;           B1:C1
          year|EC_PJ|EF_grid|Unit|TDL~2021|1000|0.8|t/MWh|0.05;
          NAMES|PE_EC tCO2~2021|1000|0.8|0.05|999;
          year|EC_PJ in GWh|EF_grid|TDL~2021|1|0.8|0.05;
          year|EC_PJ (kWh)|EF_grid|TDL~|kwh~2021|1000000|0.8|0.05;
          year|EC_PJ|Data unit|EF_grid|Unit|TDL~2021|1|GWh|800|kgCO2/MWh|0.05;
          NAMES|unit~2020|1|0.8|0.05|kWh~2021|1000000|0.8|0.05;               E2:E3
          NAMES|EC_PJ unit~2021|'1000000|0.8|0.05|kWh;
          """)
  void theseAllMeanTheSameAlsoOnceRegenerated(String years, String merged) throws IOException {
    assertIs840AlsoOnceRegenerated(years(years, merged == null ? "" : merged).save(folder));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          NAMES~2020|1000|0.8|0.05~2021||0.8|0.05;               B2:B3; B2:B3 are merged
          year|EC_PJ (kWh)|EF_grid|TDL~|MWh~2021|1|0.8|0.05;     ;      says "kWh", but
          NAMES|unit~|MWh~2021|1|0.8|0.05|kWh;                   ;      "kWh" according to
          year|Use (kWh)~|EC_PJ|EF_grid~|MWh~2021|1|0.8;         A1:A3 B1:C1; "kWh" according to
          year|Use (lakh kWh)~|EC_PJ|EF_grid~2021|1|0.8;         A1:A2 B1:C1; "lakh kWh" is not
          NAMES~|kWhh~2021|1|0.8|0.05;                           A1:A2; "kWhh" is not a unit
          """)
  void whatIsInDoubtIsRefused(String years, String merged, String cause) throws IOException {
    Cli run = Cli.run("run", years(years, merged == null ? "" : merged).save(folder));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "All use in kWh~NAMES~2021|1000|0.8|0.05, years!A1",
    "|Bought (kWh)~NAMES~2021|1000|0.8|0.05, years!B1",
    "NAMES~2021|1000|0.8|0.05~Note: use is in kWh, years!A3"
  })
  void aUnitThatIsOnlyMentionedIsWarnedOf(String years, String place) throws IOException {
    JsonNode result = run(years(years, "").save(folder));
    assertThat(result.at("/years/2021/PE_EC").asDouble()).isCloseTo(840, within(1e-9));
    assertThat(result.get("warnings").toString()).contains("EC_PJ: ", place + " speaks of");
  }

  @Test
  void aUnitMergedOverTwoColumnsIsForBothButAnAmountIsNot() throws IOException {
    assertThat(
            run(consumption("||kWh~2021|Mill|1000|3000", "C2:D2"))
                .at("/years/2021/BE_EC")
                .asDouble())
        .isCloseTo(2.4, within(1e-9));
    assertThat(run(consumption("||kWh~2021|Mill|1000|3000", "")).get("warnings").toString())
        .contains("EC_BL has no unit");
    assertThat(Cli.run("run", consumption("2021|Mill|1000", "C2:D2")).err())
        .contains("consumption!D2", "more than once");
  }

  @Test
  void aMergedKeyIsEachRowsAndHiddenRowsCount() throws IOException {
    JsonNode result =
        run(
            TypedBook.of("TOOL03")
                .sheet("years", "year~2021")
                .sheet(
                    "fuels",
                    "year|fuel|fuel_unit|FC|NCV|EF_CO2~2021|diesel|t|100|43|0.074"
                        + "~|fuel oil||50|40|0.077~|Total||150",
                    "A2:A4 C2:C3")
                .with(book -> book.getSheet("fuels").getRow(2).setZeroHeight(true))
                .save(folder));
    assertThat(result.at("/years/2021/PE_FC").asDouble())
        .isCloseTo(100 * 43 * 0.074 + 50 * 40 * 0.077, within(1e-9));
    assertThat(result.get("notes").toString())
        .contains("hidden or filtered out count like the others: 3.", "merged cells C2:C3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          B2; 1000000|0.8|0.05; #,##0 "kWh"
          B2; 1000000|0.8|0.05; #,##0, "MWh"
          B2; =2*500000|0.8|0.05; 0\\ \\k\\W\\h
          B2; 1000|0.8|0.05; 0.0, "GWh"
          D2; 1000|0.8|5; 0"%"
          C2; 1000|0.8|0.05; 0.0 "t/MWh"
          C2; 1000|800|0.05; 0 "kg/MWh"
          C2; 1000|0.8|0.05; 0.0 "t"
          """)
  void aUnitInANumberFormatIsUsed(String cell, String values, String format) throws IOException {
    assertIs840AlsoOnceRegenerated(
        years("NAMES~2021|" + values, "").format("years!" + cell, format).save(folder));
  }

  /** The value is read as it stands, unless the outcome is a refusal. */
  @ParameterizedTest
  @CsvSource({
    "PE_EC, 840, t,",
    "PE_EC, 840, tonnes,",
    "PE_EC, 840, tons, unit_in_doubt",
    "PE_EC, 840, MT, unit_in_doubt",
    "PE_EC, 840, tC, refused",
    "EF_grid, 0.8, t/MWh,",
    "EF_grid, 0.8, tCO2,",
    "EF_grid, 0.8, tons/MWh, unit_in_doubt",
    "EF_grid, 0.8, tC/MWh, refused",
    "EC_PJ, 1000, MWh/yr,",
    "EC_PJ, 1000, MW, unit_in_doubt",
    "EC_PJ, 1000, lakh kWh, refused"
  })
  void aLooseUnitInAFormatOrUnderDataUnitIsRefusedOnlyIfItContradicts(
      String symbol, double value, String unit, String outcome) throws IOException {
    Map<String, Double> values = new HashMap<>(Map.of("EC_PJ", 1000.0, "EF_grid", 0.8));
    values.remove(symbol);
    var others = new StringBuilder("~methodology|TOOL05~TDL|0.05|Dimensionless");
    values.forEach((name, number) -> others.append("~" + name + "|" + number));
    for (boolean inFormat : new boolean[] {true, false}) {
      String row = symbol + "|" + value + "|" + (inFormat ? "" : unit);
      Path file =
          new TypedBook()
              .sheet("parameters", "symbol|value|Data unit~" + row + others)
              .sheet("years", "year~2021")
              .format("parameters!B2", inFormat ? "0.0 \"" + unit + "\"" : "0.0")
              .save(folder);
      Cli run = Cli.run("run", file, "--json");
      if ("refused".equals(outcome)) {
        assertThat(run.status()).isEqualTo(2);
        continue;
      }
      assertThat(run.json().at("/years/2021/PE_EC").asDouble()).isCloseTo(840, within(1e-9));
      assertThat(run.json().get("warnings").findValuesAsText("id"))
          .filteredOn(id -> !id.equals("result_given"))
          .isEqualTo(outcome == null ? List.of() : List.of(outcome));
    }
  }

  @Test
  void aParametersOwnPercentSignIsUsedWithAWarning() throws IOException {
    JsonNode result =
        run(
            new TypedBook()
                .sheet(
                    "parameters",
                    "symbol|value|Data"
                        + " unit~methodology|TOOL05~EC_PJ|1000|MWh~EF_grid|0.8~TDL|0.5|%")
                .sheet("years", "year~2021")
                .save(folder));
    assertThat(result.at("/years/2021/PE_EC").asDouble())
        .isCloseTo(1000 * 0.8 * 1.005, within(1e-9));
    assertThat(result.get("warnings").toString()).contains("unit_in_doubt", "read as 0.5%");
  }

  @Test
  void aParameterThatIsUsualOnlyAsAFractionStaysOneWithAWarning() throws IOException {
    JsonNode result =
        run(
            new TypedBook()
                .sheet(
                    "parameters",
                    "symbol|value|Data"
                        + " unit~methodology|TOOL05~EC_PJ|1000|MWh~EF_grid|0.8~TDL|0.08|%")
                .sheet("years", "year~2021")
                .save(folder));
    assertThat(result.at("/years/2021/PE_EC").asDouble())
        .isCloseTo(1000 * 0.8 * 1.08, within(1e-9));
    assertThat(result.get("warnings").toString()).contains("0.08 may be a fraction");
  }

  @Test
  void aFractionBesideAPercentSignStaysAFractionWithAWarning() throws IOException {
    JsonNode result = run(years("NAMES|unit~2021|1000|0.8|0.05|%", "").save(folder));
    assertThat(result.at("/years/2021/PE_EC").asDouble()).isCloseTo(840, within(1e-9));
    assertThat(result.get("warnings").toString()).contains("0.05 may be a fraction");
  }

  @Test
  void aFormatThatContradictsTheHeadingIsRefusedAndAnUnclearOneIsWarnedOf() throws IOException {
    String years = "NAMES~|MWh~2021|1000|0.8|0.05";
    assertThat(Cli.run("run", years(years, "").format("years!B3", "0 \"kWh\"").save(folder)).err())
        .contains("years!B3", "\"MWh\" according to", "its number format");
    for (String format : new String[] {"#,##0,", "0 \"MU\""}) {
      assertThat(
              run(years(years, "").format("years!B3", format).save(folder))
                  .get("warnings")
                  .toString())
          .contains("number_format");
    }
    Path mixed =
        years("NAMES~2020|5|1|0~2021|5|1|0", "").format("years!B2", "0 \"kWh\"").save(folder);
    assertThat(run(mixed).get("warnings").toString()).contains("years!B3 states no unit");
  }

  @ParameterizedTest
  @CsvSource({"Data unit", "Unit of measurement", "UoM", "Unit(s)", "单位"})
  void theParametersColumnOfUnitsHasManyNames(String heading) throws IOException {
    assertIs840AlsoOnceRegenerated(parameters(heading));
  }

  @Test
  void aUnitInAColumnThatIsNotReadIsNotPassedOver() throws IOException {
    assertThat(Cli.run("run", parameters("Measured in")).err())
        .contains("parameters!C3", "headed unit");
    Path doubtful =
        new TypedBook()
            .sheet("parameters", "symbol|value|Measured in~methodology|TOOL05~TDL|0.05|%")
            .sheet("years", "year|EC_PJ|EF_grid~2021|1000|0.8")
            .save(folder);
    assertThat(emissions(doubtful)).isCloseTo(840, within(1e-9));
    assertThat(run(doubtful).get("warnings").toString()).contains("unit_in_doubt");
  }

  @Test
  void textThatStartsWithADateIsKeptAsItWasTyped() throws IOException {
    Path file =
        years("NAMES|source~2020|1|1|0|17/03/2006 invoice~2021|1|1|0|01/02/2007", "").save(folder);
    Path result = folder.resolve("result.xlsx");
    Cli.run("regenerate", file, "-o", result);
    assertThat(Zips.parts(result).toString())
        .contains("17/03/2006 invoice", "01/02/2007")
        .doesNotContain("2006-03-17");
  }

  private void assertIs840AlsoOnceRegenerated(Path file) {
    assertThat(emissions(file)).isCloseTo(840, within(1e-9));
    Path again = folder.resolve("again.xlsx");
    assertThat(Cli.run("regenerate", file, "-o", again).status()).isLessThan(2);
    assertThat(emissions(again)).isCloseTo(840, within(1e-9));
    // A formula that was carried over gives the value that is stored with it.
    assertThat(run(again).get("warnings").findValuesAsText("id")).doesNotContain("stale_value");
  }

  private Path parameters(String heading) throws IOException {
    return new TypedBook()
        .sheet(
            "parameters",
            "symbol|value|" + heading + "~methodology|TOOL05~EC_PJ|1000000|kWh",
            "B2:C2")
        .sheet("years", "year|EF_grid|TDL~2021|0.8|0.05")
        .save(folder);
  }

  private Path consumption(String rows, String merged) throws IOException {
    return years("year|EF_grid|TDL~2021|0.8|0", "")
        .sheet("sites", "site|scenario|captive_renewables~Mill|A|no")
        .sheet("consumption", "year|site|EC_PJ|EC_BL~" + rows, merged)
        .save(folder);
  }

  private static TypedBook years(String text, String merged) {
    return TypedBook.of("TOOL05").sheet("years", text.replace("NAMES", NAMES), merged);
  }

  private static JsonNode run(Path file) {
    return Cli.run("run", file, "--json").json();
  }

  private static double emissions(Path file) {
    return run(file).at("/years/2021/PE_EC").asDouble();
  }
}
