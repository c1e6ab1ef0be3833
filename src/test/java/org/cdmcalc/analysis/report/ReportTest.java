package org.cdmcalc.analysis.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.poi.xwpf.usermodel.XWPFDocument;
import org.cdmcalc.catalogue.Variable;
import org.cdmcalc.engine.Engine;
import org.cdmcalc.engine.Intake;
import org.cdmcalc.engine.Result;
import org.cdmcalc.jobs.DocumentFiles;
import org.cdmcalc.render.document.Block;
import org.cdmcalc.render.document.Document;
import org.cdmcalc.render.document.HtmlPage;
import org.cdmcalc.render.document.Prose;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.LibreOffice;
import org.cdmcalc.testing.Needs;
import org.cdmcalc.text.Markup;
import org.cdmcalc.text.Numbers;
import org.cdmcalc.text.OutputFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String FORMULAS =
      """
      uses years
      results ER
      key plant : text
        "A plant"
      table plants[year, plant] within years
        "The plants"
      input EG[plants] : MWh
        "Output"
        monitored "By meter. QA/QC: compare with invoices."
      input EF : tCO2/MWh
        "Factor"
        default 0.5 tCO2/MWh
        source "A table"
      input eta : fraction
        "Efficiency"
      formula large[plants] : yes/no
        "Whether it is large"
        = EG > 10 MWh
      formula ER[year] : tCO2e, equation 4
        "Emission reductions"
        = sum(EG over plants where large) * EF / eta
        note "Our reading."
      formula idle : number
        "A formula that nothing needs"
        = 1 + 1
      check modest[year]
        "ER stays under 100 t"
        = ER < 100 tCO2e
      """;

  @TempDir Path folder;

  /** ER is 20 * 0.5 / 0.25 = 40 t in 2020, and 120 t in 2021. */
  private static Result result() {
    return Draft.ofFormulas(FORMULAS)
        .set("project", "</title><script>alert(1)</script> \u0007")
        .set("eta", 0.25)
        .rows("years", "year\n2020\n2021")
        .rows(
            "plants",
            "year, plant, EG, source\n2020, <b>x</b>, 20, Log 7\n2020, B, 5,\n2021, B, 60,")
        .run();
  }

  private static List<String> tableRows(Document document) {
    return document.blocks().stream()
        .flatMap(block -> block instanceof Block.Grid grid ? grid.rows().stream() : Stream.empty())
        .map(row -> row.stream().map(Prose::text).collect(Collectors.joining("|")))
        // The tests' own catalogue gives every year a warning.
        .map(row -> row.replaceFirst("\\n\\d warnings?", ""))
        .toList();
  }

  private static String words(Document document) {
    return HtmlPage.of(document).replaceAll("<[^>]*>", "").replace('\u00A0', ' ');
  }

  private static List<String> sections(Document document) {
    return document.blocks().stream()
        .flatMap(
            block ->
                block instanceof Block.Heading heading && heading.level() == 1
                    ? Stream.of(heading.text())
                    : Stream.empty())
        .toList();
  }

  @Test
  void setsFixedParametersApartFromMonitoredOnes() {
    Document report = Report.of(result(), null, false);
    assertThat(tableRows(report))
        .containsSubsequence(
            "Methodology|TEST, version 1: A test",
            "EF\nFactor|0.5|tCO2/MWh|Default: A table|Emission reductions",
            "η\nEfficiency|0.25|–|Not stated|Emission reductions",
            "EG\nOutput|Table\u00A03|MWh|<b>x</b>: Log 7\nB: Not stated|Emission reductions",
            "Frequency and method|By meter.",
            "QA/QC|Compare with invoices.",
            "<b>x</b>|20|",
            "B|5|60",
            "2020|40",
            "2021\nNot creditable|120",
            "Total|160",
            "Equation 4: Emission reductions|Our reading.");
    assertThat(words(report))
        .containsSubsequence(
            "fixed ex ante", "Factor", "parameters monitored", "Output", "Not met in 2021")
        .doesNotContain("nothing needs");
  }

  @Test
  void putsEachYearsValuesIntoTheEquationsOrTheChosenYears() {
    String first = "2020:  20 MWh × 0.5 tCO2/MWh ÷ 0.25 = 40 tCO2e";
    String second = "2021:  60 MWh × 0.5 tCO2/MWh ÷ 0.25 = 120 tCO2e";
    assertThat(words(Report.of(result(), null, false)))
        .contains(first, second, "Counted: &lt;b&gt;x");
    assertThat(words(Report.of(result(), 2021, false))).contains(second).doesNotContain(first);
    assertThatThrownBy(() -> Report.of(result(), 1999, false)).hasMessageContaining("no year 1999");
  }

  @Test
  void theFullReportAddsWhyEachRowWasTaken() {
    String why = "2020, <b>x</b>|20|yes|EG > 10 MWh";
    assertThat(tableRows(Report.of(result(), null, false))).doesNotContain(why);
    assertThat(tableRows(Report.of(result(), null, true))).contains(why);
  }

  @Test
  void showsEachBranchThatWasTakenWithItsReasonAndNoOther() {
    Result result =
        Draft.ofFormulas(
                """
                uses years
                results x
                input a[year] : number "A value"
                input untaken : number "Another"
                formula x[year] : number, equation 1 "The result"
                  = if a > 100 then a * untaken else if a > 5 then a / (a - 2) else 0
                """)
            .rows("years", "year, a\n2020, 4\n2021, 10")
            .run();
    assertThat(words(Report.of(result, null, false)))
        .contains(
            "2020:  xy = 0",
            "ay (4) is not above 5.",
            "2021:  10 ÷ (10 − 2) = 1.25",
            "ay (10) is above 5.")
        .doesNotContain("untaken");
  }

  @Test
  void saysWhyACaseAppliesAndGivesAClientNoFormulaOrAdvice() {
    Result result =
        Draft.ofFormulas(
                """
                uses years
                results x
                input a[year] : number "The load"
                formula load_share[year] : fraction "Share of the load" = a / 80
                formula size[year] : one of "a", "b" "Which size" = if a > 5 then "a" else "b"
                formula x[year] : number "The result" = if size = "a" then 2 * a else a
                  note "The text is silent.[[ To be sure, give a.]] It is doubled. Use of it is rare."
                warning small[year] "The load is high[[. If that is so, give it again]]"
                  = load_share <= 1%
                """)
            .rows("years", "year, a\n2020, 10")
            .run();
    assertThat(words(Report.of(result, null, false)))
        .contains(
            "Case (a) applies, because ay (10) is above 5.",
            "In 2020: The load is high. Share of the load: 12.5%.",
            "The text is silent. It is doubled. Use of it is rare.");
    assertThat(words(Report.of(result, null, true)))
        .contains("This branch applies, because the size is “a”.")
        .doesNotContain(" holds", "To be sure", "[[");
    assertThat(result.warnings().texts())
        .contains(
            "small is not met (2020). The load is high. If that is so, give it again. Here"
                + " load_share is 0.125.");
  }

  @Test
  void keepsAUsersOwnWordsWholeAndLeavesOutTheCellsOfAGuard() {
    Result result =
        Draft.ofFormulas(
                """
                results x
                key plant : text "A plant"
                table plants[plant] "The plants"
                input a[plants] : number "The load"
                formula x : number "The result" = sum(a over plants)
                guard modest[plants] "The load should be modest"
                  test a, usual up to 5
                  cause "Ask the operator"
                  source "None"
                """)
            .rows("plants", "plant, a\nNo. 1. Set B (old), 7")
            .run();
    assertThat(tableRows(Report.of(result, null, false)))
        .anyMatch(
            row ->
                row.startsWith(
                    "For No. 1. Set B (old): The load should be modest. Here a is 7, but"))
        .noneMatch(row -> row.contains("Ask the operator"));
    assertThat(result.warnings().texts())
        .anyMatch(text -> text.contains("a is 7 (") && text.endsWith("Ask the operator."));
  }

  /** Of 100 t brought in, 2020 makes good 30 t. The 50 t of 2021 are not creditable. */
  @Test
  void givesTheDeficitWithoutAYearThatIsNotCreditable() {
    Result result =
        Draft.ofFormulas(
                "uses credits\nresults ER, credits\ncheck low[year] \"Low\" = ER < 40 tCO2e")
            .set("monitoring_period", 2)
            .set("opening_deficit", 100)
            .rows("years", "year, ER\n2020, 30\n2021, 50")
            .run();
    assertThat(words(Report.of(result, null, false)))
        .contains("A deficit of 20 tCO2e is carried", "the deficit to carry would be 70 tCO2e");
  }

  /** ER is -30, 100 and -20 t. With 10 t brought in, 2021 has 60 t, less the 20 t of 2022. */
  @Test
  void aMonitoringPeriodShowsItsDeficitsAndItsEstimate() {
    Draft draft =
        Draft.ofFormulas("uses credits\nresults ER, credits")
            .set("opening_deficit", 10)
            .rows("years", "year, ER, ER_estimate\n2020, -30, 10\n2021, 100, 10\n2022, -20, 20")
            .rows("explanations", "warning, explanation\nabove_estimate, A dry year");
    assertThat(sections(Report.of(draft.run(), null, false)))
        .anyMatch(title -> title.endsWith("Summary of the estimate"));
    Document report = Report.of(draft.set("monitoring_period", 2).run(), null, false);
    assertThat(tableRows(report))
        .containsSequence(
            "2020|-30|10|40|0|0", "2021|100|40|0|20|40", "2022|-20|0|20|0|0", "Total|50|||20|40")
        .contains("2021|10|100|+90|+900.0%", "Total|40|50|+10|+25.0%");
    assertThat(words(report))
        .contains("25.0% above the estimate of 40 tCO2e", "Reason for the increase: A dry year");
  }

  /** The reading of 620 MWh has 31 of its 62 days in each year, and 1% comes off February. */
  @Test
  void listsTheMonthsWithWhatIsUnusualAboutThem() {
    Result result =
        Draft.ofFormulas(
                """
                uses years
                results E
                input EG[year] : MWh, earns credits "Output"
                formula E[year] : MWh "Its double" = 2 * EG
                """)
            .rows("years", "year, start, end\n2020, 2020-12-01,\n2021,, 2021-03-31")
            .rows(
                "monthly",
                "start, end, EG\n2020-12-01, 2021-01-31, 620\n2021-02-01, 2021-02-28, 200")
            .rows(
                "meter_logs",
                "symbol, late, error, conservative\nEG, 2021-02-01..2021-02-28, 1%, lower")
            .run();
    assertThat(
            tableRows(Report.of(result, null, false)).stream()
                .map(row -> row.replace('\u00A0', ' ')))
        .containsSequence(
            "December 2020|†310",
            "Vintage 2020|310",
            "January 2021|†310",
            "February 2021|‡200",
            "March 2021|no value",
            "Late calibration|-2",
            "Vintage 2021|508");
  }

  @Test
  void theExamplesSecondPeriodHasAtMostTenPagesInWordsFormat() throws Exception {
    Path toText = Needs.program("pdftotext");
    Path file = folder.resolve("r.docx");
    assertThat(Cli.run("report", "examples/monitoring/period-2", "-o", file).status()).isZero();
    run(toText.toString(), "-layout", LibreOffice.saveAs(file, "pdf", folder).toString(), "r.txt");
    String text = Files.readString(folder.resolve("r.txt"));
    Needs.require(text.contains("∑"), "LibreOffice Math");
    List<String> pages = List.of(text.split("\f"));
    assertThat(pages).hasSizeLessThanOrEqualTo(10);
    assertThat(text)
        .containsSubsequence(
            "fixed ex ante",
            "parameters monitored",
            "Monthly data",
            "Calculation of",
            "Summary by vintage",
            "Comparison with",
            "Warnings and their");
    for (int page = 1; page <= pages.size(); page++) {
      List<String> lines =
          pages.get(page - 1).strip().lines().filter(line -> !line.isBlank()).toList();
      assertThat(lines.get(lines.size() - 1)).endsWith("Page " + page + " of " + pages.size());
      assertThat(lines.get(lines.size() - 2).strip())
          .as("a heading at the foot of page " + page)
          .doesNotMatch("(\\d\\.\\d? [A-Z]|Table \\d+\\. |Annex: |Equations? \\d+:).*");
    }
  }

  @Test
  void thePageLoadsNothingAndTextStaysText() {
    assertThat(HtmlPage.of(Report.of(result(), null, false)))
        .contains("&lt;b&gt;x&lt;/b&gt;", "<math", "<svg")
        .doesNotContain("<b>", "<script", "src=", "url(", "<link", "\u0007");
  }

  @Test
  void wordGetsItsOwnEquationsAndChartsAndACallersSection() throws IOException {
    var tornado =
        new Block.BarChart(
            "Swing",
            "t",
            List.of("<b>x</b>", "b"),
            List.of(
                new Block.BarChart.Series("down", List.of(-3.0, 1.0)),
                new Block.BarChart.Series("up", List.of(4.0, -1.0))),
            true);
    Document report =
        Report.of(result(), null, true).plus(List.of(new Block.Heading(1, "Sensitivity"), tornado));
    assertThat(HtmlPage.of(report)).contains("<title>down, &lt;b&gt;x&lt;/b&gt;: -3</title>");
    Path file = folder.resolve("r.docx");
    OutputFiles.write(file, DocumentFiles.content(report, file));
    try (var word = new XWPFDocument(Files.newInputStream(file))) {
      assertThat(word.getTables()).anyMatch(table -> table.getText().contains("<b>x</b>\t20"));
      assertThat(word.getParagraphs())
          .anyMatch(
              line -> line.getText().equals("Sensitivity") && line.getStyle().equals("Heading1"));
      assertThat(word.getCharts()).hasSize(2);
    }
    assertThat(part(file, "word/document.xml")).contains("<m:oMath>", "<m:f>", "<m:nary>");
    assertThat(part(file, "word/charts/chart1.xml"))
        .contains("<c:v>40.0</c:v>", "<c:v>120.0</c:v>");
    assertThat(part(file, "word/charts/chart2.xml"))
        .contains("<c:overlap val=\"100\"/>", "<c:barDir val=\"bar\"/>");
  }

  private static String part(Path file, String name) throws IOException {
    try (var zip = new ZipFile(file.toFile())) {
      return new String(
          zip.getInputStream(zip.getEntry(name)).readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  void worksWithoutYears() {
    Result result =
        Draft.ofFormulas(
                "results x\n"
                    + "input a : number \"A value\"\n"
                    + "formula x : number \"Its double\" = 2 * a")
            .set("a", 4)
            .run();
    assertThat(tableRows(Report.of(result, null, false))).contains("Its double|8");
  }

  @Test
  void everyExampleHasAReportWithItsResults() throws IOException {
    for (Path example : Cases.examples()) {
      Result result = Engine.run(Intake.open(Draft.CATALOGUE, example));
      assertThat(words(Report.of(result, null, false)))
          .contains(
              result.methodology().results().stream()
                  .map(Variable::description)
                  .map(Markup::escape)
                  .toList())
          .doesNotContain(" holds (", "does not hold", "given(", "[years:")
          .doesNotContainPattern("[\\s/\\d]u\\b");
    }
  }

  @Test
  void writesAllOrNothingAndNeverOverTheInput() throws IOException {
    Path project = Files.copy(Path.of("examples/AM0107-made-up.xlsx"), folder.resolve("p.xlsx"));
    Path page = folder.resolve("r.html");
    for (Path bad : List.of(project, folder.resolve("r.pdf"), folder.resolve("no/r.docx"))) {
      assertThat(Cli.run("report", project, "-o", page, "-o", bad).status()).isEqualTo(2);
      assertThat(page).doesNotExist();
    }
    Path book = folder.resolve("r.xlsx");
    assertThat(Cli.run("report", project, "-o", page, "-o", book).status()).isZero();
    double total = Cli.run("run", book, "--json").json().at("/totals/ER").asDouble();
    assertThat(page)
        .content(StandardCharsets.UTF_8)
        .contains(">" + Numbers.readable(total) + "</strong></td>");
  }

  /** LibreOffice shows an inverted question mark for what it cannot typeset. */
  @Test
  void libreOfficeTypesetsTheEquations() throws Exception {
    Path toText = Needs.program("pdftotext");
    Path file = folder.resolve("r.docx");
    String awkward =
        "\ninput LE : tCO2e \"A name that is a command there\" default 0\n  source \"None\"";
    Result result =
        Draft.ofFormulas(FORMULAS.replace("EF / eta", "EF / eta - LE") + awkward)
            .set("eta", 0.25)
            .rows("years", "year\n2020")
            .rows("plants", "year, plant, EG\n2020, {\"<b>x</b>\"} # 1, 20")
            .run();
    OutputFiles.write(file, DocumentFiles.content(Report.of(result, null, true), file));
    run(toText.toString(), LibreOffice.saveAs(file, "pdf", folder).toString(), "r.txt");
    String text = Files.readString(folder.resolve("r.txt"));
    Needs.require(text.contains("∑"), "LibreOffice Math");
    assertThat(text).contains("{\"<b>x</b>\"} # 1", "×").doesNotContain("¿");
  }

  private void run(String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.waitFor()).isZero();
  }
}
