package org.cdmcalc.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.cdmcalc.service.addin.Ports;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.testing.SentWorkbook;
import org.cdmcalc.testing.Served;
import org.cdmcalc.testing.Served.Reply;
import org.cdmcalc.testing.Sheets;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServiceTest {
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

  /** It emits 2 tCO2 for each tonne of fuel. */
  private static String burning(Object tonnes) {
    return """
    {"methodology": "TOOL03", "tables": {"years": [{"year": 2013}], "fuels": [
      {"year": 2013, "fuel": "Zoë", "fuel_unit": "t", "FC": %s, "NCV": 40, "EF_CO2": 0.05}]}}
    """
        .formatted(tonnes);
  }

  @Test
  void runAndExplainGiveWhatTheCommandsPrint() throws Exception {
    Path file = Files.writeString(scratch.resolve("project.json"), burning(7));
    Reply reply = served.post("/v1/run", burning(7));
    assertThat(reply.json().at("/totals/PE_FC").asDouble()).isEqualTo(14);
    assertThat(reply.text()).isEqualTo(Cli.run("run", file, "--json").out());
    assertThat(served.post("/v1/explain?symbol=COEF&year=2013&row=Zo%C3%AB", burning(7)).text())
        .isEqualTo(
            Cli.run("explain", file, "COEF", "--year", 2013, "--row", "Zoë", "--json")
                .out()
                .replace(file.toString().replace("\\", "\\\\"), "request"));
  }

  @Test
  void aGuessedCodePageIsToldOfInARequestAsInAFile() throws Exception {
    byte[] western = burning(7).getBytes("windows-1252");
    Path file = Files.write(scratch.resolve("western.json"), western);
    Reply reply = served.post("/v1/run", western, "application/json");
    assertThat(reply.json().at("/tables/fuels/0/fuel").asText()).isEqualTo("Zoë");
    assertThat(reply.text())
        .contains("encoding_guessed")
        .isEqualTo(Cli.run("run", file, "--json").out());
  }

  @Test
  void faultsAreListedAsAProblem() throws Exception {
    Reply reply = served.post("/v1/run", burning(-1).replace("40", "\"40 m2\""));
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.type()).isEqualTo("application/problem+json");
    assertThat(reply.json().get("faults").findValuesAsText("place"))
        .containsExactly("request, $.tables.fuels[0].FC", "request, $.tables.fuels[0].NCV");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/v1/run | { | 400 | not valid JSON",
        "/v1/run | \"examples/AM0107-made-up.xlsx\" | 400 | Expected a project",
        "/v1/run | PK, but no workbook | 400 | the workbook: This is not an .xlsx",
        "/v1/functions | '' | 400 | Expected an object",
        "/v1/functions | {\"calls\": [{\"function\": \"X\", \"args\": []}]} | 400 | $.calls[0]:"
            + " Expected an object with no members but",
        "/v1/functions | {\"calls\": [{\"function\": \"X\", \"arguments\": [[[1], []]]}]} | 400 |"
            + " all of one length",
        "/v1/functions | {\"calls\": [{\"function\": \"X\", \"arguments\": [1e999]}]} | 400 |"
            + " Expected a number",
        "/v1/health | {} | 405 | openapi.json",
        "/v1/nothing | {} | 404 | openapi.json",
      })
  void aBadRequestIsAProblemToo(String path, String body, int status, String detail)
      throws Exception {
    Reply reply = served.post(path, body);
    assertThat(List.of(reply.status(), reply.type()))
        .containsExactly(status, "application/problem+json");
    assertThat(reply.json().get("detail").asText()).contains(detail);
  }

  @Test
  void aWorkbookGoesInAndComesOutAndItsFaultsNameCells() throws Exception {
    Path live =
        Files.write(scratch.resolve("live.xlsx"), served.post("/v1/workbook", burning(7)).bytes());
    assertThat(
            served
                .post("/v1/run", Files.readAllBytes(live), Body.XLSX)
                .json()
                .at("/totals/PE_FC")
                .asDouble())
        .isEqualTo(14);
    Path edited =
        Sheets.edit(
            SentWorkbook.EXAMPLE,
            scratch.resolve("edited.xlsx"),
            book -> Sheets.input(book, "years", 1, "EG_PJ").setBlank());
    assertThat(
            served
                .post("/v1/run", Files.readAllBytes(edited), Body.XLSX)
                .json()
                .at("/faults/0/place")
                .asText())
        .isEqualTo("years!B7");
  }

  @Test
  void eightClientsAtOnceEachGetTheirOwnAnswers() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<Callable<Void>> clients = new ArrayList<>();
    for (int client = 1; client <= 8; client++) {
      int first = client * 1000;
      clients.add(
          () -> {
            for (int tonnes = first; tonnes < first + 10; tonnes++) {
              assertThat(served.post("/v1/run", burning(tonnes)).json().at("/totals/PE_FC").asInt())
                  .isEqualTo(2 * tonnes);
              assertThat(
                      served
                          .post("/v1/functions", batch(tonnes))
                          .json()
                          .at("/results/0/values/0/0")
                          .asInt())
                  .isEqualTo(2 * tonnes);
            }
            return null;
          });
    }
    try {
      for (Future<Void> client : pool.invokeAll(clients)) {
        client.get();
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private static String batch(int tonnes) {
    return """
    {"calls": [{"function": "TOOL03_PE_FC"}], "workbook": {"sheets": [
      {"name": "parameters", "cells": [["symbol", "value"], ["methodology", "TOOL03"]]},
      {"name": "years", "cells": [["year"], [2013]]},
      {"name": "fuels", "cells": [["year", "fuel", "fuel_unit", "FC", "NCV", "EF_CO2"], [2013, "oil", "t", %d, 40, 0.05]]}]}}
    """
        .formatted(tonnes);
  }

  @ParameterizedTest
  @CsvSource({
    "/v1/health, localhost:PORT, , 200",
    "/v1/health, 127.0.0.1:PORT, http://localhost:PORT, 200",
    "/v1/health, other.example:PORT, , 403",
    "/v1/health, localhost.other.example, , 403",
    "/addin/, other.example, , 403",
    "/v1/health, localhost:PORT, https://other.example, 403",
    "/v1/health, localhost:PORT, http://localhost:1, 403",
    "/v1/health, localhost:PORT, null, 403",
    "/addin/functions.json, localhost:PORT, https://excel.officeapps.live.com, 200",
    "/addin/functions.json, localhost:PORT, https://excel.officeapps.live.com.other.example, 403",
    "/v1/catalogue, localhost:PORT, https://excel.officeapps.live.com, 403",
    "/addin/..%2Fsteps.txt, localhost:PORT, , 4",
  })
  void onlyItsOwnHostAndOriginAreAnswered(String path, String host, String origin, String status)
      throws IOException {
    int port = served.service().ports().http();
    String head =
        "GET "
            + path
            + " HTTP/1.1\r\nHost: "
            + host
            + (origin == null ? "" : "\r\nOrigin: " + origin)
            + "\r\nConnection: close\r\n\r\n";
    try (var socket = new Socket("127.0.0.1", port)) {
      socket
          .getOutputStream()
          .write(head.replace("PORT", "" + port).getBytes(StandardCharsets.US_ASCII));
      assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .startsWith("HTTP/1.1 " + status);
    }
  }

  @Test
  void aRequestThatIsTooLargeIsRefusedWithOrWithoutItsLength() throws Exception {
    var body = new byte[33 << 20];
    Served.Reply refusal = served.post("/v1/run", body, "application/json");
    assertThat(refusal.status()).isEqualTo(413);
    assertThat(refusal.text()).contains("limit on request size, which is 32 MB");
    assertThat(served.post("/v1/functions", "[".repeat(51)).text()).contains("limit on nesting");
    var chunked =
        HttpRequest.BodyPublishers.ofInputStream(() -> new java.io.ByteArrayInputStream(body));
    assertThat(served.send(served.request("/v1/functions").POST(chunked)).status()).isEqualTo(413);
  }

  @Test
  void theManifestsAddressesAllAnswerUnderTheCertificate() throws Exception {
    HttpClient client = served.trustingClient();
    String manifest = served.get("/addin/manifest.xml").text();
    List<String> addresses =
        Pattern.compile("DefaultValue=\"(http.*?)\"")
            .matcher(manifest)
            .results()
            .map(found -> found.group(1))
            .toList();
    assertThat(manifest).doesNotContain("Namespace");
    assertThat(addresses)
        .hasSizeGreaterThan(5)
        .allMatch(address -> address.startsWith(served.service().ports().secureOrigin()));
    for (String address : addresses) {
      assertThat(
              client
                  .send(
                      HttpRequest.newBuilder(URI.create(address)).build(),
                      HttpResponse.BodyHandlers.discarding())
                  .statusCode())
          .as(address)
          .isEqualTo(200);
    }
  }

  @Test
  void aPortThatIsTakenIsSaidToBe() throws IOException {
    Cli second =
        Cli.run(
            "serve", "--port", served.service().ports().http(), "--certificate-folder", scratch);
    assertThat(second.status()).isEqualTo(2);
    assertThat(second.err()).contains("cdmcalc may be running already");
    Ports ports = Ports.from(Served.freePort());
    try (var other = new ServerSocket(ports.https(), 1, InetAddress.getByName("127.0.0.1"));
        Service halved = Service.start(Draft.CATALOGUE, ports)) {
      halved.addHttps(served.certificate());
      assertThat(List.of(other.isBound(), halved.servesHttps(), served.service().servesHttps()))
          .containsExactly(true, false, true);
    }
  }
}
