package org.cdmcalc.jobs.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.jobs.functions.Spreadsheet.call;
import static org.cdmcalc.jobs.functions.Spreadsheet.range;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cdmcalc.catalogue.load.Catalogue;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the arguments mean, on a methodology small enough to work out by hand. */
class CallFormsTest {
  private static final String FORMULAS =
      """
      methodology MY-1.A version %s "Made up"
      uses TOOL03 02, credits
      results BE, ER, credits
      input HG[year] : GJ, at least 0
        "Heat"
      input EF_BL : tCO2/GJ, at most 1
        "Factor"
      input share : fraction
        "Share"
        default 1
        source "Made up"
      formula EF : tCO2/GJ
        "Factor after the share"
        = EF_BL * share * %s
      formula BE[year] : tCO2e, equation 1
        "Baseline"
        = HG * EF * year_share
      replace formula ER[year] : tCO2e, equation 2
        "Reductions"
        = BE - PE_FC
      check enough[year]
        "There is enough heat"
        = HG > 1500 GJ
      """;
  private static final String YEARS = "year,HG\n,GJ\n2013,1000\n2014,2000";
  private static final String FUELS =
      "year,fuel,fuel_unit,FC,NCV,EF_CO2\n"
          + "2013,gas,t,10,40,0.05\n"
          + "2013,oil,t,5,40,0.1\n"
          + "2014,gas,t,20,40,0.05";
  private static Functions functions;

