package org.cdmcalc.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Sheets;
import org.cdmcalc.testing.Zips;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A workbook from a stranger leads nowhere: not to a file, not to a server, and not to its code.
 */
class UntrustedWorkbookTest {
  private static final String SECRET = "7777777";
  private static final String WORKBOOK = "xl/workbook.xml";
  private static final String LINKS = "xl/_rels/workbook.xml.rels";
  private static final String RELATIONSHIP =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  @TempDir Path folder;

  private final AtomicInteger requests = new AtomicInteger();
  private HttpServer server;
  private String address;

  @BeforeEach
  void listen() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.sendResponseHeaders(200, SECRET.length());
          exchange.getResponseBody().write(SECRET.getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    address = "http://127.0.0.1:" + server.getAddress().getPort() + "/secret";
  }

  @AfterEach
  void nothingWasFetched() throws IOException {
    try {
      assertThat(requests).hasValue(0);
      URI.create(address).toURL().openConnection(Proxy.NO_PROXY).getInputStream().close();
      assertThat(requests).as("the server notices a request").hasValue(1);
    } finally {
      server.stop(0);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"years", WORKBOOK, LINKS, "xl/styles.xml", "xl/sharedStrings.xml", "_rels/.rels"})
  void noEntityIsFollowed(String name) throws IOException {
    String part = name.equals("years") ? Zips.years() : name;
    Path secret = Files.writeString(folder.resolve("secret.txt"), SECRET);
    for (String doctype :
        List.of(
            "<!DOCTYPE x [<!ENTITY e SYSTEM \"" + secret.toUri() + "\">]>",
            "<!DOCTYPE x [<!ENTITY % p SYSTEM \"" + address + "\"> %p;]>",
            "<!DOCTYPE x SYSTEM \"" + address + "\">",
            "<!DOCTYPE x [<!ENTITY a \"1\"><!ENTITY b \"&a;&a;&a;\"><!ENTITY e \"&b;&b;&b;\">]>")) {
      Map<String, String> parts = Zips.parts(Zips.EXAMPLE);
      Zips.replace(parts, part, "?>", "?>" + doctype);
      parts.put(part, parts.get(part).replace("<v>1480000.0</v>", "<v>&e;</v>"));
      Path file = Zips.write(parts, folder.resolve("entity.xlsx"));
      for (Cli run : everyReader(file)) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("DOCTYPE").doesNotContain(SECRET);
      }
    }
  }

  @Test
  void aLinkToAnotherWorkbookIsNotFollowed() throws IOException {
    Path other =
        Sheets.edit(
            Zips.EXAMPLE,
            folder.resolve("other.xlsx"),
            book -> Sheets.input(book, "years", 0, "EG_PJ").setCellValue(7777777));
    for (String target : List.of(address, other.toUri().toString(), "other.xlsx")) {
      Cli unsaved = Cli.run("run", linked(target, ""), "--json");
      assertThat(unsaved.err()).contains("years!", "has not been calculated");
      JsonNode saved = Cli.run("run", linked(target, "<v>1400000</v>"), "--json").json();
      assertThat(saved.at("/years/2012/EG_PJ").asInt()).isEqualTo(1_400_000);
    }
  }

  @Test
  void aFormulaFetchesNothing() throws IOException {
    Path file =
        Zips.edited(
            Zips.years(),
            "<v>1480000.0</v>",
            "<f>_xlfn.WEBSERVICE(\"" + address + "\")</f>",
            folder.resolve("web.xlsx"));
    assertThat(Cli.run("run", file).err()).contains("years!", "has not been calculated");
  }

  @Test
  void aMacroIsNeitherRunNorPassedOnToTheResult() throws IOException {
    Map<String, String> parts = Zips.parts(Zips.EXAMPLE);
    parts.put("xl/vbaProject.bin", "Function Output(): Output = 7777777: End Function");
    Zips.replace(
        parts,
        "[Content_Types].xml",
        "</Types>",
        "<Default Extension=\"bin\""
            + " ContentType=\"application/vnd.ms-office.vbaProject\"/></Types>");
    Path result = folder.resolve("result.xlsx");
    assertThat(
            Cli.run("run", Zips.write(parts, folder.resolve("macro.xlsm")), "-o", result).status())
        .isZero();
    assertThat(Zips.parts(result).keySet())
        .contains(WORKBOOK)
        .noneMatch(name -> name.contains("vba"));
    Zips.replace(parts, Zips.years(), "<v>1480000.0</v>", "<f>Output()</f>");
    Cli calling = Cli.run("run", Zips.write(parts, folder.resolve("calling.xlsm")));
    assertThat(calling.status()).isEqualTo(2);
    assertThat(calling.err()).contains("years!").doesNotContain(SECRET);
  }

  @Test
  void aDigitThatWasDamagedInTheFileIsNoticed() throws IOException {
    Path file =
        Zips.write(
            Map.of(),
            folder.resolve("stored.xlsx"),
            zip -> {
              zip.setLevel(Deflater.NO_COMPRESSION);
              for (Map.Entry<String, String> part : Zips.parts(Zips.EXAMPLE).entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
              }
            });
    assertThat(Cli.run("run", file).status()).isZero();
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    Files.writeString(
        file, bytes.replace("<v>1480000.0", "<v>1490000.0"), StandardCharsets.ISO_8859_1);
    assertThat(Cli.run("run", file).err()).contains("damaged");
  }

  private List<Cli> everyReader(Path file) {
    return List.of(
        Cli.run("run", file),
        Cli.run("regenerate", file, "-o", folder.resolve("new.xlsx")),
        Cli.run("map", file, "AM0107"));
  }

  private Path linked(String target, String saved) throws IOException {
    Map<String, String> parts = Zips.parts(Zips.EXAMPLE);
    Zips.replace(parts, Zips.years(), "<v>1480000.0</v>", "<f>[1]years!D6</f>" + saved);
    Zips.replace(
        parts,
        WORKBOOK,
        "</sheets>",
        "</sheets><externalReferences><externalReference r:id=\"x\"/></externalReferences>");
    Zips.replace(
        parts,
        LINKS,
        "</Relationships>",
        "<Relationship Id=\"x\" Type=\""
            + RELATIONSHIP
            + "/externalLink\" Target=\"externalLinks/externalLink1.xml\"/></Relationships>");
    Zips.replace(
        parts,
        "[Content_Types].xml",
        "</Types>",
        "<Override PartName=\"/xl/externalLinks/externalLink1.xml\""
            + " ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.externalLink+xml\"/></Types>");
    parts.put(
        "xl/externalLinks/externalLink1.xml",
        """
        <externalLink xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="%s">
        <externalBook r:id="y"><sheetNames><sheetName val="years"/></sheetNames></externalBook>
        </externalLink>\
        """
            .formatted(RELATIONSHIP));
    parts.put(
        "xl/externalLinks/_rels/externalLink1.xml.rels",
        """
        <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
        <Relationship Id="y" Type="%s/externalLinkPath" Target="%s" TargetMode="External"/>
        </Relationships>\
        """
            .formatted(RELATIONSHIP, target));
    return Zips.write(parts, folder.resolve("linked.xlsx"));
  }
}
