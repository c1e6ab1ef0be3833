package org.cdmcalc.formulas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.ProjectPeriod;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.text.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The libraries credits and years, on a methodology whose ER is typed. Figures are worked out. */
class MonitoringPeriodTest {
  private static final String FORMULAS =
      """
      uses credits
      results ER, credits
      input saved[year] : tCO2e "Saved"
      input allowed[year] : yes/no "Whether the plant had its permit"
      replace formula ER[year] : tCO2e "Emission reductions"
        = saved
      check permit[year] "The plant has a permit"
        = allowed
      """;
  private static final String BAD_LAST_YEAR = "year,saved\n2012,100.6\n2013,50.5\n2014,-120.3";

  @TempDir Path folder;

  private static Draft estimate(String years) {
    return Draft.ofFormulas(FORMULAS).rows("years", years);
  }

  private static Draft period(String years) {
    return estimate(years).set("monitoring_period", 2);
  }

  private static List<Object> credits(Result result) {
    var credits = result.methodology().find("credits").get(0);
    return IntStream.range(0, result.project().rows(credits.table()).size())
        .mapToObj(row -> result.value(credits, row))
        .toList();
  }

  private static List<String> warnings(Draft project) {
    return project.run().warnings().all().stream().map(Warning::id).toList();
  }

  @Test
  void aWholeErKeepsItsLastTonneThoughItIsADifferenceOfLargeAmounts() {
    // In binary, 1,048,576.4 - 1,048,476.4 is a little less than 100.
    String difference = FORMULAS.replace("= saved", "= saved - 1048476.4 tCO2e");
    for (Draft draft :
        List.of(
            Draft.ofFormulas(difference),
            Draft.ofFormulas(difference).set("monitoring_period", 1))) {
      Result result =
          draft.rows("years", "year,saved,allowed\n2012,1048576.4,yes\n2013,1048576.399,yes").run();
      assertThat(credits(result)).containsExactly(100.0, 99.0);
      var claimable = result.methodology().find("claimable").get(0);
      assertThat(new Evaluation(result.project()).value(claimable, 0)).isEqualTo(100.0);
    }
  }

  @Test
  void aPeriodTakesItsLastDeficitOffEarlierYearsTheLatestFirst() {
    // 120.3 takes all of 2013's 50.5, and 69.8 of the 100.6 - 10 of 2012.
    Result result = period(BAD_LAST_YEAR).set("opening_deficit", 10).run();
    assertThat(credits(result)).containsExactly(20.0, 0.0, 0.0);
    assertThat(result.period().closingDeficit()).hasValue(0);
    assertThat(result.warnings().all()).isEmpty();

    Result deeper = period(BAD_LAST_YEAR).set("opening_deficit", 130).run();
    assertThat(credits(deeper)).containsExactly(0.0, 0.0, 0.0);
    assertThat(deeper.period().closingDeficit()).hasValueCloseTo(130 - 30.8, within(1e-9));
  }

  @Test
  void anEstimateOnlyCarriesADeficitForward() {
    Result result = estimate(BAD_LAST_YEAR).run();
    assertThat(credits(result)).containsExactly(100.0, 50.0, 0.0);
    assertThat(result.period().closingDeficit()).hasValue(120.3);
    assertThat(result.notes().toString()).doesNotContain("opening_deficit");
  }

  @ParameterizedTest
  @CsvSource({
    // A year that fails makes good no deficit.
    "150, '200,no;300,yes', '0,150'",
    // The last year's deficit passes over it to the year before.
    "0, '100,yes;200,no;-80,yes', '20,0,0'",
    // Its own deficit still counts.
    "0, '-40,no;100,yes', '0,60'",
    // A check that lacks an input has not failed.
    "0, '100,;200,no', '100,0'"
  })
  void claimableCountsAFailedYearOnlyIfItIsNegative(double opening, String years, String expected) {
    var lines = new StringBuilder("year,saved,allowed");
    String[] rows = years.split(";");
    IntStream.range(0, rows.length)
        .forEach(row -> lines.append("\n" + (2012 + row) + "," + rows[row]));
    ProjectPeriod period = period(lines.toString()).set("opening_deficit", opening).run().period();
    assertThat(
            IntStream.range(0, rows.length)
                .mapToObj(row -> "" + (int) period.claimable(row).orElseThrow()))
        .containsExactly(expected.split(","));
  }

