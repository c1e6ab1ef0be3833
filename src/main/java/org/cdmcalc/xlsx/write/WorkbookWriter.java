package org.cdmcalc.xlsx.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * A workbook being written. Its rows stream to temporary files, so that memory does not grow with
 * them. On saving, POI makes all the rest, and the rows are put into their sheets.
 */
public final class WorkbookWriter implements AutoCloseable {
  private static final String NO_ROWS = "<sheetData/>";

  /** From this many rows, a sheet is packed for speed rather than for size. */
  private static final int MANY_ROWS = 1000;

  private final String title;
  private final CellStyles styles = new CellStyles();
  private final List<SheetWriter> sheets = new ArrayList<>();
  private final Map<String, String> names = new LinkedHashMap<>();

  public WorkbookWriter(String title) {
    this.title = title;
  }

  /** Adds a sheet after those that are there. */
  public SheetWriter sheet(String name, int tabColour) {
    var sheet = new SheetWriter(styles, name, tabColour);
    sheets.add(sheet);
    return sheet;
  }

  public void defineName(String name, String refersTo) {
    names.put(name, refersTo);
  }

  public void save(OutputStream out) throws IOException {
    WarmUp.await();
    var frame = new ByteArrayOutputStream();
    Map<String, SheetWriter> byPart = new HashMap<>();
    try (var workbook = new XSSFWorkbook()) {
      workbook.getProperties().getCoreProperties().setCreator("cdmcalc");
      workbook.getProperties().getCoreProperties().setTitle(title);
      styles.addTo(workbook);
      for (SheetWriter sheet : sheets) {
        byPart.put(sheet.frame().addTo(workbook).getPackagePart().getPartName().getName(), sheet);
      }
      names.forEach(
          (name, refersTo) -> {
            Name defined = workbook.createName();
            defined.setNameName(name);
            defined.setRefersToFormula(refersTo);
          });
      makeConditionalColoursOpaque(workbook);
      workbook.setForceFormulaRecalculation(true);
      workbook.write(frame);
    }

    try (var parts = new ZipInputStream(new ByteArrayInputStream(frame.toByteArray()));
        var zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
      for (ZipEntry part = parts.getNextEntry(); part != null; part = parts.getNextEntry()) {
        SheetWriter sheet = byPart.get("/" + part.getName());
        zip.setLevel(
            sheet != null && sheet.rowIndex() > MANY_ROWS
                ? Deflater.BEST_SPEED
                : Deflater.DEFAULT_COMPRESSION);
        zip.putNextEntry(new ZipEntry(part.getName()));
        if (sheet == null) {
          parts.transferTo(zip);
        } else {
          writeWithRows(new String(parts.readAllBytes(), UTF_8), sheet.rows(), zip);
        }
      }
    }
  }

  private static void writeWithRows(String sheet, SheetRows rows, OutputStream out)
      throws IOException {
    int gap = sheet.indexOf(NO_ROWS);
    out.write((sheet.substring(0, gap) + "<sheetData>\n").getBytes(UTF_8));
    rows.copyTo(out);
    out.write(("</sheetData>" + sheet.substring(gap + NO_ROWS.length())).getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(sheets.stream().map(SheetWriter::rows).toArray(Closeable[]::new));
  }

  /**
   * POI drops the first of a conditional colour's four bytes, all of which the file format
   * requires.
   */
  private static void makeConditionalColoursOpaque(XSSFWorkbook workbook) {
    var table = workbook.getStylesSource();
    for (int index = 0; index < table._getDXfsSize(); index++) {
      for (var colour : table.getDxfAt(index).getFont().getColorList()) {
        byte[] rgb = colour.getRgb();
        if (rgb.length == 3) {
          colour.setRgb(new byte[] {(byte) 0xFF, rgb[0], rgb[1], rgb[2]});
        }
      }
    }
  }
}
