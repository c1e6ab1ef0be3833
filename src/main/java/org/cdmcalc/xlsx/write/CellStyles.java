package org.cdmcalc.xlsx.write;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** The styles that a workbook's cells use. */
final class CellStyles {
  private record Style(CellRole role, String format) {}

  private final List<Style> used = new ArrayList<>();
  private final Map<CellRole, Map<String, Integer>> indexes = new EnumMap<>(CellRole.class);

  static XSSFColor colour(int rgb) {
    return new XSSFColor(
        new byte[] {(byte) 0xFF, (byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb});
  }

  /** The place that the style will have in the workbook, after the default style. */
  int index(CellRole role, String format) {
    Map<String, Integer> ofLook = indexes.computeIfAbsent(role, unused -> new HashMap<>());
    Integer index = ofLook.get(format);
    if (index == null) {
      used.add(new Style(role, format));
      index = used.size();
      ofLook.put(format, index);
    }
    return index;
  }

  /** The workbook must be new. */
  void addTo(XSSFWorkbook workbook) {
    Map<CellRole, XSSFFont> fonts = new EnumMap<>(CellRole.class);
    for (Style wanted : used) {
      XSSFCellStyle style = workbook.createCellStyle();
      style.setFont(fonts.computeIfAbsent(wanted.role, role -> font(workbook, role)));
      style.setDataFormat(workbook.createDataFormat().getFormat(wanted.format));
      dress(style, wanted.role);
    }
  }

  private static void dress(XSSFCellStyle style, CellRole role) {
    style.setWrapText(role.wraps);
    style.setAlignment(role.alignment());
    style.setIndention((short) (role == CellRole.QUIET ? 1 : 0));
    style.setVerticalAlignment(
        role == CellRole.CAPTION || role == CellRole.HEADER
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
  }

  private static XSSFFont font(XSSFWorkbook workbook, CellRole role) {
    XSSFFont font = workbook.createFont();
    font.setFontHeightInPoints((short) role.points);
    font.setBold(role.bold);
    font.setColor(colour(role.colour));
    return font;
  }
}