  @ParameterizedTest
  @CsvSource({
    "2012-07-01, 2019-06-30, 7, 0",
    "2012-01-01, 2012-12-31, 1, 0",
    "2011-01-01, 2016-12-31, 6, 0",
    "2012-02-29, 2013-02-28, 1, 0",
    "2012-02-29, 2016-02-28, 4, 0",
    "2012-02-29, 2016-02-29, 4, 1",
    "2011-03-01, 2012-02-29, 1, 0",
    "2012-04-17, 2014-09-30, 2, 167",
    "2012-01-01, 2012-03-31, 0, 91"
  })
  void theLengthIsWholeYearsAndDays(String start, String end, int years, int days) {
    int first = Integer.parseInt(start.substring(0, 4));
    int last = Integer.parseInt(end.substring(0, 4));
    var lines = new StringBuilder("year,start,end,saved");
    for (int year = first; year <= last; year++) {
      lines.append(
          "\n%d,%s,%s,10".formatted(year, year == first ? start : "", year == last ? end : ""));
    }
    // A later period keeps the project's first year, which is not its own.
    Result result = estimate(lines.toString()).set("first_year", 2005).run();
    assertThat(result.annualAverage(result.methodology().results().get(0)))
        .hasValueCloseTo(10 * (last - first + 1) / (years + days / 365.0), within(1e-9));
  }

  @Test
  void daysThatAreLeftOutAreNamedAndNotAveragedOver() {
    Draft broken = period("year,end,saved\n2012,2012-11-30,10\n2013,,10\n2015,,10");
    assertThat(broken.run().warnings().all())
        .extracting(Warning::id, Warning::year)
        .containsExactly(tuple("period_unbroken", 2013), tuple("period_unbroken", 2015));
    assertThat(broken.run().warnings().all().get(0).message()).contains("days_left_out is 31");
    assertThat(broken.run().period().length()).hasValueCloseTo(2 + 335 / 366.0, within(1e-12));
    assertThat(warnings(broken.set("monitoring_period", null))).isEmpty();
  }

  @Test
  void aDeficitInTheWrongPlaceIsCaught() {
    assertThat(period(BAD_LAST_YEAR).set("opening_deficit", -10).faults())
        .singleElement(STRING)
        .contains("without a minus sign");
    assertThat(period(BAD_LAST_YEAR).set("deficit", -10).notes())
        .contains("parameter opening_deficit");
    assertThat(warnings(period("year,saved,ER_net\n2012,100,90"))).containsExactly("deficit_given");
    assertThat(warnings(estimate(BAD_LAST_YEAR).set("opening_deficit", 10)))
        .containsExactly("period_numbered");
  }

  @Test
  void erIsComparedWithTheEstimateForTheSameDays() {
    // 2013 has 73 days, which are a fifth of the year. 2014 is given for its days.
    Draft project =
        period(
            "year,start,end,saved,ER_estimate,ER_estimate_covered\n"
                + "2013,2013-10-20,,300,1000,\n2014,,2014-03-31,305,,300");
    assertThat(project.run().period().againstEstimate().orElseThrow().excess())
        .hasValueCloseTo(0.21, within(1e-12));
    assertThat(warnings(project)).containsExactly("above_estimate");
    project.rows("explanations", "warning,explanation\nabove_estimate,A cold winter");
    assertThat(project.run().warnings().openIds()).isEmpty();

    project
        .without("explanations")
        .set("years", 1, "ER_estimate_covered", null)
        .set("years", 0, "saved", 200);
    assertThat(warnings(project)).containsExactly("estimate_complete");
    assertThat(project.run().period().againstEstimate())
        .hasValue(new ProjectPeriod.AgainstEstimate(200, 200, false));
  }

