package org.cdmcalc.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/**
 * A workbook being written. POI makes all of it but the rows, which stream to temporary files and
 * are put into their sheets on saving, so that memory does not grow with them.
 */
public final class Book implements AutoCloseable {
  private static final String NO_ROWS = "<sheetData/>";

  /** From this many rows, a sheet is packed for speed rather than for size. */
  private static final int MANY_ROWS = 1000;

  private final XSSFWorkbook workbook;
  private final Map<Look, Map<String, Integer>> styles = new EnumMap<>(Look.class);
  private final Map<Look, XSSFFont> fonts = new EnumMap<>(Look.class);
  private final List<SheetWriter> sheets = new ArrayList<>();

  public Book(String title) {
    WarmUp.await();
    workbook = new XSSFWorkbook();
    workbook.getProperties().getCoreProperties().setCreator("cdmcalc");
    workbook.getProperties().getCoreProperties().setTitle(title);
  }

  /** Adds a sheet after those that are there. */
  public SheetWriter sheet(String name, int tabColour) {
    var sheet = new SheetWriter(this, workbook.createSheet(name));
    sheet.poi().setTabColor(colour(tabColour));
    sheets.add(sheet);
    return sheet;
  }

  public void defineName(String name, String refersTo) {
    Name defined = workbook.createName();
    defined.setNameName(name);
    defined.setRefersToFormula(refersTo);
  }

  public void save(OutputStream out) throws IOException {
    sheets.forEach(SheetWriter::finish);
    makeConditionalColoursOpaque();
    workbook.setForceFormulaRecalculation(true);
    var frame = new ByteArrayOutputStream();
    workbook.write(frame);
    Map<String, SheetWriter> byPart = new HashMap<>();
    sheets.forEach(
        sheet -> byPart.put(sheet.poi().getPackagePart().getPartName().getName(), sheet));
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

  static XSSFColor colour(int rgb) {
    return new XSSFColor(
        new byte[] {(byte) 0xFF, (byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb});
  }

  /** The style's place among the workbook's. */
  int style(Look look, String format) {
    Map<String, Integer> ofLook = styles.computeIfAbsent(look, unused -> new HashMap<>());
    Integer style = ofLook.get(format);
    if (style == null) {
      style = (int) createStyle(look, format).getIndex();
      ofLook.put(format, style);
    }
    return style;
  }

  /**
   * POI drops the first of a conditional colour's four bytes, all of which the file format
   * requires.
   */
  private void makeConditionalColoursOpaque() {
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

  private CellStyle createStyle(Look look, String format) {
    XSSFCellStyle style = workbook.createCellStyle();

    style.setFont(fonts.computeIfAbsent(look, this::createFont));
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    style.setWrapText(look.wraps);
    style.setAlignment(look.alignment());
    style.setIndention((short) (look == Look.QUIET ? 1 : 0));
    style.setVerticalAlignment(
        look == Look.CAPTION || look == Look.HEADER
            ? VerticalAlignment.CENTER
            : VerticalAlignment.TOP);
    if (look.fill >= 0) {
      style.setFillForegroundColor(colour(look.fill));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    }
    if (look.bordered) {
      XSSFColor line = colour(0xD0D0D0);
      style.setBorderBottom(BorderStyle.THIN);
      style.setBottomBorderColor(line);
      style.setBorderRight(BorderStyle.THIN);
      style.setRightBorderColor(line);
    }
    return style;
  }

  private XSSFFont createFont(Look look) {
    XSSFFont font = workbook.createFont();
    font.setFontHeightInPoints((short) look.points);
    font.setBold(look.bold);
    font.setColor(colour(look.colour));
    return font;
  }
}
