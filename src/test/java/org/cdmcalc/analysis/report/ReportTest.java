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
        monitored "By meter."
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
        .toList();
  }

  private static String words(Document document) {
    return HtmlPage.of(document).replaceAll("<[^>]*>", "").replace('\u00A0', ' ');
  }

  @Test
  void hasTheSummaryTheChecksTheDataAndTheReadings() {
    Document report = Report.of(result(), null);
    assertThat(tableRows(report))
        .containsSequence("2020|40|pass", "2021|120|NOT CREDITABLE", "Total|160|")
        .contains(
            "2020, <b>x</b>|20|yes|EG > 10 MWh",
            "Value applied|0.5 tCO2/MWh",
            "Source of data|Default: A table",
            "Source of data|Log 7\nNo source stated.",
            "Measurement|By meter.",
            "ER|Our reading.",
            "Methodology|TEST 1: A test");
    assertThat(words(report))
        .contains("fail in 2021", "Failed checks: modest")
        .doesNotContain("nothing needs");
  }

  @Test
  void putsTheChosenYearsValuesIntoTheEquations() {
    assertThat(words(Report.of(result(), null)))
        .contains("ER[2020]=20 MWh×0.5 tCO2/MWh0.25=40 tCO2e");
    assertThat(words(Report.of(result(), 2021)))
        .contains("ER[2021]=60 MWh×0.5 tCO2/MWh0.25=120 tCO2e");
    assertThatThrownBy(() -> Report.of(result(), 1999)).hasMessageContaining("no year 1999");
  }

  @Test
  void thePageLoadsNothingAndTextStaysText() {
    assertThat(HtmlPage.of(Report.of(result(), null)))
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
        Report.of(result(), null).plus(List.of(new Block.Heading(1, "Sensitivity"), tornado));
    assertThat(HtmlPage.of(report)).contains("<title>down, &lt;b&gt;x&lt;/b&gt;: -3</title>");
    Path file = folder.resolve("r.docx");
    OutputFiles.write(file, DocumentFiles.content(report, file));
    try (var word = new XWPFDocument(Files.newInputStream(file))) {
      assertThat(word.getTables())
          .anyMatch(table -> table.getText().contains("2020\t<b>x</b>\t20"));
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
    assertThat(tableRows(Report.of(result, null))).contains("x|Its double|8");
  }

  @Test
  void everyExampleHasAReportWithItsResults() throws IOException {
    for (Path example : Cases.examples()) {
      Result result = Engine.run(Intake.open(Draft.CATALOGUE, example));
      assertThat(words(Report.of(result, null)))
          .contains(
              result.methodology().results().stream()
                  .map(Variable::description)
                  .map(Markup::escape)
                  .toList());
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
        .contains(">" + Numbers.readable(total) + "</td>");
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
    OutputFiles.write(file, DocumentFiles.content(Report.of(result, null), file));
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
