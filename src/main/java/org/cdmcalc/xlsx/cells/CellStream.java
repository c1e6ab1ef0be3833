package org.cdmcalc.xlsx.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.xssf.eventusermodel.XSSFReader;
import org.apache.poi.xssf.usermodel.XSSFRichTextString;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Limit;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.PoiPackage;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.XmlStream;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/**
 * Streams the cells of a workbook's sheets from POI's reader. docs/development.md says why the
 * handlers are not POI's.
 */
public final class CellStream {

  /** Takes a sheet's cells, row after row. Rows and columns count from 0. */
  @FunctionalInterface
  public interface Listener {
    void cell(int row, int column, Content content);

    /** With the index of its style. */
    default void cell(int row, int column, Content content, int style) {
      cell(row, column, content);
    }

    default void merged(String range) {}

    /** A row that is hidden by hand or by a filter. */
    default void hidden(int row) {}

    default void array(String range) {}
  }

  private record Shared(int row, int column, String formula) {}

  private final String place;
  private final XSSFReader reader;
  private final boolean from1904;
  private final Map<String, String> sheetIds;
  private final List<Content> blanksByStyle = new ArrayList<>();
  private final List<Cell> strings = new ArrayList<>();

  /** The sheets that will be read must have passed {@link SheetSize}. */
  public CellStream(WorkbookXml book) {
    Parts parts = book.parts();
    place = parts.place();
    from1904 = book.from1904();
    sheetIds = book.sheetIds();
    reader = fromPoi(() -> new XSSFReader(PoiPackage.forCells(parts)));
    if (parts.linked(book.name(), "styles").filter(parts::has).isPresent()) {
      new StyleHandler().read(() -> fromPoi(reader::getStylesData));
    }
    if (parts.linked(book.name(), "sharedStrings").filter(parts::has).isPresent()) {
      new StringHandler().read(() -> fromPoi(reader::getSharedStringsData));
    }
  }

  public SheetCells read(String sheet) {
    var cells = new SheetCells(sheet);
    read(sheet, cells);
    return cells;
  }

  public void read(String sheet, Listener listener) {
    String id = Objects.requireNonNull(sheetIds.get(sheet), sheet);
    if (!id.isEmpty()) {
      new SheetHandler(listener).read(() -> fromPoi(() -> reader.getSheet(id)));
    }
  }

  /** POI has no common type for the faults that it finds in a file. */
  private <T> T fromPoi(Callable<T> step) {
    try {
      return step.call();
    } catch (BadInputException e) {
      throw e;
    } catch (Exception e) {
      throw Parts.damaged(place);
    }
  }

  private Cell textCell(String escaped) {
    String text = XSSFRichTextString.utfDecode(escaped);
    Limit.TEXT_LENGTH.check(text.length(), place);
    return Cell.of(text);
  }

  private static String attribute(Attributes attributes, String name, String otherwise) {
    return Objects.requireNonNullElse(attributes.getValue(name), otherwise);
  }

  private static int columnOf(String cell) {
    int column = 0;
    for (int index = 0; index < Math.min(4, cell.length()) && cell.charAt(index) >= 'A'; index++) {
      column = column * 26 + Character.toUpperCase(cell.charAt(index)) - 'A' + 1;
    }
    return column - 1;
  }

  private final class SheetHandler extends XmlStream {
    private final Listener listener;
    private final Map<String, Shared> shared = new HashMap<>();
    private boolean inData;
    private int row = -1;
    private int column = -1;
    private String type = "";
    private int style;
    private @Nullable String value;
    private @Nullable String formula;
    private @Nullable String sharedGroup;

    SheetHandler(Listener listener) {
      super(place);
      this.listener = listener;
    }

