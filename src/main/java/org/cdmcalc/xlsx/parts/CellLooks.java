package org.cdmcalc.xlsx.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.math.NumberUtils;
import org.w3c.dom.Element;

/** The font and the number format of each of a workbook's styles. */
public final class CellLooks {
  /**
   * One style.
   *
   * @param colour RGB, or -1 if the font names it in another way
   * @param format empty for a built-in one
   */
  public record Look(double points, boolean bold, int colour, int formatId, String format) {}

  private static final Look PLAIN = new Look(0, false, -1, 0, "");

  private final List<Look> looks = new ArrayList<>();

  public CellLooks(WorkbookXml book) {
    Parts parts = book.parts();
    parts.linked(book.name(), "styles").filter(parts::has).map(parts::view).ifPresent(this::read);
  }

  public Look of(int style) {
    return style >= 0 && style < looks.size() ? looks.get(style) : PLAIN;
  }

  private void read(Element root) {
    List<Element> fonts = items(root, "fonts");
    Map<String, String> formats = new HashMap<>();
    items(root, "numFmts")
        .forEach(
            item -> formats.put(item.getAttribute("numFmtId"), item.getAttribute("formatCode")));
    for (Element style : items(root, "cellXfs")) {
      int index = NumberUtils.toInt(style.getAttribute("fontId"));
      Element font = index >= 0 && index < fonts.size() ? fonts.get(index) : style;
      String colour = setting(font, "color", "rgb").orElse("");
      looks.add(
          new Look(
              NumberUtils.toDouble(setting(font, "sz", "val").orElse("")),
              setting(font, "b", "val").filter(bold -> !bold.matches("0|false")).isPresent(),
              colour.matches("\\p{XDigit}{6,8}") ? (int) Long.parseLong(colour, 16) & 0xFFFFFF : -1,
              NumberUtils.toInt(style.getAttribute("numFmtId")),
              formats.getOrDefault(style.getAttribute("numFmtId"), "")));
    }
  }

  private static List<Element> items(Element root, String list) {
    return Xml.child(root, list).map(Xml::children).orElse(List.of());
  }

  private static Optional<String> setting(Element font, String name, String attribute) {
    return Xml.child(font, name).map(found -> found.getAttribute(attribute));
  }
}
