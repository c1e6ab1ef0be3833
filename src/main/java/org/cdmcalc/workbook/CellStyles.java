package org.cdmcalc.workbook;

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
  private record Style(Look look, String format) {}

  private final List<Style> used = new ArrayList<>();
  private final Map<Look, Map<String, Integer>> indexes = new EnumMap<>(Look.class);

  static XSSFColor colour(int rgb) {
    return new XSSFColor(
        new byte[] {(byte) 0xFF, (byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb});
  }

  /** The place that the style will have in the workbook, after the default style. */
  int index(Look look, String format) {
    Map<String, Integer> ofLook = indexes.computeIfAbsent(look, unused -> new HashMap<>());
    Integer index = ofLook.get(format);
    if (index == null) {
      used.add(new Style(look, format));
      index = used.size();
      ofLook.put(format, index);
    }
    return index;
  }

  /** The workbook must be new. */
  void addTo(XSSFWorkbook workbook) {
    Map<Look, XSSFFont> fonts = new EnumMap<>(Look.class);
    for (Style wanted : used) {
      XSSFCellStyle style = workbook.createCellStyle();
      style.setFont(fonts.computeIfAbsent(wanted.look, look -> font(workbook, look)));
      style.setDataFormat(workbook.createDataFormat().getFormat(wanted.format));
      dress(style, wanted.look);
    }
  }

  private static void dress(XSSFCellStyle style, Look look) {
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
  }

  private static XSSFFont font(XSSFWorkbook workbook, Look look) {
    XSSFFont font = workbook.createFont();
    font.setFontHeightInPoints((short) look.points);
    font.setBold(look.bold);
    font.setColor(colour(look.colour));
    return font;
  }
}
