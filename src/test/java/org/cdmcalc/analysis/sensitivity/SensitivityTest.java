package org.cdmcalc.analysis.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Evaluation;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.project.Rows;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The expected figures are hand arithmetic on a linear model, or closed forms of the normal curve.
 */
class SensitivityTest {
  private static final double Z = 1.959964;
  private static final String LINEAR =
      """
      uses years, uncertainties, fuel
      results ER
      input a[year] : tCO2e, at least 0 "A"
      input b : tCO2e "B"
      input c : tCO2e "C" default 50 tCO2e source "Made up"
      input share : fraction "Share"
      input IPCC_fuel : one of ipcc_fuels "Fuel"
      input EF : kgCO2/TJ "EF" default ipcc_fuels[IPCC_fuel].EF_CO2_upper source "IPCC"
      formula ER[year] : tCO2e "ER" = 2 * a - b - (if given(c) then 0 else c)
      formula worthwhile : yes/no "Worthwhile" = sum(ER over years) > 1000 tCO2e
      formula twice : kgCO2/TJ "Twice" = EF + ipcc_fuels[IPCC_fuel].EF_CO2_lower
      formula cautious : kgCO2/TJ "Cautious"
        = ipcc_fuels["Natural Gas"].EF_CO2_lower + ipcc_fuels["Crude Oil"].EF_CO2_lower
      formula kept : tCO2e "Kept" = b * share
      formula stepped : tCO2e "Stepped" = if share > 0.5 then b else -b
      formula root : number "Root" = (share - 0.9) ^ 0.5
      """;

  @TempDir Path scratch;

  /** ER is 450 and 850. */
  private final Draft project =
      Draft.ofFormulas(LINEAR)
          .set("b", 300)
          .set("share", 0.95)
          .rows("years", "year, a\n2012, 400\n2013, 600");

  @Test
  void ranksTheInputsAndVariesADefaultWithoutGivingIt() throws IOException {
    assertThat(swings(run().json()))
        .containsExactly("a 1100 1500 400", "b 1360 1240 120", "c 1310 1290 20");
  }

  @Test
  void takesStatedRangesAndOneYear() throws IOException {
    assertThat(
            swings(
                run("--range", "-5%..+20%", "--vary", "b=0..1000", "--vary", "a[2012]=50%").json()))
        .containsExactly(
            "b 1900 -100 2000",
            "a[2012] 900 1700 800",
            "a, other rows 1240 1540 300",
            "c 1305 1280 25");
    assertThat(swings(run("--result", "ER[2013]").json())).first().isEqualTo("a 730 970 240");
  }

  @Test
  void stopsAtAnInputsLimitAndSaysSo() throws IOException {
    JsonNode json = run("--result", "kept").json();
    assertThat(swings(json)).contains("share 256.5 300 43.5");
    assertThat(json.get("notes").toString()).contains("short of the range: share");
  }

  @Test
  void findsBreakEvenValues() throws IOException {
    JsonNode found =
        run("--solve", "b", "--solve", "a", "--solve", "share").json().get("break_even");
    assertThat(found.at("/0/values/0/value").asDouble()).isCloseTo(950, within(1e-9));
    assertThat(found.at("/1/change").asDouble()).isCloseTo(-0.65, within(1e-12));
    assertThat(found.at("/1/values/1/value").asDouble()).isCloseTo(210, within(1e-9));
    assertThat(found.at("/2/found").asBoolean(true)).isFalse();
    assertThat(breakEven("--solve", "b", "--target", "3000")).isCloseTo(-550, within(1e-9));
    assertThat(breakEven("--result", "worthwhile", "--solve", "b")).isCloseTo(450, within(1e-9));
    assertThat(
            run("--solve", "a", "--target", "-701")
                .json()
                .at("/break_even/0/found")
                .asBoolean(true))
        .isFalse();
    project.set("b", 0);
    assertThat(breakEven("--solve", "b")).isCloseTo(950, within(1e-9));
  }

