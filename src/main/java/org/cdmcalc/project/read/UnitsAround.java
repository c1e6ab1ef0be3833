package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cdmcalc.project.read.CellMarks.Force;
import org.cdmcalc.project.read.CellMarks.UnitNote;

/** Finds the units around a table: in the headings over its names, its titles and its footnotes. */
record UnitsAround(Grid grid, Header header, IntPredicate isKey) {
  private static final int MOST_LINES = 50;

  /** The rows of data, with each such unit noted on the cells that it may be for. */
  List<Grid.Line> marked(List<Grid.Line> data) {
    List<Grid.Line> marked = new ArrayList<>(data);
    for (Grid.Line group : header.groups()) {
      for (int index = 0; index < group.cells().size(); index++) {
        int column = index;
        unit(group, column, Force.IF_IT_FITS)
            .ifPresent(note -> marked.replaceAll(line -> noted(line, column, note)));
      }
    }
    if (header.units().cells().isEmpty() && grid.lines().size() > data.size() + 1) {
      Set<Integer> rows = data.stream().map(Grid.Line::number).collect(Collectors.toSet());
      grid.lines().stream()
          .filter(
              line -> !rows.contains(line.number()) && !line.cells().equals(header.names().cells()))
          .limit(MOST_LINES)
          .forEach(line -> mention(line, marked));
    }
    return marked;
  }

  /** What stands in the first column or a key's is about the whole table. */
  private void mention(Grid.Line around, List<Grid.Line> marked) {
    for (int index = 0; index < around.cells().size(); index++) {
      int own = index;
      unit(around, own, Force.MENTIONED)
          .ifPresent(
              note ->
                  (own == 0 || isKey.test(own)
                          ? IntStream.range(0, header.names().cells().size())
                          : IntStream.of(own))
                      .forEach(column -> noteOnce(marked, column, note)));
    }
  }

  private static void noteOnce(List<Grid.Line> marked, int column, UnitNote note) {
    IntStream.range(0, marked.size())
        .filter(row -> !marked.get(row).cell(column).isBlank())
        .findFirst()
        .ifPresent(row -> marked.set(row, noted(marked.get(row), column, note)));
  }

  private Optional<UnitNote> unit(Grid.Line line, int column, Force force) {
    return Optional.of(line.cell(column).text())
        .filter(text -> !text.isEmpty())
        .flatMap(
            text -> StatedUnit.isSurelyUnit(text) ? Optional.of(text) : StatedUnit.inHeading(text))
        .map(unit -> new UnitNote(unit, grid.locator().place(line.number(), column), force));
  }

  private static Grid.Line noted(Grid.Line line, int column, UnitNote note) {
    return line.with(column, line.cell(column), line.marks(column).with(note));
  }
}