  @Test
  void aUsersRuleForCreditsIsKeptAndWatched() throws IOException {
    String own =
        "replace formula credits[year] : tCO2e \"Less a buffer\"\n  = floor(max(0.9 * ER_net, 0))";
    JsonNode result =
        run(own, period(BAD_LAST_YEAR).set("years", 0, "allowed", "no"), "--json").json();
    assertThat(result.at("/totals/credits").asInt()).isEqualTo(90 + 45);
    assertThat(result.at("/totals").has("claimable")).isFalse();
    assertThat(result.get("warnings").findValuesAsText("id")).contains("credits_net");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "remove deficit[year]\nreplace formula ER_net[year] : tCO2e \"Net\"\n  = ER",
        "remove deficit[year]\nremove ER_net[year]\n"
            + "replace formula credits[year] : number \"Count\"\n  = floor(max(ER, 0) / 1 tCO2e)",
        "formula claimable : yes/no \"Mine\"\n  = yes\ninput period_start[year] : text \"Mine\"\n"
            + "input monitoring_period : text \"Mine\""
      })
  void aCatalogueWrittenForTheFirstReleaseGivesItsFigures(String own) throws IOException {
    Draft project = estimate(BAD_LAST_YEAR);
    if (own.contains("monitoring_period")) {
      project.set("monitoring_period", "the second");
    }
    JsonNode result = run(own, project, "--json", "-o", folder.resolve("result.xlsx")).json();
    assertThat(result.get("years").findValuesAsText("credits")).containsExactly("100", "50", "0");
    assertThat(result.at("/annual_average/ER").asDouble()).isCloseTo(30.8 / 3, within(1e-9));
  }

  @Test
  void noCheckCanRestOnWhatIsClaimable() throws IOException {
    Cli refused = run("check some[year] \"Some\"\n  = claimable > 0", estimate(BAD_LAST_YEAR));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("creditable() reads the checks");
  }

  @Test
  void theTerminalAndTheJsonSayWhatCanBeClaimed() throws IOException {
    Draft project =
        period("year,saved,allowed,ER_estimate\n2012,200,no,150\n2013,300,yes,250")
            .set("opening_deficit", 150);
    assertThat(run("", project).out())
        .containsIgnoringWhitespaces(
            "total 500 350 150 ER includes years that are not creditable",
            "Monitoring period 2: 2012-01-01 to 2013-12-31, 731 days.",
            "The opening deficit is 150 tCO2e, and the closing deficit is 0 tCO2e.",
            "can be claimed are 150 tCO2e",
            "ER is 25.0% above it.");
    JsonNode json = run("", project, "--json").json();
    assertThat(json.at("/years/2012/claimable").asInt(-1)).isZero();
    assertThat(json.at("/totals/claimable").asInt()).isEqualTo(150);
    assertThat(json.at("/annual_average/claimable").asInt()).isEqualTo(75);
    assertThat(json.at("/years/2013/ER_estimate_covered").asInt()).isEqualTo(250);
  }

  @Test
  void theSummaryFollowsEditsInLibreOffice() throws Exception {
    Path plain =
        Sheets.export(
            estimate(
                    "year,start,saved,allowed\n"
                        + "2012,2012-07-02,100,yes\n"
                        + "2013,,200,yes\n"
                        + "2014,,-80,yes")
                .run(),
            folder.resolve("estimate.xlsx"));
    Path oneYear =
        Sheets.export(
            period("year,end,saved,allowed,ER_estimate\n2013,2013-03-14,50,no,200")
                .set("opening_deficit", 80)
                .run(),
            folder.resolve("one.xlsx"));
    Sheets.assertRecalculateTheSame(List.of(plain, oneYear), folder);
    try (XSSFWorkbook book = Sheets.open(plain)) {
      assertThat(texts(book))
          .contains("annual average", "first day")
          .doesNotContain("claimable", "closing deficit", "estimated ER");
    }
    Path edited =
        Sheets.edit(
            plain,
            folder.resolve("edited.xlsx"),
            book -> {
              Sheets.parameter(book, "monitoring_period").setCellValue(1);
              Sheets.parameter(book, "opening_deficit").setCellValue(5);
              Sheets.input(book, "years", 1, "allowed").setCellValue("no");
              for (int row = 0; row < 3; row++) {
                Sheets.input(book, "years", row, "ER_estimate").setCellValue(80);
              }
            });
    try (XSSFWorkbook book =
        Sheets.open(LibreOffice.recalculateCells(List.of(edited), folder).get(0))) {
      Sheet summary = book.getSheet("Summary");
      assertThat(below(summary, "credits")).containsExactly(95.0, 120.0, 0.0, 215.0);
      assertThat(below(summary, "claimable")).containsExactly(15.0, 0.0, 0.0, 15.0);
      // 2 July leaves half of a leap year.
      assertThat(below(summary, "ER_estimate_covered")).containsExactly(40.0, 80.0, 80.0, 200.0);
      assertThat(beside(summary, "monitoring period")).isEqualTo(1);
      assertThat(beside(summary, "opening deficit")).isEqualTo(5);
      assertThat(beside(summary, "closing deficit")).isZero();
      assertThat(beside(summary, "days covered")).isEqualTo(183 + 730);
      assertThat(beside(summary, "annual average"))
          .isCloseTo(220 / (2 + 183 / 365.0), within(1e-9));
      assertThat(beside(summary, "difference")).isCloseTo(0.1, within(1e-9));
      assertThat(texts(book))
          .anyMatch(text -> text.startsWith("above_estimate"))
          .doesNotContain(Sheets.ERROR);
    }
  }

  @Test
  void aWorkbookOfTheFirstReleaseKeepsItsLinkToTheAverage() throws IOException {
    Path released = Path.of("src/test/resources/released/0.1.0/result.xlsx");
    Path linked =
        Sheets.edit(
            released,
            folder.resolve("linked.xlsx"),
            book -> {
              int row = Sheets.find(book.getSheet("Summary"), "average of the years").getRowIndex();
              book.createSheet("Mine")
                  .createRow(0)
                  .createCell(0)
                  .setCellFormula("Summary!E" + (row + 1));
              book.getSheet("Summary")
                  .getRow(row + 5)
                  .createCell(12)
                  .setCellValue("Beside the chart");
            });
    Cli audit = Cli.run("audit", linked);
    assertThat(audit.status()).as(audit.toString()).isZero();
    Path rebuilt = folder.resolve("rebuilt.xlsx");
    assertThat(Cli.run("regenerate", linked, "-o", rebuilt).out()).doesNotContain("Not kept");
    try (XSSFWorkbook book = Sheets.open(rebuilt)) {
      int row = Sheets.find(book.getSheet("Summary"), "annual average").getRowIndex();
      assertThat(book.getSheet("Mine").getRow(0).getCell(0).getCellFormula())
          .isEqualTo("Summary!E" + (row + 1));
      assertThat(texts(book)).contains("Beside the chart");
    }
  }

  @Test
  void aValuePastedOverTheClosingDeficitIsFound() throws IOException {
    Path book = folder.resolve("result.xlsx");
    run("", period(BAD_LAST_YEAR).set("opening_deficit", 130), "-o", book);
    Object[] own = {"--formulas", folder.resolve("formulas")};
    assertThat(Cli.run("audit", book, own[0], own[1]).status()).isZero();
    Path pasted =
        Sheets.edit(
            book,
            folder.resolve("pasted.xlsx"),
            edited -> {
              Cell label = Sheets.find(edited.getSheet("Summary"), "closing deficit");
              Cell value = label.getRow().getCell(label.getColumnIndex() + 1);
              value.removeFormula();
              value.setCellValue(0);
            });
    assertThat(Cli.run("run", pasted, own[0], own[1]).out())
        .containsIgnoringWhitespaces("(closing_deficit) has no formula");
    assertThat(Cli.run("audit", pasted, own[0], own[1]).out())
        .containsIgnoringWhitespaces("has a value pasted over");
  }

  private static List<String> texts(XSSFWorkbook book) {
    List<String> texts = new ArrayList<>();
    book.getSheet("Summary")
        .forEach(row -> row.forEach(cell -> texts.add(Sheets.value(cell).toString())));
    return texts;
  }

  private static List<Object> below(Sheet sheet, String heading) {
    Cell header = Sheets.find(sheet, heading);
    return IntStream.rangeClosed(1, 4)
        .mapToObj(
            down ->
                Sheets.value(
                    sheet.getRow(header.getRowIndex() + down).getCell(header.getColumnIndex())))
        .toList();
  }

  private static double beside(Sheet sheet, String label) {
    Cell cell = Sheets.find(sheet, label);
    return (Double) Sheets.value(cell.getRow().getCell(cell.getColumnIndex() + 1));
  }

  /** Runs the project with the methodology, and more entries, as a file of the user's. */
  private Cli run(String more, Draft project, Object... options) throws IOException {
    Path formulas = Files.createDirectories(folder.resolve("formulas"));
    Files.writeString(
        formulas.resolve("TEST-1.cdm"),
        "methodology TEST version 1 \"A test\"\n" + FORMULAS + more);
    Path file = Files.writeString(folder.resolve("project.json"), project.json());
    List<Object> words = new ArrayList<>(List.of("run", file, "--formulas", formulas));
    words.addAll(List.of(options));
    return Cli.run(words.toArray());
  }
}
