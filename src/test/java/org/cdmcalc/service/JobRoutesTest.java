package org.cdmcalc.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Served.Reply;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Theirs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The public routes that take a workbook, beside their commands. */
class JobRoutesTest {
  /** Its 7 t of fuel emit 14 tCO2. */
  static final String OIL =
      """
      {"methodology": "TOOL03", "version": "02", "tables": {"years": [{"year": 2013}], "fuels": [
        {"year": 2013, "fuel": "<b>x</b>", "fuel_unit": "t", "FC": 7, "NCV": 40, "EF_CO2": 0.05}]}}
      """;

  @TempDir static Path scratch;
  private static Served served;
  private static Path result;

  @BeforeAll
  static void start() throws IOException {
    served = Served.start(scratch);
    result = scratch.resolve("result.xlsx");
    Cli.run("run", Files.writeString(scratch.resolve("oil.json"), OIL), "-o", result);
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  /** A workbook's or a document's parts, less the one that says when it was made. */
  static Map<String, String> parts(Path file) throws IOException {
    Map<String, String> parts = new TreeMap<>(Theirs.parts(file));
    parts.remove("docProps/core.xml");
    return parts;
  }

  private static Reply post(String route, Path file) throws Exception {
    // As curl --data-binary sends it.
    return served.post(route, Files.readAllBytes(file), "application/x-www-form-urlencoded");
  }

  private static Path saved(Reply reply, String name) throws IOException {
    assertThat(reply.status())
        .as(reply.type().contains("json") ? reply.text() : name)
        .isEqualTo(200);
    return Files.write(scratch.resolve(name), reply.bytes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "03.0"})
  void regenerateGivesTheCommandsWorkbook(String to) throws Exception {
    Path noted =
        Sheets.edit(
            result,
            scratch.resolve("noted.xlsx"),
            book -> book.createSheet("mine").createRow(0).createCell(0).setCellValue("my note"));
    Path expected = scratch.resolve("expected.xlsx");
    Cli.run("regenerate", noted, "--to", to, "-o", expected);
    Reply reply = post("/v1/regenerate?to=" + to, noted);
    assertThat(reply.type()).isEqualTo(Body.XLSX);
    assertThat(parts(saved(reply, "got.xlsx"))).isEqualTo(parts(expected));
    assertThat(parts(expected).values()).anyMatch(part -> part.contains("my note"));
  }

  static Path withMacros(Path workbook, Path output) throws IOException {
    return Sheets.edit(
        workbook,
        output,
        book -> {
          try {
            book.setVBAProject(new ByteArrayInputStream(new byte[] {7, 8, 9}));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  @ParameterizedTest
  @CsvSource({"multipart/form-data; boundary=x, --data-binary", "no type, Content-Type"})
  void aBodyOfTheWrongTypeIsRefusedWithTheReason(String type, String reason) throws Exception {
    Reply reply = served.post("/v1/report", "--x\r\n".getBytes(StandardCharsets.US_ASCII), type);
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().get("detail").asText()).contains(reason);
  }

  @Test
  void aWorkbookWithMacrosKeepsThemAndIsNamedForThem() throws Exception {
    Path macros = withMacros(result, scratch.resolve("macros.xlsm"));
    Reply reply = post("/v1/regenerate", macros);
    assertThat(reply.header("Content-Disposition")).endsWith("filename=regenerated.xlsm");
    assertThat(parts(saved(reply, "got.xlsm"))).containsEntry("xl/vbaProject.bin", "\7\10\11");
  }

  @Test
  void aNameStaysTextInItsHeader() throws Exception {
    String name = URLEncoder.encode("../a/Zoë \"1\";\r\nX: y.xlsx", StandardCharsets.UTF_8);
    assertThat(post("/v1/report?name=" + name, result).header("Content-Disposition"))
        .isEqualTo(
            "attachment; filename=Zo___1__X__y-report.html;"
                + " filename*=UTF-8''Zo%C3%AB%20%221%22%3BX%3A%20y-report.html");
  }

  @Test
  void theReportIsTheCommands() throws Exception {
    Path page = scratch.resolve("report.html");
    Path word = scratch.resolve("report.docx");
    Cli.run("report", result, "--full", "-o", page, "-o", word);
    assertThat(post("/v1/report?full=true&name=result.xlsx", result).text())
        .isEqualTo(Files.readString(page))
        .contains("&lt;b&gt;x")
        .doesNotContain("<b>x");
    assertThat(
            parts(
                saved(
                    post("/v1/report?format=docx&full=true&name=result.xlsx", result), "got.docx")))
        .isEqualTo(parts(word));
  }

  @Test
  void diffGivesWhatTheCommandPrintsWithAProjectOrWithout() throws Exception {
    Path example = Path.of("examples/AM0107-made-up.xlsx");
    String route = "/v1/diff?before=AM0107@01.0&after=AM0107@02.0";
    assertThat(post(route, example).text())
        .contains("ER_before")
        .isEqualTo(
            Cli.run("diff", "AM0107@01.0", "AM0107@02.0", "--project", example, "--json")
                .out()
                .replace(example + ", ", ""));
    assertThat(served.post(route, "").text())
        .isEqualTo(Cli.run("diff", "AM0107@01.0", "AM0107@02.0", "--json").out());
  }

  @Test
  void auditListsWhatTheCommandDoes() throws Exception {
    assertThat(post("/v1/audit", result).json().get("agrees").asBoolean()).isTrue();
    Path stale =
        Sheets.edit(
            result,
            scratch.resolve("stale.xlsx"),
            book -> Sheets.input(book, "fuels", 0, "FC").setCellValue(8));
    JsonNode audit = post("/v1/audit", stale).json();
    String printed = Cli.run("audit", stale).out();
    assertThat(audit.get("agrees").asBoolean()).isFalse();
    assertThat(printed).contains("Disagreements: " + audit.get("disagreements").size() + ".");
    for (JsonNode one : audit.get("disagreements")) {
      assertThat(printed).contains(one.get("place").asText() + ": " + one.get("message").asText());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "/v1/diff?before=FILE&after=TOOL03@02, There is no methodology or tool",
    "/v1/diff?before=TOOL03@02&after=examples/AM0107-made-up.xlsx, There is no methodology or tool",
    "/v1/diff?before=TOOL03@02, Give ?before= and &after=",
    "/v1/regenerate?to=FILE, There is no version",
    "/v1/report?format=pdf, Give format=html or format=docx",
    "/v1/report?year=soon, a whole number",
  })
  void aParameterIsNeverAPath(String route, String refusal) throws Exception {
    String file = Draft.CATALOGUE.versions("TOOL03").get(0).source().name();
    Reply reply =
        post(route.replace("FILE", URLEncoder.encode(file, StandardCharsets.UTF_8)), result);
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().get("detail").asText()).contains(refusal);
  }

  /** The log lies where a path from the temporary copy would lead, and the command reads it. */
  @Test
  void aLogThatAWorkbookNamesIsNotOpened() throws Exception {
    Path log =
        Files.writeString(
            scratch.resolve("log.csv"),
            LocalDate.of(2013, 1, 1)
                .datesUntil(LocalDate.of(2014, 1, 1))
                .map(day -> day + ",1\n")
                .collect(Collectors.joining("", "day,oil\n", "")));
    Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
    Path logged =
        Sheets.edit(
            result,
            Files.createTempFile("logged", ".xlsx"),
            book -> {
              Sheets.input(book, "fuels", 0, "FC").setBlank();
              var sheet = book.createSheet("meter_logs");
              List<List<String>> rows =
                  List.of(
                      List.of("symbol", "fuel", "file", "time", "value", "unit"),
                      List.of(
                          "FC",
                          "<b>x</b>",
                          temporary.relativize(log).toString(),
                          "day",
                          "oil",
                          "t"));
              for (int row = 0; row < rows.size(); row++) {
                var cells = sheet.createRow(row);
                for (int column = 0; column < rows.get(row).size(); column++) {
                  cells.createCell(column).setCellValue(rows.get(row).get(column));
                }
              }
            });
    try {
      Cli run = Cli.run("run", logged, "--json");
      assertThat(run.err()).isEmpty();
      assertThat(run.json().at("/totals/PE_FC").asDouble()).isEqualTo(730);
      for (String route :
          List.of("report", "audit", "regenerate", "diff?before=TOOL03@02&after=TOOL03@03.0")) {
        Reply reply = post("/v1/" + route, logged);
        assertThat(reply.status()).as(route).isEqualTo(400);
        assertThat(reply.text()).as(route).contains("meter_logs!");
      }
    } finally {
      Files.delete(logged);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"regenerate", "audit", "report", "diff?before=TOOL03@02&after=TOOL03@03.0"})
  void aBadFileIsRefusedWithoutItsTemporaryPath(String route) throws Exception {
    byte[] whole = Files.readAllBytes(result);
    for (byte[] bad :
        List.of(
            "%PDF-1.7".getBytes(StandardCharsets.US_ASCII),
            new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0},
            Arrays.copyOf(whole, whole.length / 2))) {
      Reply reply = served.post("/v1/" + route, bad, "application/octet-stream");
      assertThat(reply.status()).isEqualTo(400);
      assertThat(reply.json().at("/faults/0/place").asText()).isEqualTo("the workbook");
      assertThat(reply.text()).doesNotContain("cdmcalc-");
    }
  }
}
