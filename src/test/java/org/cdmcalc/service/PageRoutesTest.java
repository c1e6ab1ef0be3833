package org.cdmcalc.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.service.JobRoutesTest.OIL;
import static org.cdmcalc.service.JobRoutesTest.parts;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.cdmcalc.jobs.Jobs;
import org.cdmcalc.jobs.ProjectSource;
import org.cdmcalc.project.read.JsonReader;
import org.cdmcalc.testing.Cases;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Served.Reply;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes that serve the page, beside their commands. */
class PageRoutesTest {
  private static final Path ESTIMATE = Path.of("examples/monitoring/estimate.xlsx");
  private static final Path FIRST = ESTIMATE.resolveSibling("period-1.xlsx");
  private static final Path SECOND = ESTIMATE.resolveSibling("period-2.xlsx");

  @TempDir static Path scratch;
  private static Served served;

  @BeforeAll
  static void start() throws IOException {
    served = Served.start(scratch);
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  private static Reply post(String route, Path file) throws Exception {
    return served.post("/page/" + route, Files.readAllBytes(file), "application/octet-stream");
  }

  private static Reply postAll(String route, Path... files) throws Exception {
    List<Object> sent = new ArrayList<>();
    for (Path file : files) {
      sent.add(Map.of("name", file.getFileName().toString(), "content", Files.readAllBytes(file)));
    }
    return served.post("/page/" + route, Served.JSON.writeValueAsString(Map.of("files", sent)));
  }

  private static void assertWrittenBy(Reply reply, Object... command) throws IOException {
    Path expected = Files.createTempDirectory(scratch, "").resolve("expected.xlsx");
    Cli run = Cli.run(Stream.concat(Stream.of(command), Stream.of("-o", expected)).toArray());
    assertThat(parts(fileOf(reply))).isEqualTo(parts(expected));
    String printed = (run.out() + run.err()).replaceAll("\\s+", " ");
    assertThat(reply.json().findValues("lines")).allMatch(lines -> printed.contains(words(lines)));
  }

  private static Path fileOf(Reply reply) throws IOException {
    assertThat(reply.status()).as(() -> reply.text()).isEqualTo(200);
    JsonNode file = reply.json().get("file");
    return Files.write(
        Files.createTempDirectory(scratch, "").resolve(file.get("name").asText()),
        file.get("content").binaryValue());
  }

  private static String words(JsonNode texts) {
    List<String> words = new ArrayList<>();
    texts.forEach(text -> words.add(text.asText()));
    return String.join(" ", words).replaceAll(" +", " ").strip();
  }

  @Test
  void thePageMayLoadNothingFromElsewhereAndMayNotBeFramed() throws Exception {
    Reply page = served.get("/");
    assertThat(page.text()).isEqualTo(Files.readString(Path.of("page/src/index.html")));
    assertThat(page.header("Content-Security-Policy"))
        .contains("default-src 'self';", "frame-ancestors 'none'")
        .doesNotContain("unsafe");
  }

  @Test
  void everyExampleIsListedAsWhatItIsAndHasFigures() throws Exception {
    JsonNode examples = served.get("/page/examples").json().get("examples");
    assertThat(examples.findValuesAsText("name"))
        .containsAll(Cases.examples().stream().map(file -> file.getFileName().toString()).toList());
    for (JsonNode example : examples) {
      byte[] workbook = served.get("/page/examples/" + example.get("name").asText()).bytes();
      JsonNode overview = served.post("/page/overview", workbook, Body.XLSX).json();
      assertThat(overview.get("figures")).isNotEmpty();
      assertThat(example.get("methodology").asText())
          .isEqualTo(overview.get("methodology").asText() + " " + overview.get("version").asText());
    }
  }

  @Test
  void theOverviewHasTheRunsNumbersAndKeysThatExplainThem() throws Exception {
    JsonNode years = Cli.run("run", FIRST, "--json").json().get("years");
    JsonNode overview = post("overview", FIRST).json();
    assertThat(overview.get("monitoring_period").asInt()).isEqualTo(1);
    assertThat(overview.get("last_day").asText()).isEqualTo("2016-03-31");
    JsonNode figure = overview.at("/figures/0");
    String symbol = figure.get("symbol").asText();
    assertThat(figure.get("values")).hasSize(2);
    for (JsonNode value : figure.get("values")) {
      String year = value.at("/keys/0").asText();
      assertThat(value.get("value")).isEqualTo(years.get(year).get(symbol));
      Reply explained =
          served.post(
              "/v1/explain?symbol=" + symbol + "&row=" + year,
              Files.readAllBytes(FIRST),
              Body.XLSX);
      assertThat(explained.json().at("/steps/0/value")).isEqualTo(value.get("value"));
    }
  }

  @Test
  void aBlankIsToldFromAValueThatIsWrong() throws Exception {
    JsonNode blank = served.post("/page/overview", OIL.replace("\"FC\": 7, ", "")).json();
    assertThat(blank.get("unfinished").asBoolean()).isTrue();
    assertThat(blank.at("/faults/0/message").asText()).contains("FC", "missing");
    JsonNode wrong = served.post("/page/overview", OIL.replace("7", "\"lots\"")).json();
    assertThat(wrong.get("unfinished").asBoolean()).isFalse();
    assertThat(wrong.has("figures")).isFalse();
    String startsLater =
        OIL.replace("{\"year\": 2013}", "{\"year\": 2013, \"start\": \"2014-03-01\"}");
    JsonNode unmet = served.post("/page/overview", startsLater).json();
    assertThat(unmet.at("/faults/0/message").asText()).contains("must lie within its year");
    assertThat(unmet.get("unfinished").asBoolean()).isFalse();
  }

  @Test
  void aProjectIsStartedAsByNew() throws Exception {
    String query = "?id=TOOL03&from=2013-01-01&to=2013-12-31&set=fuel%3Doil";
    assertThat(served.get("/page/questions" + query).json().findValues("answers"))
        .anyMatch(answers -> words(answers).equals("oil"));
    assertWrittenBy(
        served.get("/page/new" + query),
        "new",
        "TOOL03",
        "--from",
        "2013-01-01",
        "--to",
        "2013-12-31",
        "--fuel",
        "oil");
    assertWrittenBy(served.get("/page/new?id=TOOL03"), "new", "TOOL03");
    Reply next = postAll("next?to=2017-03-31", FIRST);
    assertWrittenBy(next, "new", "--after", FIRST, "--to", "2017-03-31");
    assertThat(next.json().at("/sections/0/heading").asText())
        .isEqualTo("Carried over from period-1.xlsx");
  }

  @Test
  void aRateOfReturnIsShownAsAPercentage() throws Exception {
    JsonNode figures = post("overview", Path.of("examples/ADDITIONALITY-made-up.xlsx")).json();
    Map<String, JsonNode> first = new HashMap<>();
    figures
        .get("figures")
        .forEach(figure -> first.put(figure.get("symbol").asText(), figure.at("/values/0")));
    double rate = first.get("IRR").get("value").asDouble();
    assertThat(first.get("IRR").get("shown").asText())
        .isEqualTo(String.format(Locale.ROOT, "%.2f%%", 100 * rate));
    assertThat(first.get("levelized_cost").get("shown").asText()).doesNotContain("%");
  }

  @Test
  void theResultOfAWorkbookWithMacrosKeepsThem() throws Exception {
    Path macros = JobRoutesTest.withMacros(FIRST, scratch.resolve("plant.xlsm"));
    Path result = fileOf(post("workbook?name=plant.xlsm", macros));
    assertThat(result).hasFileName("plant-result.xlsm");
    assertThat(parts(result)).containsEntry("xl/vbaProject.bin", "\7\10\11");
  }

  @Test
  void aLedgerFindsItsEstimateAmongTheFiles() throws Exception {
    JsonNode ledger = postAll("ledger", SECOND, ESTIMATE, FIRST).json();
    String json = Cli.run("ledger", ESTIMATE, FIRST, SECOND, "--json").out();
    assertThat(ledger.get("ledger"))
        .isEqualTo(Served.JSON.readTree(json.replaceAll("examples\\W+monitoring\\W+", "")));
    String printed = Cli.run("ledger", ESTIMATE, FIRST, SECOND).out().replaceAll(" +", " ");
    assertThat(ledger.get("by_period")).hasSize(4).allMatch(row -> printed.contains(words(row)));
    assertThat(postAll("ledger?format=xlsx", ESTIMATE, FIRST).type()).isEqualTo(Body.XLSX);
    assertThat(postAll("ledger", FIRST, SECOND).text()).contains("needs the project's estimate");
  }

  @Test
  void regenerateTellsBeforeAndAfter() throws Exception {
    Path old = Files.write(scratch.resolve("old.xlsx"), served.post("/v1/workbook", OIL).bytes());
    JsonNode done = post("regenerate?to=03.0&name=old.xlsx", old).json();
    assertThat(List.of(done.get("from").asText(), done.get("to").asText()))
        .containsExactly("TOOL03 02", "TOOL03 03.0");
    assertThat(done.at("/figures/0/before").asText()).matches("14(\\.0+)?");
    assertThat(done.at("/figures/0/after")).isEqualTo(done.at("/figures/0/before"));
    Path rebuilt =
        Files.write(scratch.resolve("rebuilt.xlsx"), done.at("/file/content").binaryValue());
    assertThat(Cli.run("run", rebuilt, "--json").json().get("version").asText()).isEqualTo("03.0");
  }

  @Test
  void aPortfolioHasTheCommandsSummaryAndNoTwoFilesOfOneName() throws Exception {
    byte[] workbook = served.post("/v1/workbook", OIL).bytes();
    Path folder = Files.createTempDirectory(scratch, "");
    Path first = Files.write(folder.resolve("old.xlsx"), workbook);
    Path second = Files.write(folder.resolve("OLD (2).xlsx"), workbook);
    Path third = Files.write(folder.resolve("portfolio (2).xlsx"), workbook);
    Path out = folder.resolve("out");
    Cli.run("regenerate", first, second, third, "--to", "03.0", "-o", out);
    List<Object> files =
        Stream.of("old.xlsx", "..\\up/OLD.xlsx", "portfolio.xlsx")
            .<Object>map(name -> Map.of("name", name, "content", workbook))
            .toList();
    Reply reply =
        served.post(
            "/page/portfolio?to=03.0", Served.JSON.writeValueAsString(Map.of("files", files)));
    try (var zip = new ZipFile(Files.write(folder.resolve("all.zip"), reply.bytes()).toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .containsExactly("old.xlsx", "OLD (2).xlsx", "portfolio (2).xlsx", "portfolio.xlsx");
      Path summary = folder.resolve("summary.xlsx");
      Files.copy(zip.getInputStream(zip.getEntry("portfolio.xlsx")), summary);
      assertThat(parts(summary)).isEqualTo(parts(out.resolve("portfolio.xlsx")));
    }
  }

  @Test
  void regenerateSaysThatAYearIsNotCreditable() throws Exception {
    String project =
        Draft.from(Path.of("examples/AM0107-made-up.json")).set("fuels", 3, "FC", 20_000).json();
    byte[] workbook = served.post("/v1/workbook", project).bytes();
    JsonNode done = served.post("/page/regenerate", workbook, Body.XLSX).json();
    assertThat(done.at("/sections/0/heading").asText()).isEqualTo("Not creditable");
  }

  @Test
  void aRowWithinAYearIsCreditableOnlyIfItsYearIs() throws Exception {
    var jobs =
        new Jobs(
            Draft.catalogueWith(
                """
                uses years
                results used
                key boiler : text "Its name"
                table boilers[year, boiler] within years "Boilers"
                input heat[boilers] : GJ "Heat"
                formula used[boilers] : GJ "Used" = heat
                input stock[year] : GJ "Stock"
                check small[year] "Small" = stock < 2 GJ
                """));
    String project =
        Draft.of("TEST")
            .rows("years", "year,stock\n2020,1\n2021,3")
            .rows("boilers", "year,boiler,heat\n2020,a,1\n2020,b,1\n2021,a,1")
            .json();
    String overview = jobs.overview(new ProjectSource.Sent(JsonReader.read(project, "test")));
    assertThat(Served.JSON.readTree(overview).findValuesAsText("creditable"))
        .containsExactly("true", "true", "false");
  }

  @Test
  void twoProjectsAreComparedWithTheTonnesFirst() throws Exception {
    Path before = Files.writeString(scratch.resolve("before.json"), OIL);
    Path after = Files.writeString(scratch.resolve("after.json"), OIL.replace("7", "10"));
    JsonNode document = postAll("diff", before, after).json();
    assertThat(document.at("/blocks/0/runs/0/text").asText()).contains("PE_FC", "14", "20");
    Path page = scratch.resolve("diff.html");
    Cli.run("diff", before, after, "-o", page);
    assertThat(postAll("diff?format=html", before, after).text())
        .isEqualTo(Files.readString(page).replace(scratch + File.separator, ""));
    assertThat(
            served.post("/page/diff?before=TOOL03@02&after=TOOL03@03.0", "").json().get("blocks"))
        .isNotEmpty();
  }

  @Test
  void anyonesWorkbookIsAuditedWithItsMap() throws Exception {
    Path theirs =
        Theirs.write(scratch.resolve("theirs.xls"), Theirs.FUELS.replace("=C2*D2/1000", "4"));
    Path map = Files.writeString(scratch.resolve("theirs.map"), Theirs.FUELS_MAP);
    JsonNode audit = postAll("audit", theirs, map).json();
    assertThat(audit.get("agrees").asBoolean()).isFalse();
    assertThat(audit.toString()).doesNotContain("cdmcalc-");
    assertThat(Cli.run("audit", theirs, "--map", map).out())
        .contains(audit.at("/disagreements/0/message").asText());
    assertThat(audit.at("/disagreements/0/place").asText()).contains("E2");
    assertThat(postAll("audit", theirs).text())
        .contains("theirs.xls: This is not a workbook of cdmcalc's");
  }

  @Test
  void everyVersionOfEveryDocumentHasItsEquations() throws Exception {
    JsonNode documents = served.get("/page/documents").json().get("documents");
    assertThat(documents).isNotEmpty();
    for (JsonNode document : documents) {
      for (JsonNode version : document.get("versions")) {
        JsonNode shown =
            served
                .get("/page/equations?id=" + document.get("id").asText() + "@" + version.asText())
                .json();
        assertThat(shown.get("version")).as(shown.path("detail").asText()).isEqualTo(version);
        assertThat(shown.findValuesAsText("role")).contains("result");
        assertThat(shown.findValuesAsText("mathml")).allMatch(mathml -> mathml.startsWith("<math"));
      }
    }
  }

  @Test
  void aStepOfTheSetUpIsDoneOnlyOnceExcelHasShownIt() throws Exception {
    assertThat(served.get("/page/localhost.crt").bytes())
        .isEqualTo(served.certificate().publicPem());
    HttpClient client = served.trustingClient();
    URI page = URI.create(served.service().ports().secureOrigin() + "/addin/excel.html");
    var ignored = HttpResponse.BodyHandlers.discarding();
    // Neither a browser nor a script shows anything about Excel.
    client.send(HttpRequest.newBuilder(page).build(), ignored);
    served.get("/addin/excel.html?_host_Info=Excel");
    served.post("/v1/functions", "{\"calls\": []}");
    assertThat(states()).containsExactly("done", "done", "unknown", "unknown", "unknown");
    client.send(HttpRequest.newBuilder(URI.create(page + "?_host_Info=Excel")).build(), ignored);
    assertThat(states()).containsExactly("done", "done", "done", "done", "unknown");
    client.send(
        HttpRequest.newBuilder(page.resolve("/v1/functions"))
            .header("Referer", page.toString())
            .POST(HttpRequest.BodyPublishers.ofString("{\"calls\": []}"))
            .build(),
        ignored);
    assertThat(states()).containsOnly("done");
  }

  private static List<String> states() throws Exception {
    return served.get("/page/setup").json().findValuesAsText("state");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "examples/..%2Fformulas%2Findex.txt | | 4",
        "examples/AM0107-made-up.json | | 404",
        "nothing.js | | 404",
        "equations?id=formulas/index.txt | | 400",
        "new?id=TOOL03&from=2013-01-01 | | 400",
        "questions?id=TOOL03 | | 400",
        "portfolio | {\"files\": [{\"name\": \"a\", \"content\": \"!\"}]} | 400",
        "audit | {\"files\": [{\"name\": \"a\", \"path\": \"examples\"}]} | 400",
        "audit | {\"files\": []} | 400",
        "ledger | {\"files\": []} | 400",
        "diff | {\"files\": [{\"name\": \"a\", \"content\": \"\"}]} | 400",
        "next | {} | 400",
        "map?id=TOOL03 | {} | 400",
      })
  void aBadRequestIsRefused(String route, String body, String status) throws Exception {
    Reply reply = body == null ? served.get("/page/" + route) : served.post("/page/" + route, body);
    assertThat("" + reply.status()).as(reply.text()).startsWith(status);
  }
}
