package org.cdmcalc.xlsx.parts;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.w3c.dom.Element;

/** A workbook's styles. They are only ever added to, so the cells that use them keep their look. */
public final class Styles {
  private static final List<String> ORDER =
      List.of(
          "numFmts",
          "fonts",
          "fills",
          "borders",
          "cellStyleXfs",
          "cellXfs",
          "cellStyles",
          "dxfs",
          "tableStyles",
          "colors",
          "extLst");

  private static final List<String> FONT_ORDER =
      List.of(
          "b i strike condense extend outline shadow u vertAlign sz color name family charset scheme"
              .split(" "));

  private static final int FIRST_CUSTOM_FORMAT = 164;
  private static final String SHORT_DATE = "14";

  private final Element root;
  private final Map<List<Object>, String> made = new HashMap<>();

  public Styles(WorkbookXml book) {
    Parts parts = book.parts();
    root =
        parts.edit(
            parts.linked(book.name(), "styles").orElseThrow(() -> Parts.damaged(parts.place())));
  }

  /**
   * Puts each font's properties in the order that Microsoft's validator requires. POI writes them
   * in the order in which they were set.
   */
  public void orderFonts() {
    for (Element font : Xml.below(root, "font")) {
      Xml.children(font).stream()
          .sorted(Comparator.comparingInt(part -> FONT_ORDER.indexOf(part.getLocalName())))
          .forEach(font::appendChild);
    }
  }

  /** POI leaves out the style Normal, which every other writer names and some readers miss. */
  public void nameDefaultStyle() {
    Element normal = Xml.append(list("cellStyles"), "cellStyle");
    normal.setAttribute("name", "Normal");
    normal.setAttribute("xfId", "0");
    normal.setAttribute("builtinId", "0");
  }

  /** Brings in all of another workbook's styles, and returns the index of each here. */
  public List<String> adopt(Styles from) {
    return IntStream.range(0, Xml.children(from.list("cellXfs")).size())
        .mapToObj(index -> adopted(from, Integer.toString(index)))
        .toList();
  }

  private String adopted(Styles from, String style) {
    return made.computeIfAbsent(List.of(from, style), key -> copy(from, style));
  }

  /** Makes a sheet that was written with other styles use the same ones here. */
  public void adopt(Element sheet, Styles from) {
    for (String[] use : new String[][] {{"c", "s"}, {"row", "s"}, {"col", "style"}}) {
      for (Element element : Xml.below(sheet, use[0])) {
        if (element.hasAttribute(use[1])) {
          element.setAttribute(use[1], adopted(from, element.getAttribute(use[1])));
        }
      }
    }
    for (Element rule : Xml.below(sheet, "cfRule")) {
      if (rule.hasAttribute("dxfId")) {
        rule.setAttribute("dxfId", add("dxfs", from.item("dxfs", rule.getAttribute("dxfId"))));
      }
    }
  }

  /** Has a cell show its number as a date. */
  public void showAsDate(Element cell) {
    Element style =
        Xml.copyFor(root, item("cellXfs", cell.hasAttribute("s") ? cell.getAttribute("s") : "0"));
    style.setAttribute("numFmtId", SHORT_DATE);
    style.setAttribute("applyNumberFormat", "1");
    cell.setAttribute("s", add("cellXfs", style));
  }

  private String copy(Styles from, String index) {
    Element style = Xml.copyFor(root, from.item("cellXfs", index));
    for (String kind : List.of("font", "fill", "border")) {
      style.setAttribute(
          kind + "Id", add(kind + "s", from.item(kind + "s", style.getAttribute(kind + "Id"))));
    }
    Xml.children(from.list("numFmts")).stream()
        .filter(format -> format.getAttribute("numFmtId").equals(style.getAttribute("numFmtId")))
        .findFirst()
        .ifPresent(
            format -> style.setAttribute("numFmtId", format(format.getAttribute("formatCode"))));
    return add("cellXfs", style);
  }

  private String format(String code) {
    for (Element format : Xml.children(list("numFmts"))) {
      if (format.getAttribute("formatCode").equals(code)) {
        return format.getAttribute("numFmtId");
      }
    }
    int free = FIRST_CUSTOM_FORMAT;
    for (Element format : Xml.below(root, "numFmt")) {
      free = Math.max(free, Xml.whole(format, "numFmtId") + 1);
    }
    Element format = Xml.create(root, "numFmt");
    format.setAttribute("numFmtId", Integer.toString(free));
    format.setAttribute("formatCode", code);
    add("numFmts", format);
    return Integer.toString(free);
  }

  /** An equal item is used again, so that rebuilding a workbook often does not make it grow. */
  private String add(String name, Element item) {
    Element list = list(name);
    Element copy = Xml.copyFor(root, item);
    List<Element> items = Xml.children(list);
    for (int index = 0; index < items.size(); index++) {
      if (items.get(index).isEqualNode(copy)) {
        return Integer.toString(index);
      }
    }
    list.appendChild(copy);
    list.setAttribute("count", Integer.toString(items.size() + 1));
    return Integer.toString(items.size());
  }

  private Element item(String name, String index) {
    List<Element> items = Xml.children(list(name));
    int at = Xml.whole(index, root);
    if (at < 0 || at >= items.size()) {
      throw Xml.damaged(root);
    }
    return items.get(at);
  }

  private Element list(String name) {
    return Xml.require(root, name, ORDER);
  }
}
