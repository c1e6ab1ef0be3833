package org.cdmcalc.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Zips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Workbooks as scripts leave them, which ask to be recalculated and may hold old values. */
class ScriptedWorkbookTest {
  private static final String CELL = "<v>1480000.0</v>";
  private static final String STALE = "<f>1000000+400000</f><v>999</v>";

  @TempDir Path folder;

  @Test
  void aStaleValueIsWorkedOutAgainBesideAPictureThatPacksWell() throws IOException {
    Map<String, String> parts = withCell(STALE);
    parts.put("xl/media/image1.bmp", "\0".repeat(2 << 20));
    assertThat(run(parts).json().at("/years/2012/EG_PJ").asInt()).isEqualTo(1_400_000);
  }

  @Test
  void aFormulaIsRefusedIfASheetThatItReadsIsDamaged() throws IOException {
    Map<String, String> parts = withCell("<f>Guide!Z1+5</f><v>999</v>");
    // The guide, which run itself passes over.
    parts.put("xl/worksheets/sheet1.xml", "<broken");
    assertThat(run(parts).err()).contains("damaged");
  }

  @Test
  void partsThatPoiWouldRefuseDoNotStopTheCellsBeingRead() throws IOException {
    Map<String, String> parts = Zips.parts(Zips.EXAMPLE);
    IntStream.range(0, 1100).forEach(number -> parts.put("customXml/" + number + ".xml", "<a/>"));
    parts.put("xl/Thumbs.db", "");
    parts.put("docProps/core.xml", "<broken");
    parts.put("xl/worksheets/_rels/sheet1.xml.rels", "<broken");
    parts.remove("[Content_Types].xml");
    String years = Zips.years();
    parts.put("xl/worksheets/the years.dat", parts.remove(years));
    Zips.replace(
        parts, "xl/_rels/workbook.xml.rels", years.substring(3), "worksheets/the years.dat");
    assertThat(run(parts).json().at("/years/2012/EG_PJ").asInt()).isEqualTo(1_480_000);
  }

  @Test
  void aFormulaWithNeitherTextNorValueIsNoBlank() throws IOException {
    assertThat(run(withCell("<f t=\"dataTable\" ref=\"B6\" r1=\"C6\"/>")).err())
        .contains("years!B6", "has not been calculated");
  }

  @Test
  void aPartIsReadInTheEncodingThatItDeclares() throws IOException {
    Map<String, String> parts = Zips.parts(Zips.EXAMPLE);
    String name =
        parts.keySet().stream()
            .filter(part -> parts.get(part).contains("Title of the project"))
            .findFirst()
            .orElseThrow();
    String sheet =
        parts.remove(name).replace("UTF-8", "ISO-8859-1").replace("MADE-UP EXAMPLE", "Été");
    Path file =
        Zips.write(
            parts,
            folder.resolve("latin.xlsx"),
            zip -> {
              zip.putNextEntry(new ZipEntry(name));
              zip.write(sheet.getBytes(StandardCharsets.ISO_8859_1));
            });
    assertThat(Cli.run("run", file, "--json").json().get("project").asText()).startsWith("Été");
  }

  private static Map<String, String> withCell(String content) throws IOException {
    Map<String, String> parts = Zips.parts(Zips.EXAMPLE);
    Zips.replace(parts, Zips.years(), CELL, content);
    Zips.replace(
        parts,
        "[Content_Types].xml",
        "</Types>",
        "<Default Extension=\"bmp\" ContentType=\"image/bmp\"/></Types>");
    return parts;
  }

  private Cli run(Map<String, String> parts) throws IOException {
    return Cli.run("run", Zips.write(parts, folder.resolve("scripted.xlsx")), "--json");
  }
}
