package org.cdmcalc.workbook.regenerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cdmcalc.workbook.regenerate.FuelBooks.addPeat;
import static org.cdmcalc.workbook.regenerate.FuelBooks.edited;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.cdmcalc.testing.Cli;
import org.cdmcalc.testing.Zips;
import org.cdmcalc.xlsx.parts.Xml;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The parts that only Excel writes. They are typed here after the file format's schemas, and cut
 * down to what names something else.
 */
class ExcelPartsTest {
  private static final String X14 =
      "xmlns:x14='http://schemas.microsoft.com/office/spreadsheetml/2009/9/main'";
  private static final String R = "xmlns:r='" + Xml.RELATIONSHIPS + "'";

  @TempDir Path folder;
  private Map<String, String> parts;
  private final Map<String, String> sheets = new HashMap<>();

  @BeforeEach
  void open() throws IOException {
    parts =
        Zips.parts(
            edited(
                folder,
                book -> {
                  addPeat(book);
                  book.createSheet("Mine");
                  book.forEach(
                      sheet ->
                          sheets.put(
                              sheet.getSheetName(),
                              ((XSSFSheet) sheet)
                                  .getPackagePart()
                                  .getPartName()
                                  .getName()
                                  .substring(1)));
                }));
  }

  private Cli regenerate() throws IOException {
    Path out = folder.resolve("new.xlsx");
    Cli run = Cli.run("regenerate", Zips.write(parts, folder.resolve("excel.xlsx")), "-o", out);
    assertThat(run.status()).as(run.err()).isLessThan(2);
    parts = Zips.parts(out);
    return run;
  }

  /** Adds a part, and a link to it whose id is the part's name. */
  private void add(String from, String kind, String name, String xml) {
    String links = from.replaceFirst("([^/]*)$", "_rels/$1.rels");
    parts.putIfAbsent(
        links,
        "<Relationships"
            + " xmlns='http://schemas.openxmlformats.org/package/2006/relationships'></Relationships>");
    String part = "xl/" + kind + "s/" + name + ".xml";
    Zips.replace(
        parts,
        links,
        "</Relationships>",
        "<Relationship Id='%s' Type='%s/%s' Target='/%s'/></Relationships>"
            .formatted(name, Xml.RELATIONSHIPS, kind, part));
    parts.put(part, xml);
  }

  private void append(String sheet, String xml) {
    Zips.replace(parts, sheets.get(sheet), "</worksheet>", xml + "</worksheet>");
  }

  private void slicer(String sheet, String name, String source) {
    add(
        "xl/workbook.xml",
        "slicerCache",
        name + "Cache",
        "<slicerCacheDefinition name='Slicer_" + name + "'>" + source + "</slicerCacheDefinition>");
    add(
        sheets.get(sheet),
        "slicer",
        name,
        "<slicers><slicer name='%s' cache='Slicer_%s'/></slicers>".formatted(name, name));
    append(
        sheet,
        "<extLst><ext %s %s><x14:slicerList><x14:slicer r:id='%s'/></x14:slicerList></ext></extLst>"
            .formatted(X14, R, name));
    Zips.replace(
        parts,
        "xl/workbook.xml",
        "</definedNames>",
        "<definedName name='Slicer_" + name + "'>#N/A</definedName></definedNames>");
    Zips.replace(
        parts,
        "xl/workbook.xml",
        "</workbook>",
        "<extLst><ext %s><x14:slicerCaches><x14:slicerCache r:id='%sCache'/></x14:slicerCaches></ext></extLst></workbook>"
            .formatted(X14, name));
  }

  @Test
  void aSheetStillSaysWhichPrefixesMayBeIgnored() throws IOException {
    Zips.replace(
        parts,
        sheets.get("fuels"),
        "<worksheet ",
        "<worksheet xmlns:mc='http://schemas.openxmlformats.org/markup-compatibility/2006'"
            + " xmlns:xr='urn:xr' mc:Ignorable='xr' ");
    Zips.replace(
        parts,
        sheets.get("fuels"),
        "<pageMargins",
        "<hyperlinks><hyperlink ref='B8' location='A8' xr:uid='{1}'/></hyperlinks><pageMargins");
    regenerate();
    assertThat(parts.get(sheets.get("fuels")))
        .contains(
            "mc:Ignorable=\"xr\"",
            "xmlns:xr=\"urn:xr\"",
            "xr:uid=\"{1}\"",
            "ref=\"B9\"",
            "location=\"A9\"");
  }