  @Test
  void saysWhenTheFigureJumpsPastTheTarget() {
    var request = new Request("stepped", "10%", List.of(), List.of("share"), "", List.of(), 100, 1);
    assertThat(new SensitivityText(Sensitivity.of(project.run(), request)).breakEvens())
        .containsExactly(
            "stepped jumps past 0 to -300 tCO2e when share changes by -47.3684%, to 0.5.");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theIntervalOfALinearCaseIsTheAnalyticOne(int seed) throws IOException {
    project.rows("uncertainties", "input, uncertainty\na, 4%\nb, 50%");
    // The half-widths are 4% of 2 x 1000 and, in place of the table's, 10% of 2 x 300: 80 and 60.
    JsonNode run = run("--uncertainty", "b=10%", "--seed", "" + seed).json().get("monte_carlo");
    double deviation = 100 / Z;
    // The standard error of the 2.5th percentile is sqrt(p q / n) over the density there.
    double error = Math.sqrt(0.025 * 0.975 / 10_000) / (0.058445 / deviation);
    assertThat(run.get("lower").asDouble()).isCloseTo(1200, within(3 * error));
    assertThat(run.get("upper").asDouble()).isCloseTo(1400, within(3 * error));
    assertThat(run.get("mean").asDouble()).isCloseTo(1300, within(3 * deviation / 100));
    assertThat(run.get("standard_deviation").asDouble())
        .isCloseTo(deviation, within(3 * deviation / Math.sqrt(20_000)));
    assertThat(run.at("/contributors/0/input").asText()).isEqualTo("a");
    assertThat(run.at("/contributors/0/share").asDouble()).isCloseTo(0.64, within(0.025));
  }

  @Test
  void theSameSeedGivesTheSameFigures() throws IOException {
    String first = run("--uncertainty", "b=10%", "--seed", "7").out();
    assertThat(run("--uncertainty", "b=10%", "--seed", "7").out()).isEqualTo(first);
    assertThat(
            run("--uncertainty", "b=10%", "--seed", "8").json().at("/monte_carlo/lower").asText())
        .isNotEmpty()
        .isNotIn(first.split("[\\s,]+"));
  }

  @Test
  void itSaysWhyAClaimOnConservativeLimitsLiesBelowItsInterval() throws IOException {
    // Two independent draws are both at their lower limits far less often than once in 40.
    assertThat(run("--result", "cautious").json().get("notes").toString())
        .contains("can lie below the interval", "conservative limit");
    Cli text =
        Cli.run(
            "--formulas",
            scratch,
            "sensitivity",
            scratch.resolve("project.json"),
            "--result",
            "cautious");
    assertThat(Words.tidy(text.out()))
        .contains("lies below this interval, since the claim takes conservative limits");
    assertThat(run("--uncertainty", "b=10%").out()).doesNotContain("claim");
  }

  @Test
  void aPublishedValueIsDrawnOnceBetweenItsLimits() throws IOException {
    // IPCC 2006 has 56,100 kgCO2/TJ for natural gas, with limits of 54,300 and 58,300.
    project.set("IPCC_fuel", "Natural Gas");
    JsonNode run = run("--result", "twice").json().get("monte_carlo");
    assertThat(run.get("lower").asDouble()).isCloseTo(2 * 54_300, within(200.0));
    assertThat(run.get("median").asDouble()).isCloseTo(2 * 56_100, within(100.0));
    assertThat(run.get("upper").asDouble()).isCloseTo(2 * 58_300, within(200.0));
    assertThat(
            run("--result", "EF", "--uncertainty", "EF=1%")
                .json()
                .at("/monte_carlo/contributors")
                .findValuesAsText("input"))
        .containsExactly("EF");
    project.set("EF", 56_000);
    assertThat(run("--result", "EF").json().has("monte_carlo")).isFalse();
  }

  @Test
  void countsHowOftenAVerdictHoldsAndHowOftenThereIsNoValue() throws IOException {
    // Each turns just where the input reaches one end of its 95% interval.
    assertThat(
            run("--result", "worthwhile", "--uncertainty", "b=50%")
                .json()
                .at("/monte_carlo/unchanged")
                .asDouble())
        .isCloseTo(0.975, within(0.005));
    JsonNode json = run("--result", "root", "--uncertainty", "share=0.9..0.96").json();
    assertThat(json.at("/monte_carlo/draws_without_value").asInt()).isBetween(200, 300);
    assertThat(json.at("/ranking/0/at_low").isNull()).isTrue();
    assertThat(json.get("notes").toString()).contains("had no value");
  }

  @Test
  void reportsEveryFaultAndWritesNothing() throws IOException {
    project.rows("uncertainties", "input, lower, upper\nb, 1, 2");
    Path output = scratch.resolve("out.xlsx");
    Cli run =
        run(
            "--range",
            "10",
            "--vary",
            "shares=5%",
            "--vary",
            "share=0.5..2",
            "--vary",
            "a[2020]=1%",
            "--solve",
            "year",
            "--solve",
            "EF",
            "--target",
            "1,5",
            "--draws",
            "5",
            "--uncertainty",
            "a=1%",
            "--uncertainty",
            "a[2012]=2%",
            "--uncertainty",
            "c",
            "-o",
            output.toString());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains(
            "is not a range",
            "Did you mean share",
            "share must be",
            "No row matches a[2020]",
            "need not be whole",
            "EF has no value",
            "is not a number",
            "--draws",
            "two uncertainties",
            "as in c=5%",
            "does not take in the value of b");
    assertThat(output).doesNotExist();
  }

  /** A change that failed to reach some formula would show as a difference from a fresh run. */
  @Test
  void everySwingOfAnExampleIsThatOfAFreshEvaluation() {
    Result result = Engine.run(Intake.open(Draft.CATALOGUE, Path.of("examples/AM0107-made-up")));
    Variable reductions = result.methodology().find("ER").get(0);
    List<Swing> swings =
        Sensitivity.of(result, new Request("", "60%", List.of(), List.of(), "", List.of(), 100, 1))
            .swings();
    assertThat(swings).hasSizeGreaterThan(40);
    for (Swing swing : swings) {
      SelectedRows input = swing.input();
      Rows rows = result.project().rows(input.variable().table());
      var fresh =
          new Evaluation(
              result
                  .project()
                  .with(
                      input.variable(),
                      row ->
                          input.rows().contains(row)
                              ? (Object)
                                  input.limited(1.6 * input.number(input.rows().indexOf(row)))
                              : rows.given(input.variable(), row)));
      assertThat((Double) swing.atHigh())
          .as(input.name())
          .isCloseTo(
              IntStream.range(0, 3).mapToDouble(row -> fresh.number(reductions, row)).sum(),
              within(1e-6));
    }
  }

  @Test
  void theWorkbookHasATornadoThatReadsItsTable() throws Exception {
    Path output = scratch.resolve("out.xlsx");
    assertThat(run("--uncertainty", "b=10%", "-o", output.toString()).status()).isZero();
    try (XSSFWorkbook book = Sheets.open(output)) {
      var sheet = book.getSheet("Sensitivity");
      int row = Sheets.find(sheet, "a").getRowIndex() + 1;
      assertThat(Sheets.value(sheet.getRow(row - 1).getCell(4))).isEqualTo(-200.0);
      assertThat(sheet.getDrawingPatriarch().getCharts().get(0).getCTChart().xmlText())
          .contains(
              "barDir val=\"bar\"",
              "overlap val=\"100\"",
              "Sensitivity!$E$" + row + ":$E$" + (row + 2));
    }
    Sheets.assertRecalculateTheSame(List.of(output), scratch);
  }

  @Test
  void theReportEndsWithTheTornado() throws IOException {
    Path page = scratch.resolve("out.html");
    assertThat(run("--solve", "b", "-o", page.toString()).status()).isZero();
    assertThat(Files.readString(page))
        .containsSubsequence(
            "Summary",
            "Sensitivity",
            "<svg",
            "change at the low end, a: -200",
            "+216.667%, to 950 tCO2e");
    assertThat(run("-o", scratch.resolve("out.pdf").toString()).err()).contains("must end in");
  }

  private double breakEven(String... options) throws IOException {
    return run(options).json().at("/break_even/0/values/0/value").asDouble(Double.NaN);
  }

  private Cli run(String... options) throws IOException {
    Files.writeString(
        scratch.resolve("test.cdm"), "methodology TEST version 1 \"A test\"\n" + LINEAR);
    Path file = Files.writeString(scratch.resolve("project.json"), project.json());
    return Cli.run(
        Stream.concat(
                Stream.of("--formulas", scratch, "sensitivity", file, "--json"), Stream.of(options))
            .toArray());
  }

  private static List<String> swings(JsonNode json) {
    return json.get("ranking")
        .valueStream()
        .map(
            swing ->
                swing.get("input").asText()
                    + Stream.of("at_low", "at_high", "swing")
                        .map(
                            field ->
                                " " + Numbers.plain(Numbers.round(swing.get(field).asDouble(), 10)))
                        .collect(Collectors.joining()))
        .toList();
  }
}