    @Override
    protected void start(String element, int level, Attributes attributes) {
      if (!inData) {
        inData = element.equals("sheetData");
        if (element.equals("mergeCell")) {
          listener.merged(attribute(attributes, "ref", ""));
        }
      } else if (element.equals("c")) {
        String cell = attributes.getValue("r");
        column = cell == null ? column + 1 : columnOf(cell);
        if (row < 0 || row > Area.LAST_ROW || column < 0 || column > Area.LAST_COLUMN) {
          throw Parts.damaged(place);
        }
        type = attribute(attributes, "t", "n");
        style = Integer.parseInt(attribute(attributes, "s", "0"));
        value = null;
        formula = null;
      } else if (element.equals("row")) {
        String number = attributes.getValue("r");
        row = number == null ? row + 1 : Integer.parseInt(number) - 1;
        column = -1;
        if (List.of("1", "true").contains(attribute(attributes, "hidden", ""))) {
          listener.hidden(row);
        }
      } else if (element.equals("f")) {
        String kind = attribute(attributes, "t", "");
        String range = attributes.getValue("ref");
        sharedGroup = kind.equals("shared") ? attributes.getValue("si") : null;
        if (range != null && (kind.equals("array") || kind.equals("dataTable"))) {
          listener.array(range);
        }
      }
    }

    @Override
    protected void end(String element, int level) {
      switch (inData ? element : "") {
        case "v", "is" -> value = text();
        case "f" -> formula = unshared(text());
        case "c" -> listener.cell(row, column, content(), style);
        case "sheetData" -> inData = false;
        default -> {}
      }
    }

    /** A formula that was copied down is stored once, in the first of its cells. */
    private String unshared(String own) {
      if (sharedGroup == null) {
        return own;
      }
      Shared first = shared.computeIfAbsent(sharedGroup, unused -> new Shared(row, column, own));
      return !own.isEmpty()
          ? own
          : Formulas.shift(first.formula, row - first.row, column - first.column);
    }

    private Content content() {
      Content blank =
          style >= 0 && style < blanksByStyle.size() ? blanksByStyle.get(style) : Content.EMPTY;
      Cell.Kind shownAs = blank.shownAs();
      if (value == null || (value.isEmpty() && type.equals("n"))) {
        // A data table's formula has no text, and is no blank.
        return formula == null
            ? blank
            : new Content(Content.NOT_CALCULATED, formula, shownAs, blank.format());
      }
      Cell cell =
          switch (type) {
            case "s" -> strings.get(Integer.parseInt(value.strip()));
            case "b" -> Cell.of(value.equals("1") || value.equals("true"));
            case "e" -> Content.error(value);
            case "n" -> Content.number(Double.parseDouble(value), shownAs, from1904);
            default -> textCell(value);
          };
      return new Content(cell, Objects.requireNonNullElse(formula, ""), shownAs, blank.format());
    }
  }

  private final class StringHandler extends XmlStream {
    StringHandler() {
      super(place);
    }

    @Override
    protected void end(String element, int level) {
      if (element.equals("si")) {
        strings.add(textCell(text()));
        Limit.CELLS.check(strings.size(), place);
      }
    }
  }

  private final class StyleHandler extends XmlStream {
    private final Map<Integer, String> codes = new HashMap<>();
    private final List<Integer> formats = new ArrayList<>();
    private String list = "";

    StyleHandler() {
      super(place);
    }

    @Override
    protected void start(String element, int level, Attributes attributes) {
      list = level == 2 ? element : list;
      int id = Integer.parseInt(attribute(attributes, "numFmtId", "0"));
      if (level == 3 && list.equals("numFmts")) {
        codes.put(id, attribute(attributes, "formatCode", ""));
      } else if (level == 3 && list.equals("cellXfs")) {
        formats.add(id);
      }
    }

    @Override
    public void endDocument() {
      Map<Integer, Content> blanks = new HashMap<>();
      formats.forEach(id -> blanksByStyle.add(blanks.computeIfAbsent(id, this::blank)));
    }

    private Content blank(int id) {
      return Content.blank(id, codes.getOrDefault(id, BuiltinFormats.getBuiltinFormat(id)));
    }
  }
}
