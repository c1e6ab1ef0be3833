package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.CellStream;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.FunctionCells;
import org.cdmcalc.xlsx.cells.Recalculator;
import org.cdmcalc.xlsx.cells.Spreadsheet;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a sheet's cells into lines. Its formulas are settled only if it is read as a table, since
 * a user's own sheet may have very many.
 */
final class SheetLines implements CellStream.Listener, RawProject.TableSource {
  private record Formula(int line, int column, String text) {}

  private final String name;
  private final String prefix;
  private final String place;
  private final Spreadsheet book;
  private final ObjIntConsumer<String> held;
  private final List<Grid.Line> lines = new ArrayList<>();
  private final List<Formula> formulas = new ArrayList<>();
  private final List<Area> merged = new ArrayList<>();
  private final Set<Integer> hidden = new HashSet<>();
  private final Map<String, Set<String>> readers;
  private final Map<Address, Area> arrays = new HashMap<>();
  private final FunctionCells functions;
  private final int format;
  private @Nullable Grid grid;

  /**
   * @param prefix stands before the sheet or a cell in a message
   * @param held is told the sheet's place, and how many more cells are now in memory
   * @param readers for each sheet, those whose formulas read it. All the sheets add to it
   * @param format that of the workbook
   */
  SheetLines(
      String name,
      String prefix,
      Spreadsheet book,
      ObjIntConsumer<String> held,
      Map<String, Set<String>> readers,
      FunctionCells functions,
      int format) {
    this.functions = functions;
    this.format = format;
    this.readers = readers;
    this.name = name;
    this.prefix = prefix;
    this.place = prefix + "sheet " + name;
    this.book = book;
    this.held = held;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String place() {
    return place;
  }

  @Override
  public int workbookFormat() {
    return format;
  }

  @Override
  public Set<String> readBy() {
    return readers.getOrDefault(name, Set.of());
  }

  @Override
  public Optional<Stream<List<String>>> firstRows() {
    return Optional.of(Grid.firstRows(lines));
  }

  @Override
  public RawTable read(List<String> keys) {
    return grid(keys).read(keys);
  }

  @Override
  public void cell(int row, int column, Content content) {
    if (content.isEmpty()) {
      return;
    }
    if (lines.isEmpty() || lines.get(lines.size() - 1).number() != row + 1) {
      lines.add(new Grid.Line(row + 1, new ArrayList<>()));
      Limit.ROWS.check(lines.size(), place);
    }
    int last = lines.size() - 1;
    List<Cell> cells = lines.get(last).cells();
    int added = Math.max(0, column + 1 - cells.size());
    held.accept(place, added);
    if (added > 1) {
      cells.addAll(Collections.nCopies(added - 1, Cell.BLANK));
    }
    if (added > 0) {
      cells.add(content.value());
    } else {
      cells.set(column, content.value());
    }
    if (content.isFormula()) {
      formulas.add(new Formula(last, column, content.formula()));
      noteSheetsIn(content.formula());
    } else if (!content.format().isEmpty() && content.isNumber()) {
      mark(last, column, CellMarks.of(content.format(), null));
    }
  }

  @Override
  public void merged(String range) {
    Area.parse(name, range).ifPresent(merged::add);
  }

  @Override
  public void hidden(int row) {
    hidden.add(row + 1);
  }

  @Override
  public void array(String range) {
    Area.parse(name, range).ifPresent(area -> arrays.put(area.first(), area));
  }

  /** The methodology and the tools that this sheet names, if it is the list of parameters. */
  Stream<String> documents() {
    return Header.find(lines.iterator(), ParameterList.HEADINGS).stream()
        .flatMap(header -> lines.stream().flatMap(line -> documentIn(line, header.names())));
  }

  private static Stream<String> documentIn(Grid.Line line, Grid.Line names) {
    String symbol = Words.fold(line.cell(names.indexOf("symbol")).text());
    if (symbol.equals("methodology")) {
      return Stream.of(line.cell(names.indexOf("value")).text());
    }
    return symbol.endsWith("_version") ? Stream.of(symbol.split("_", 2)[0]) : Stream.empty();
  }

  /** The header row is the one that names these keys. */
  Grid grid(List<String> keys) {
    // The sheets of a workbook share what has been settled.
    synchronized (book) {
      if (grid == null) {
        // The defaults on show are never read, and settling them would load every calc sheet.
        IntPredicate shown = shownDefaults(keys);
        formulas.stream().filter(formula -> !shown.test(formula.column)).forEach(this::settle);
        markFunctions();
        lines.removeIf(Grid.Line::isBlank);

        grid =
            new Grid(
                name,
                place,
                MergedCells.spreadDown(lines, merged),
                Grid.Locator.ofSheet(prefix, name),
                DecimalMark.PROBABLY_POINT,
                hidden);
      }
      return grid;
    }
  }

  /**
   * In a table, "default value" is a heading of the user's own. In merged cells it may stand over
   * the names of inputs.
   */
  private IntPredicate shownDefaults(List<String> keys) {
    Header header =
        Header.find(MergedCells.spreadDown(lines, merged).iterator(), keys).orElse(null);
    if (header == null) {
      return column -> false;
    }
    return keys.equals(ParameterList.HEADINGS)
        ? column -> header.names().cell(column).text().equals(Header.DEFAULT_VALUE)
        : header::showsDefaults;
  }

  /** By the text alone, since taking each formula apart would slow a large sheet. */
  private void noteSheetsIn(String formula) {
    for (String other : formula.contains("!") ? book.sheets() : List.<String>of()) {
      if (formula.contains(other + "!") || formula.contains(other + "'!")) {
        readers.computeIfAbsent(other, unused -> new HashSet<>()).add(name);
      }
    }
  }

  private void settle(Formula formula) {
    Grid.Line line = lines.get(formula.line);
    Recalculator.Settled found = book.settled(new Address(name, line.number() - 1, formula.column));
    line.cells().set(formula.column, found.content().value());
    String format = found.content().isNumber() ? found.content().format() : "";
    if (found.doubt() != null || !format.isEmpty()) {
      mark(formula.line, formula.column, CellMarks.of(format, found.doubt()));
    }
  }

  /** The value that such a cell was saved with may rest on earlier inputs. */
  private void markFunctions() {
    Map<Area, String> texts = new HashMap<>();
    for (Formula formula : formulas) {
      var at = new Address(name, lines.get(formula.line).number() - 1, formula.column);
      texts.put(arrays.getOrDefault(at, Area.of(at)), formula.text);
    }
    List<Area> calling = functions.among(texts);
    NavigableMap<Integer, Integer> indexByRow = new TreeMap<>();
    for (int index = 0; !calling.isEmpty() && index < lines.size(); index++) {
      indexByRow.put(lines.get(index).number() - 1, index);
    }
    for (Area area : calling) {
      for (int index : indexByRow.subMap(area.top(), true, area.bottom(), true).values()) {
        List<Cell> cells = lines.get(index).cells();
        for (int at = area.left(); at <= area.right() && at < cells.size(); at++) {
          Cell saved = cells.set(at, Cell.FUNCTION);
          if (!saved.isFunction()) {
            String format = lines.get(index).marks().getOrDefault(at, CellMarks.NONE).format();
            mark(index, at, CellMarks.of(format, null).savedAs(saved));
          }
        }
      }
    }
  }

  private void mark(int index, int column, CellMarks marks) {
    Grid.Line line = lines.get(index);
    if (line.marks().isEmpty()) {
      lines.set(index, new Grid.Line(line.number(), line.cells(), new HashMap<>()));
    }
    lines.get(index).marks().put(column, marks);
  }
}
