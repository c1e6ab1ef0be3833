package org.cdmcalc.xlsx.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Limit;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.XmlStream;

/**
 * Streams the cells of a workbook's sheets. POI's own streaming handler gives only formatted,
 * rounded text.
 */
public final class CellStream {

  /** Takes a sheet's cells, row after row. Rows and columns count from 0. */
  @FunctionalInterface
  public interface Listener {
    void cell(int row, int column, Content content);

    default void merged(String range) {}

    default void array(String range) {}
  }

  private record Shared(int row, int column, String formula) {}

  private final Parts parts;
  private final boolean from1904;
  private final List<Cell.Kind> kindsByStyle = new ArrayList<>();
  private final List<Cell> strings = new ArrayList<>();

  private final Map<String, String> partsBySheet;

  /** The sheets that will be read must have passed {@link SheetSize}. */
  public CellStream(WorkbookXml book) {

    parts = book.parts();
    from1904 = book.from1904();
    partsBySheet = book.sheets();

    parts
        .linked(book.name(), "styles")
        .filter(parts::has)
        .ifPresent(part -> parts.walk(part, this::readStyles));
    parts
        .linked(book.name(), "sharedStrings")
        .filter(parts::has)
        .ifPresent(part -> parts.walk(part, this::readStrings));
  }

  public void read(String sheet, Listener listener) {
    String part = Objects.requireNonNull(partsBySheet.get(sheet), sheet);
    if (!part.isEmpty()) {
      parts.walk(part, xml -> readSheet(xml, listener));
    }
  }

  private void readSheet(XmlStream xml, Listener listener) throws XMLStreamException {
    Map<String, Shared> shared = new HashMap<>();
    int row = -1;
    int column = -1;
    int data = -1;
    while (xml.nextWithin(0)) {
      String element = xml.name();
      data = element.equals("sheetData") ? xml.depth() : xml.depth() <= data ? -1 : data;
      if (data > 0 && element.equals("c")) {
        String cell = xml.attribute("r");
        column = cell == null ? column + 1 : column(cell);
        if (row < 0 || row > Area.LAST_ROW || column < 0 || column > Area.LAST_COLUMN) {
          throw new XMLStreamException("No sheet has such a cell");
        }
        listener.cell(row, column, cell(xml, row, column, listener, shared));
      } else if (data > 0 && element.equals("row")) {
        String number = xml.attribute("r");
        row = number == null ? row + 1 : Integer.parseInt(number) - 1;
        column = -1;
      } else if (element.equals("mergeCell")) {
        listener.merged(Objects.requireNonNullElse(xml.attribute("ref"), ""));
      }
    }
  }

  private static int column(String cell) {
    int column = 0;
    for (int index = 0; index < Math.min(4, cell.length()) && cell.charAt(index) >= 'A'; index++) {
      column = column * 26 + Character.toUpperCase(cell.charAt(index)) - 'A' + 1;
    }
    return column - 1;
  }

  private Content cell(
      XmlStream xml, int row, int column, Listener listener, Map<String, Shared> shared)
      throws XMLStreamException {
    String type = Objects.requireNonNullElse(xml.attribute("t"), "n");
    int style = Integer.parseInt(Objects.requireNonNullElse(xml.attribute("s"), "0"));
    Cell.Kind shownAs =
        style >= 0 && style < kindsByStyle.size() ? kindsByStyle.get(style) : Cell.Kind.NUMBER;
    String value = null;
    String formula = null;
    for (int own = xml.depth(); xml.nextWithin(own); ) {
      switch (xml.name()) {
        case "f" -> formula = formula(xml, row, column, listener, shared);
        case "v" -> value = XmlStream.unescaped(xml.text());
        case "is" -> value = xml.richText();
        default -> {}
      }
    }
    if (value == null || (value.isEmpty() && type.equals("n"))) {
      // A data table's formula has no text, and is no blank.
      return formula == null
          ? new Content(Cell.BLANK, "", shownAs)
          : new Content(Content.NOT_CALCULATED, formula, shownAs);
    }
    Cell cell =
        switch (type) {
          case "s" -> strings.get(Integer.parseInt(value.strip()));
          case "b" -> Cell.of(value.equals("1") || value.equals("true"));
          case "e" -> Content.error(value);
          case "n" -> Content.number(Double.parseDouble(value), shownAs, from1904);
          default -> text(value);
        };
    return new Content(cell, Objects.requireNonNullElse(formula, ""), shownAs);
  }

  private Cell text(String text) {
    Limit.TEXT_LENGTH.check(text.length(), parts.place());
    return Cell.of(text);
  }

  /** A formula that was copied down is stored once, in the first of its cells. */
  private static String formula(
      XmlStream xml, int row, int column, Listener listener, Map<String, Shared> shared)
      throws XMLStreamException {
    String kind = Objects.requireNonNullElse(xml.attribute("t"), "");
    String group = xml.attribute("si");
    String range = xml.attribute("ref");
    String formula = xml.text();
    if (range != null && (kind.equals("array") || kind.equals("dataTable"))) {
      listener.array(range);
    }
    if (!kind.equals("shared") || group == null) {
      return formula;
    }
    Shared first = shared.computeIfAbsent(group, unused -> new Shared(row, column, formula));
    return !formula.isEmpty()
        ? formula
        : Formulas.shift(first.formula, row - first.row, column - first.column);
  }

  private void readStrings(XmlStream xml) throws XMLStreamException {
    while (xml.nextWithin(0)) {
      if (xml.name().equals("si")) {
        strings.add(text(xml.richText()));
        Limit.CELLS.check(strings.size(), parts.place());
      }
    }
  }

  private void readStyles(XmlStream xml) throws XMLStreamException {
    Map<Integer, String> codes = new HashMap<>();
    List<Integer> formats = new ArrayList<>();
    String list = "";
    while (xml.nextWithin(0)) {
      list = xml.depth() == 2 ? xml.name() : list;
      int id = Integer.parseInt(Objects.requireNonNullElse(xml.attribute("numFmtId"), "0"));
      if (xml.depth() == 3 && list.equals("numFmts")) {
        codes.put(id, Objects.requireNonNullElse(xml.attribute("formatCode"), ""));
      } else if (xml.depth() == 3 && list.equals("cellXfs")) {
        formats.add(id);
      }
    }
    Map<Integer, Cell.Kind> kinds = new HashMap<>();
    for (int id : formats) {
      kindsByStyle.add(
          kinds.computeIfAbsent(
              id,
              unused ->
                  Content.shownAs(
                      id, codes.getOrDefault(id, BuiltinFormats.getBuiltinFormat(id)))));
    }
  }
}
