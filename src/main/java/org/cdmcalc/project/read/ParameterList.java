package org.cdmcalc.project.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.project.read.CellMarks.Force;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Warning;

/** Turns the list of parameters on its side, into a table of one row. */
final class ParameterList {
  static final List<String> HEADINGS = List.of("symbol", "value");

  private final Grid grid;
  private final Grid.Line header;
  private final int symbol;
  private final int value;
  private final int unit;
  private final int source;
  private final List<Integer> unitColumns;

  ParameterList(Grid grid) {
    this.grid = grid;
    header = grid.header(HEADINGS).names();
    symbol = header.indexOf("symbol");
    value = header.indexOf("value");
    source = header.indexOf("source");
    unit = Math.max(header.indexOf("unit"), header.indexOf("units"));
    unitColumns =
        IntStream.range(0, header.cells().size())
            .filter(at -> Header.headsUnits(header.cell(at).text()))
            .boxed()
            .toList();
  }

  RawTable read() {
    // A column of units that went unread would leave every number in the wrong unit.

    for (int column = 0; column < header.cells().size() && unitColumns.isEmpty(); column++) {
      if (NearMiss.of(header.cell(column).text(), List.of("unit")).isPresent()) {
        throw new BadInputException(
            place(header, column), "This column is not read. Did you mean unit?");
      }
    }
    List<Grid.Line> body =
        grid.linesAfter(header).stream()
            .map(this::withoutResults)
            .filter(line -> !line.cells().equals(header.cells()) && !continuesTheRowAbove(line))
            .toList();
    Map<Integer, CellMarks> marks = new HashMap<>();
    IntStream.range(0, body.size()).forEach(index -> marks.put(index, marks(body.get(index))));
    var row =
        new RawTable.Row(
            body.stream().map(line -> line.cell(value)).toList(),
            grid::place,
            column -> place(body.get(column), value),
            marks);
    Stream<Cell> evidence =
        body.stream()
            .filter(line -> !ProjectIdentity.isVersion(line.cell(symbol).text()))
            .map(line -> line.cell(value));
    return new RawTable(
        grid.place(),
        body.stream().map(this::heading).toList(),
        List.of(row),
        DecimalMark.shownBy(evidence, grid.decimalMark()),
        grid.hiddenAmong(body.stream().filter(line -> !line.cell(value).isBlank()).toList()),
        body.stream().flatMap(this::staleBesideValue).toList());
  }

  /** A cdmcalc function matters only as the value or the unit of a symbol. */
  private Grid.Line withoutResults(Grid.Line line) {
    if (!line.hasFunction()) {
      return line;
    }
    boolean named = !line.cell(symbol).isBlank() && !line.cell(symbol).isFunction();
    return line.keeping(
        column ->
            !line.cell(column).isFunction()
                || (named
                    && (column == value
                        || (unitColumns.contains(column) && !line.cell(value).isBlank()))));
  }

  private Stream<Warning> staleBesideValue(Grid.Line line) {
    return IntStream.range(0, line.cells().size())
        .filter(at -> at == symbol || unitColumns.contains(at))
        .boxed()
        .flatMap(at -> line.marks(at).stale().stream());
  }

  private boolean continuesTheRowAbove(Grid.Line line) {
    return line.marks(symbol).copy() && (line.marks(value).copy() || line.cell(value).isBlank());
  }

  private CellMarks marks(Grid.Line line) {
    CellMarks marks = line.marks(value);
    for (int column = 0; column < line.cells().size(); column++) {
      String text = line.cell(column).shown();
      if (column == symbol || column == value || column == unit || text.isEmpty()) {
        continue;
      }
      if (unitColumns.contains(column)) {
        marks = marks.with(new CellMarks.UnitNote(text, place(line, column), Force.OWN));
      } else if (!statesUnit(line)
          && !line.cell(value).isBlank()
          && StatedUnit.isSurelyUnit(text)) {
        marks = marks.with(new CellMarks.UnitNote(text, place(line, column), Force.STRAY));
      }
    }
    return marks;
  }

  private boolean statesUnit(Grid.Line line) {
    return unitColumns.stream().anyMatch(at -> !line.cell(at).isBlank());
  }

  private RawTable.Heading heading(Grid.Line line) {
    var label = Header.Label.of(line.cell(symbol).shown(), line.cell(unit).shown());
    boolean bracketed = line.cell(unit).isBlank() && !label.unit().isEmpty();
    Cell cited = line.cell(source);
    return new RawTable.Heading(
        label.name(),
        place(line, symbol),
        label.unit(),
        place(line, bracketed ? symbol : unit),
        cited.kind() == Cell.Kind.TEXT ? cited.text() : cited.shown());
  }

  private String place(Grid.Line line, int column) {
    return grid.locator().place(line.number(), column);
  }
}
