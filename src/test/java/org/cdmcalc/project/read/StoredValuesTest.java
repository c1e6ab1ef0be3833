package org.cdmcalc.project.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.TypedBook;
import org.cdmcalc.testing.Zips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which value an input's formula has, by who saved the workbook and what was stored. */
class StoredValuesTest {
  /** Bills of 100 and 200 in 2021, and of 700 in 2022. */
  private static final String BILLS = "44256|100~44440|200~44621|700";

  private static final String BY_YEAR = "SUMPRODUCT((YEAR(bills!A1:A3)=A2)*bills!B1:B3)";
  private static final Map<String, String> SETTINGS =
      Map.of(
          "plain", "<calcPr/>",
          "script", "<calcPr fullCalcOnLoad=\"1\"/>",
          "manual", "<calcPr calcMode=\"manual\"/>",
          "rounded", "<calcPr fullPrecision=\"0\"/>");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          plain;   BY_YEAR@300;             300;
          script;  BY_YEAR@300;             300; unchecked_value
          manual;  BY_YEAR@300;             300; unchecked_value
          plain;   BY_YEAR@0;               0;   unchecked_value
          plain;   SUM(bills!B1:B2);        300;
          script;  SUM(bills!B1:B2)@0;      300; stale_value
          script;  SUM(bills!B1:B2)@300;    300;
          manual;  SUM(bills!B1:B2)@300;    300;
          plain;   SUM(bills!B1:B2)@0;      300; stale_value
          script;  SUM(bills!B1:B2)@250;    300; stale_value
          manual;  SUM(bills!B1:B2)@250;    300; stale_value
          plain;   SUM(bills!B1:B2)@250;    250; stale_value
          rounded; bills!B1/3@33;           33;
          plain;   more!A1*2;               600;
          manual;  more!A1*2;               600; unchecked_value
          plain;   MEDIAN(more!A2)@250;     250; stale_value
          plain;   MEDIAN(more!A3)@250;     250; unchecked_value
          plain;   SUM(bills!C1:C3)@0;      0;   zero_from_blanks
          plain;   INDEX(bills!A1:C3,1,3);  0;   zero_from_blanks
          plain;   bills!B1-100@0;          0;
          """)
  void aFormulaHasThisValueAndWarning(String settings, String formula, int value, String warning)
      throws IOException {
    JsonNode result = Cli.run("run", book(settings, formula, "0"), "--json").json();
    assertThat(result.at("/years/2021/PE_EC").asInt(-1)).isEqualTo(value);
    assertThat(doubts(result)).isEqualTo(warning == null ? "" : warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"plain;BY_YEAR", "script;BY_YEAR@0", "plain;more!A3*2", "plain;B2+1"})
  void whatHasNoValueAndCannotBeCalculatedIsRefused(String settings, String formula)
      throws IOException {
    Cli run = Cli.run("run", book(settings, formula, "0"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("years!B2", "has not been calculated", "and save it");
  }

  @Test
  void aZeroAmongOtherStoredValuesIsNotReplacedInSilence() throws IOException {
    JsonNode result =
        Cli.run("run", book("script", "SUM(bills!B1:B2)@0", "=1/10@0.1"), "--json").json();
    assertThat(result.at("/years/2021/PE_EC").asDouble()).isCloseTo(330, within(1e-9));
    assertThat(doubts(result)).isEqualTo("stale_value");
  }

  /** Each formula was saved with 1, and now gives a unit. */
  @ParameterizedTest
  @CsvSource({
    "TDL|0, year|EC_PJ|EF_grid~|=units!A1@1~2021|5|1, years!B2",
    "TDL|0, year|EC_PJ|unit|EF_grid~2021|5|=units!A1@1|1, years!C2",
    "EC_PJ|5|=units!A1@1, year|TDL|EF_grid~2021|0|1, parameters!C3"
  })
  void norIsTheStoredValueOfAUnit(String parameter, String years, String cell) throws IOException {
    Path file =
        new TypedBook()
            .sheet("parameters", "symbol|value|unit~methodology|TOOL05~" + parameter)
            .sheet("years", years)
            .sheet("units", "GWh")
            .save(folder);
    JsonNode result = Cli.run("run", with("manual", file), "--json").json();
    assertThat(result.at("/years/2021/PE_EC").asInt()).isEqualTo(5000);
    assertThat(result.get("warnings").toString()).contains(cell + " was saved with 1");
  }

  @Test
  void norIsThatOfAMeteredMonth() throws IOException {
    Path file =
        TypedBook.of("TOOL05")
            .sheet("years", "year|EF_grid|TDL~2021|1|0")
            .sheet("meter_logs", "log|symbol|file|unit~main|EC_PJ|absent.csv|MWh")
            .sheet(
                "meter_months",
                "log|from|to|measured|unit|source~main|2021-01-01|2021-01-31|=100+200@250|MWh|bill")
            .save(folder);
    JsonNode result = Cli.run("run", with("manual", file), "--json").json();
    assertThat(result.at("/years/2021/PE_EC").asInt()).isEqualTo(300);
    assertThat(doubts(result)).isEqualTo("stale_value");
  }

  @Test
  void regeneratingKeepsWhatLibreOfficeStoredAndRaisesNoDoubt() throws Exception {
    Path file = LibreOffice.recalculate(book("plain", "BY_YEAR", "0"), folder);
    for (String name : new String[] {"once.xlsx", "twice.xlsx"}) {
      assertThat(Cli.run("regenerate", file, "-o", folder.resolve(name)).status()).isZero();
      file = folder.resolve(name);
      JsonNode result = Cli.run("run", file, "--json").json();
      assertThat(result.at("/years/2021/PE_EC").asInt()).isEqualTo(300);
      assertThat(doubts(result)).isEmpty();
    }
  }

  @Test
  void regeneratingDoesNotClearAScriptsDoubt() throws IOException {
    Path again = folder.resolve("again.xlsx");
    Cli.run("regenerate", book("script", "BY_YEAR@300", "0"), "-o", again);
    assertThat(doubts(Cli.run("run", again, "--json").json())).isEqualTo("unchecked_value");
  }

  /** TOOL05's default for the losses is 20%. */
  @ParameterizedTest
  @CsvSource({"=bills!C1", "=bills!C1@0", "=+$F$2@0", "=more!A4@0"})
  void aLinkToAnEmptyCellIsABlank(String losses) throws IOException {
    Path file = book("plain", "100", losses);
    Path again = folder.resolve("again.xlsx");
    Cli.run("regenerate", file, "-o", again);
    assertThat(Cli.run("run", again, "--json").json().at("/years/2021/PE_EC").asInt())
        .isEqualTo(120);
    JsonNode result = Cli.run("run", file, "--json").json();
    assertThat(result.at("/years/2021/PE_EC").asInt()).isEqualTo(120);
    assertThat(doubts(result)).isEqualTo("link_to_blank");
  }

  @Test
  void aLinkByNameToAnEmptyCellIsABlankToo() throws IOException {
    Path file =
        TypedBook.of("TOOL05")
            .sheet("years", "year|EC_PJ|EF_grid|TDL~2021|100|1|=losses@0")
            .sheet("Données 1", "losses")
            .with(
                book -> {
                  var name = book.createName();
                  name.setNameName("losses");
                  name.setRefersToFormula("'Données 1'!$B$1");
                })
            .save(folder);
    assertThat(Cli.run("run", file, "--json").json().at("/years/2021/PE_EC").asInt())
        .isEqualTo(120);
  }

  @Test
  void aSheetThatAnInputReadsIsNotSaidToBeUnread() throws IOException {
    assertThat(Cli.run("run", book("plain", "more!A1", "0")).out())
        .contains("\"more\" counts only through", "\"bills\" counts only through")
        .doesNotContain("was not read");
    assertThat(Cli.run("run", book("plain", "bills!B1", "0")).out())
        .contains("\"more\" is not a table");
  }

  private static String doubts(JsonNode result) {
    return String.join(
        " ",
        result.get("warnings").findValuesAsText("id").stream()
            .filter(id -> id.endsWith("_value") || id.contains("blank"))
            .toList());
  }

  private Path book(String settings, String formula, String losses) throws IOException {
    Path file =
        TypedBook.of("TOOL05")
            .sheet(
                "years",
                "year|EC_PJ|EF_grid|TDL~2021|="
                    + formula.replace("BY_YEAR", BY_YEAR)
                    + "|1|"
                    + losses)
            .sheet("bills", BILLS)
            .sheet("more", "=MEDIAN(300)@300~=SUM(bills!B1:B2)@250~=MEDIAN(250)~=bills!C1@0")
            .save(folder);
    return with(settings, file);
  }

  private static Path with(String settings, Path file) throws IOException {
    Map<String, String> parts = Zips.parts(file);
    Zips.replace(parts, "xl/workbook.xml", "</sheets>", "</sheets>" + SETTINGS.get(settings));
    return Zips.write(parts, file);
  }
}