  @Test
  void controlsAndTextBoxesFollowTheirCells() throws IOException {
    add(
        sheets.get("Mine"),
        "ctrlProp",
        "spinner",
        "<formControlPr fmlaLink='fuels!$D$8' fmlaRange='$A$1:$A$3'/>");
    add(
        sheets.get("Mine"),
        "vmlDrawing",
        "boxes",
        "<xml><x:FmlaLink>fuels!$D$8</x:FmlaLink><br></xml>");
    add(sheets.get("fuels"), "ctrlProp", "list", "<formControlPr fmlaLink='$B$8'/>");
    add(sheets.get("Mine"), "drawing", "label", "<wsDr><sp textlink='fuels!$B$9'/></wsDr>");
    append("fuels", "<controls><control><controlPr linkedCell='B8'/></control></controls>");
    assertThat(regenerate().status()).isZero();
    assertThat(parts.get("xl/ctrlProps/spinner.xml")).contains("\"fuels!$D$9\"", "\"$A$1:$A$3\"");
    assertThat(parts.get("xl/vmlDrawings/boxes.xml"))
        .isEqualTo("<xml><x:FmlaLink>fuels!$D$9</x:FmlaLink><br></xml>");
    assertThat(parts.get("xl/ctrlProps/list.xml")).contains("\"$B$9\"");
    assertThat(parts.get("xl/drawings/label.xml")).contains("\"fuels!$B$8\"");
    assertThat(parts.get(sheets.get("fuels"))).contains("linkedCell=\"B9\"");
  }

  @Test
  void aSlicerOnOurSheetStaysWithTheUsersTable() throws IOException {
    add(sheets.get("Mine"), "table", "bills", "<table id='7' displayName='Bills' ref='A1:B3'/>");
    slicer("Summary", "month", "<tableSlicerCache tableId='7'/>");
    assertThat(regenerate().status()).isZero();
    assertThat(parts.get(sheets.get("Summary")))
        .containsSubsequence("<drawing", "<extLst>", "r:id=\"month\"");
    assertThat(parts).containsKeys("xl/slicers/month.xml", "xl/slicerCaches/monthCache.xml");
    assertThat(parts.get("xl/workbook.xml")).contains("Slicer_month", "monthCache");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fuels", "Mine"})
  void aSlicerGoesWholeWithItsTableAndAPivotTableGetsTheRange(String sheet) throws IOException {
    add(sheets.get("fuels"), "table", "burnt", "<table id='7' displayName='Burnt' ref='A4:B9'/>");
    add(
        sheets.get(sheet),
        "drawing",
        "shapes",
        "<wsDr><twoCellAnchor><graphicData><slicer"
            + " name='kinds'/></graphicData></twoCellAnchor><twoCellAnchor><sp/></twoCellAnchor></wsDr>");
    slicer(sheet, "kinds", "<tableSlicerCache tableId='7'/>");
    parts.put(
        "xl/pivotCache/pivotCacheDefinition1.xml",
        "<cache><worksheetSource name='Burnt'/></cache>");
    assertThat(regenerate().out()).contains("The slicer kinds on " + sheet + ": It was removed");
    assertThat(parts.get("xl/pivotCache/pivotCacheDefinition1.xml"))
        .contains("ref=\"A4:B9\"", "sheet=\"fuels\"")
        .doesNotContain("Burnt");
    assertThat(parts.get("xl/drawings/shapes.xml")).contains("<sp/>");
    parts.values().removeIf(part -> part.contains("It was removed"));
    assertThat(parts.toString()).doesNotContain("slicer", "Slicer", "extLst");
  }

  @Test
  void aSlicerGoesWithItsLastPivotTable() throws IOException {
    slicer("Mine", "kinds", "<pivotTables><pivotTable tabId='1' name='OnSummary'/></pivotTables>");
    assertThat(regenerate().out()).contains("The slicer kinds on Mine");
    assertThat(parts.keySet()).noneMatch(name -> name.contains("slicer"));
  }
}
