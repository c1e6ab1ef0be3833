package org.cdmcalc.xlsx.cells;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.cdmcalc.text.Cell;
import org.cdmcalc.xlsx.parts.Xml;
import org.w3c.dom.Element;

/** Edits single cells in a sheet's XML, and leaves their styles and all other cells alone. */
public final class SheetXml {
  private final Element root;
  private final Element data;
  private final NavigableMap<Integer, Element> rows = new TreeMap<>();
  private final Map<Integer, NavigableMap<Integer, Element>> cells = new HashMap<>();

  public SheetXml(Element root) {
    this.root = root;
    this.data = Xml.child(root, "sheetData").orElseGet(() -> Xml.create(root, "sheetData"));
    int number = 0;
    for (Element row : Xml.children(data)) {
      number = row.hasAttribute("r") ? Xml.whole(row, "r") : number + 1;
      row.setAttribute("r", Integer.toString(number));
      rows.put(number - 1, row);
    }
  }

  /** A cell's element. A new one takes the style of its row or column, as it does in Excel. */
  public Element cell(Address at) {
    Element row = rows.get(at.row());
    if (row == null) {
      row = place(data, "row", rows, at.row());
      row.setAttribute("r", Integer.toString(at.row() + 1));
    }
    NavigableMap<Integer, Element> inRow = cellsOf(row, at);
    Element cell = inRow.get(at.column());
    if (cell == null) {
      cell = place(row, "c", inRow, at.column());
      cell.setAttribute("r", at.cell());
      String style = row.hasAttribute("s") ? row.getAttribute("s") : styleOfColumn(at.column());
      if (!style.isEmpty()) {
        cell.setAttribute("s", style);
      }
      row.removeAttribute("spans");
      Xml.child(root, "dimension").ifPresent(dimension -> widen(dimension, at));
    }
    return cell;
  }

  public void write(CellWrite write) {
    Element cell = cell(write.at());
    Xml.children(cell).forEach(Xml::remove);
    List.of("t", "cm", "vm").forEach(cell::removeAttribute);
    Cell value = write.value();
    if (!write.formula().isEmpty()) {
      Xml.append(cell, "f").setTextContent(write.formula());
    }
    switch (value.kind()) {
      case NUMBER, PERCENT, DATE ->
          Xml.append(cell, "v")
              .setTextContent(Double.toString(value.number()).replaceFirst("\\.0$", ""));
      case TRUTH -> {
        cell.setAttribute("t", "b");
        Xml.append(cell, "v").setTextContent(value.number() == 0 ? "0" : "1");
      }
      case TEXT -> {
        boolean typed = write.formula().isEmpty();
        cell.setAttribute("t", typed ? "inlineStr" : "str");
        Element text = typed ? Xml.append(Xml.append(cell, "is"), "t") : Xml.append(cell, "v");
        text.setTextContent(XSSFRichTextString.utfEncode(value.text()));
        if (!value.text().equals(value.text().strip())) {
          text.setAttributeNS(XMLConstants.XML_NS_URI, "xml:space", "preserve");
        }
      }
      case BLANK, UNUSABLE -> {}
    }
  }

  /** Gives a cell another formula, and keeps its value and its kind, array or not. */
  public void setFormula(Address at, String formula) {
    Element element = Xml.child(cell(at), "f").orElseThrow();
    if (element.getAttribute("t").equals("shared")) {
      List.of("t", "si", "ref").forEach(element::removeAttribute);
    }
    element.setTextContent(formula);
  }

  /** Gives each cell that shares this one's formula a copy, so that this one can change. */
  public void unshare(Address at, SheetCells sheet) {
    Optional<Element> formula =
        Xml.child(cell(at), "f").filter(found -> found.getAttribute("t").equals("shared"));
    if (formula.isEmpty()) {
      return;
    }
    String group = formula.get().getAttribute("si");
    Area.parse(at.sheet(), formula.get().getAttribute("ref"))
        .map(sheet::within)
        .orElse(Map.of())
        .forEach(
            (member, content) -> {
              if (Xml.child(cell(member), "f")
                  .filter(other -> other.getAttribute("si").equals(group))
                  .isPresent()) {
                setFormula(member, content.formula());
              }
            });
  }

  /** Removes the value that a formula last had, so that nothing can show it as current. */
  public void forget(Address at) {
    Element cell = cell(at);
    Xml.child(cell, "v").ifPresent(Xml::remove);
    cell.removeAttribute("t");
  }

  private NavigableMap<Integer, Element> cellsOf(Element row, Address at) {
    return cells.computeIfAbsent(
        at.row(),
        unused -> {
          NavigableMap<Integer, Element> found = new TreeMap<>();
          int column = -1;
          for (Element cell : Xml.children(row)) {
            if (cell.getLocalName().equals("c")) {
              column =
                  cell.hasAttribute("r")
                      ? Address.of("", cell.getAttribute("r")).column()
                      : column + 1;
              cell.setAttribute("r", at.at(at.row(), column).cell());
              found.put(column, cell);
            }
          }
          return found;
        });
  }

  private static Element place(
      Element parent, String name, NavigableMap<Integer, Element> siblings, int index) {
    Map.Entry<Integer, Element> next = siblings.higherEntry(index);
    Element element = Xml.create(parent, name);
    parent.insertBefore(element, next == null ? null : next.getValue());
    siblings.put(index, element);
    return element;
  }

  private String styleOfColumn(int column) {
    return Xml.child(root, "cols").map(Xml::children).orElse(List.of()).stream()
        .filter(run -> Xml.whole(run, "min") <= column + 1 && column < Xml.whole(run, "max"))
        .map(run -> run.getAttribute("style"))
        .findFirst()
        .orElse("");
  }

  private static void widen(Element dimension, Address at) {
    Area area = Area.parse("", dimension.getAttribute("ref")).orElse(Area.of(at));
    dimension.setAttribute(
        "ref",
        new Area(
                "",
                Math.min(area.top(), at.row()),
                Math.min(area.left(), at.column()),
                Math.max(area.bottom(), at.row()),
                Math.max(area.right(), at.column()))
            .textLike("A1"));
  }
}