  private final Spreadsheet blank = new Spreadsheet(functions);
  private final Spreadsheet book =
      new Spreadsheet(functions)
          .sheet("parameters", "symbol,value\nmethodology,MY-1.A\nversion,1\nEF_BL,0.1")
          .sheet("years", YEARS)
          .sheet("fuels", FUELS)
          .sheet("my notes", null);

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("1.cdm"), FORMULAS.formatted(1, 1));
    Files.writeString(folder.resolve("2.cdm"), FORMULAS.formatted(2, 0.5));
    functions = new Functions(Catalogue.builtIn().withFolder(folder));
  }

  @Test
  void noYearIsTheTotalAndARangeSpillsInItsOwnShape() {
    assertThat(book.number("MY1A_BE")).isEqualTo(300);
    assertThat(book.number("my1a_er", 2013)).isEqualTo(100 - 20 - 20);
    assertThat(book.number("MY1A_credits")).isEqualTo(60 + 160);
    assertThat(book.values("MY1A_BE", range("2014,,2013")))
        .containsExactly(List.of(200.0, "", 100.0));
    assertThat(book.values("MY1A_BE", range("2013\n2014")))
        .containsExactly(List.of(100.0), List.of(200.0));
    assertThat(book.number("MY1A_EF")).isEqualTo(0.1).isEqualTo(book.number("MY1A_EF", 2014));
  }

  @Test
  void whatDoesNotAddUpAsksForAYearUnlessThereIsOne() {
    assertThat(book.error("MY1A_year_share"))
        .isEqualTo("year_share does not add up over the years. Give a year, from 2013 to 2014.");
    assertThat(book.error("MY1A_BE", 2019)).contains("no row for \"2019\". It has 2013, 2014.");
    assertThat(book.error("MY1A_BE", "")).isEqualTo("The year is blank.");
    book.sheet("years", "year,HG\n2013,1000").sheet("fuels", "");
    assertThat(book.number("MY1A_year_share")).isOne();
  }

  @Test
  void aToolAnswersInsideAProjectThatUsesItAndInNoOther() {
    assertThat(book.number("TOOL03_PE_FC")).isEqualTo(80);
    assertThat(book.number("TOOL03_COEF", "2013,OIL")).isEqualTo(4);
    assertThat(book.error("TOOL03_COEF")).contains("Give a row. It has \"2013, gas\"");
    assertThat(book.error("TOOL07_EF_grid_CM", 2013))
        .contains("follows MY-1.A 1, which does not use TOOL07");
  }

  @Test
  void theVersionIsTheWorkbooksUnlessOneIsNamed() {
    assertThat(book.number("CDM_EVAL", "MY-1.A", "BE")).isEqualTo(300);
    assertThat(book.number("CDM_EVAL", "MY-1.A@2", "BE")).isEqualTo(150);
    assertThat(book.values("CDM_EVAL", "MY-1.A", "enough", range("2013,2014")))
        .containsExactly(List.of("fail", "pass"));
    assertThat(book.error("CDM_EVAL", "MY-1.A@3", "BE")).contains("no version \"3\"");
  }

  @Test
  void aYearWhoseCheckFailsIsNotCreditable() {
    assertThat(book.values("CDM_EVAL", "MY-1.A", "creditable", range("2013,2014")))
        .containsExactly(List.of(false, true));
    assertThat(book.values("CDM_EVAL", "MY-1.A", "creditable", 2013, "HG", 1600))
        .containsExactly(List.of(true));
    assertThat(book.error("CDM_EVAL", "MY-1.A", "creditable")).contains("a year");
  }

  @Test
  void aWhatIfChangesTheYearsAskedForAndNoOthers() {
    assertThat(book.number("MY1A_BE", 2013, "HG", "2 TJ", "share", "50%")).isEqualTo(100);
    assertThat(book.number("MY1A_BE", null, "HG", 10))
        .isEqualTo(2)
        .isEqualTo(book.number("MY1A_BE", "HG", 10));
    assertThat(book.number("MY1A_BE", "HG[2013]", 0)).isEqualTo(200);
    assertThat(book.number("MY1A_BE", 2013, "EF", 0.3)).isEqualTo(300);
    assertThat(book.values("MY1A_BE", range("2014\n2013"), "HG", range("10\n20")))
        .containsExactly(List.of(1.0), List.of(2.0));
    // With no heat, 2013 has a deficit of 40, which only the second call carries forward.
    assertThat(book.number("MY1A_credits", 2014, "HG", 1000)).isEqualTo(60);
    assertThat(book.number("MY1A_credits", 2014, "HG", 1000, "HG[2013]", 0)).isEqualTo(20);
  }

  @Test
  void aWhatIfReachesARowAndConvertsByItsFuelUnit() {
    assertThat(book.number("TOOL03_PE_FC", 2013, "FC[oil]", "10000 kg")).isEqualTo(20 + 40);
    assertThat(book.number("TOOL03_PE_FC", 2014, "FC", 1)).isEqualTo(2);
    assertThat(book.error("TOOL03_PE_FC", 2013, "FC", 1)).contains("as in FC[2013, gas]");
    assertThat(book.error("TOOL03_PE_FC", 2014, "FC", "1 m3"))
        .contains("Mass and volume do not mix");
    assertThat(book.error("TOOL03_PE_FC", 2014, "fuel_unit", "kg"))
        .contains("Change it in the sheet");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "HG,,GJ | What-if HG: The value is blank",
        "HG,-1, | out of range",
        "HG,1,t | cannot be converted to GJ",
        "EF_BLL,1, | Did you mean EF_BL?",
        "year,2014, | is no input",
        "share,0.5,% | This could be 0.5% or 50%",
        "HG[2020],1, | no such row",
        "5,1, | starts with a symbol",
        "HG,1,;HG,2, | given twice",
        "end,2014-01-01, | The end must lie within its year",
      })
  void aBadWhatIfIsNamed(String rows, String message) {
    assertThat(book.error("MY1A_BE", 2013, range(rows.replace(';', '\n')))).contains(message);
  }

  @Test
  void withNoProjectTheWhatIfsAreTheWholeInput() {
    Argument inputs = range("symbol,value,unit\nHG,2,TJ\n0,0,0\nEF,100,kgCO2/GJ\nshare,,");
    assertThat(blank.number("MY1A_BE", 2013, inputs)).isEqualTo(200);
    assertThat(blank.number("MY1A_EF", "EF_BL", 0.4)).as("the newest version").isEqualTo(0.2);
    assertThat(
            blank.number("TOOL03_PE_FC", range("FC,2000,kg\nNCV,40,\nEF_CO2,0.05,\nfuel_unit,t,")))
        .isEqualTo(4);
    assertThat(blank.error("MY1A_BE", 2013, "EF", 0.1)).startsWith("HG for 2013 is missing.");
    assertThat(blank.error("MY1A_BE", inputs))
        .as("no year is made up")
        .startsWith("year is missing.");
    assertThat(blank.error("MY1A_BE", 2013, inputs, "end", "2014-01-01"))
        .contains("The end must lie within its year");
    assertThat(blank.sheet("Parameters", "speed,3").number("MY1A_BE", 2013, inputs)).isEqualTo(200);
  }

  @Test
  void aMissingInputStopsOnlyWhatNeedsItButAFaultInTheSheetsStopsAll() {
    book.sheet("years", "year,HG\n2013,\n2014,2000");
    assertThat(book.error("MY1A_BE")).startsWith("years!B2: HG for 2013 is missing.");
    assertThat(book.number("MY1A_BE", 2014)).isEqualTo(200);
    assertThat(book.number("MY1A_BE", 2013, "HG", 10)).isOne();
    book.sheet("parameters", "symbol,value\nmethodology,MY-1.A\nEF_BL,0.1\nshaer,0.5");
    assertThat(book.error("MY1A_BE", 2014)).startsWith("parameters!A4: Unknown name \"shaer\"");
    assertThat(book.number("CDM_CONVERT", 1, "TJ", "GJ")).isEqualTo(1000);
  }

  @Test
  void aTableWhoseCellsWereNotSentIsNotTakenForEmpty() {
    assertThat(book.sheet("fuels", null).error("MY1A_BE"))
        .startsWith("sheet fuels: This sheet's cells were not sent.");
  }

  @Test
  void daysCountAsTheWorkbookCountsThem() {
    // 31 January 2013 is day 41305 from 1900, and day 39843 from 1904.
    assertThat(book.number("MY1A_days_covered", 2013, "end", 41_305)).isEqualTo(31);
    book.from1904().sheet("years", "year,HG,end\n2013,1000,day 39843\n2014,2000,");
    assertThat(book.number("MY1A_days_covered", 2013)).isEqualTo(31);
    assertThat(book.number("MY1A_days_covered", 2013, "end", 39_844)).isEqualTo(32);
    assertThat(book.number("MY1A_last_day", 2013)).isEqualTo(39_843);
  }

  @Test
  void equalInputsShareAnEvaluationHoweverTheyAreSpelt() {
    Functions.Answers answers =
        book.answer(
            List.of(
                call("MY1A_BE"),
                call("TOOL03_PE_FC", 2013),
                call("MY1A_BE", 2013, "HG", 3000, "share", 1),
                call("MY1A_NO_SUCH"),
                call("CDM_EVAL", "MY-1.A@1", "ER", 2013, range("share,100,%\nhg,3,TJ"))));
    assertThat(answers.evaluations()).isEqualTo(2);
    assertThat(answers.answers())
        .extracting(Answer::values)
        .map(Object::toString)
        .containsExactly("[[300.0]]", "[[40.0]]", "[[300.0]]", "[]", "[[260.0]]");
  }

  @Test
  void anExplanationIsALineToARow() {
    assertThat(book.values("CDM_EXPLAIN", "MY-1.A", "BE", 2014).toString())
        .contains("BE[2014] = 200 tCO2e", "years!B4");
    assertThat(book.error("CDM_EXPLAIN", "MY-1.A", "BE")).contains("Give one row of years");
  }

  @Test
  void defaultsAndUnits() {
    assertThat(blank.number("CDM_DEFAULT", "ipcc_fuels", "natural gas", "EF_CO2_default"))
        .isEqualTo(56_100);
    assertThat(
            blank.number("CDM_DEFAULT", "ipcc_fuels", "Natural Gas", "EF_CO2_default", "tCO2/TJ"))
        .isEqualTo(56.1);
    assertThat(book.values("CDM_DEFAULT", "AM0107", "GWP_CH4", range("2012,2013,2021")))
        .containsExactly(List.of(21.0, 25.0, 28.0));
    assertThat(blank.error("CDM_DEFAULT", "AM0107", "GWP_CH4"))
        .contains("year is blank")
        .doesNotContain("2000");
    assertThat(blank.error("CDM_DEFAULT", "MY-1.A", "HG")).contains("has no default");
    assertThat(blank.error("CDM_DEFAULT", "ipcc_fuels", "Natural Gas"))
        .contains("Give one of the columns");
    assertThat(blank.values("CDM_CONVERT", range("1,,2"), "MWh", "GJ"))
        .containsExactly(List.of(3.6, "", 7.2));
    assertThat(blank.error("CDM_CONVERT", 1, "tCH4", "tCO2")).contains("cannot be converted");
    assertThat(blank.error("CDM_CONVERT", 1, "tCO2e", "tCO2")).contains("cannot be converted");
    assertThat(blank.error("CDM_CONVERT", "", "MWh", "GJ")).contains("blank");
  }
}
