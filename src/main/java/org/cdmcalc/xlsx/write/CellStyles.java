package org.cdmcalc.xlsx.write;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.cdmcalc.text.Cell;
import org.cdmcalc.xlsx.cells.Content;

/** The styles that a workbook's cells use. */
final class CellStyles {
  private final XSSFWorkbook workbook;
  private final Map<CellRole, XSSFFont> fonts = new EnumMap<>(CellRole.class);
  private final Map<CellRole, Map<String, XSSFCellStyle>> styles = new EnumMap<>(CellRole.class);

  private final Map<String, Cell.Kind> kinds = new HashMap<>();

  CellStyles(XSSFWorkbook workbook) {
    this.workbook = workbook;
  }

  static XSSFColor colour(int rgb) {
    return new XSSFColor(
        new byte[] {(byte) 0xFF, (byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb});
  }

  XSSFCellStyle of(CellRole role, String format) {
    Map<String, XSSFCellStyle> ofRole = styles.computeIfAbsent(role, unused -> new HashMap<>());
    XSSFCellStyle style = ofRole.get(format);
    if (style == null) {
      style = create(role, format);
      ofRole.put(format, style);
    }
    return style;
  }

  Cell.Kind shownAs(String format) {
    return kinds.computeIfAbsent(format, code -> Content.shownAs(-1, code));
  }

  private XSSFCellStyle create(CellRole role, String format) {
    XSSFCellStyle style = workbook.createCellStyle();
    style.setFont(fonts.computeIfAbsent(role, this::font));
    style.setDataFormat(workbook.createDataFormat().getFormat(format));
    style.setWrapText(role.wraps);
    // A name would otherwise touch the year at its left.
    boolean indented =
        role == CellRole.QUIET
            || role == CellRole.WORDS
            || (role == CellRole.INPUT && format.equals(Formats.TEXT));
    style.setAlignment(indented ? HorizontalAlignment.LEFT : role.alignment());
    style.setIndention((short) (indented ? 1 : 0));
    style.setVerticalAlignment(
        role == CellRole.CAPTION || role == CellRole.COLUMN_NAME || role == CellRole.HEADER
            ? VerticalAlignment.CENTER
            : VerticalAlignment.TOP);
    if (role.fill >= 0) {
      style.setFillForegroundColor(colour(role.fill));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    }
    if (role.bordered) {
      XSSFColor line = colour(0xD0D0D0);
      style.setBorderBottom(BorderStyle.THIN);
      style.setBottomBorderColor(line);
      style.setBorderRight(BorderStyle.THIN);
      style.setRightBorderColor(line);
    }
    return style;
  }

  private XSSFFont font(CellRole role) {
    XSSFFont font = workbook.createFont();
    font.setFontHeightInPoints((short) role.points);
    font.setBold(role.bold);
    font.setColor(colour(role.colour));
    return font;
  }
}
