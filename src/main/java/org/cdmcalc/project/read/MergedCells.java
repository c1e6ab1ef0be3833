package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cdmcalc.text.Cell;
import org.cdmcalc.xlsx.cells.Area;

/**
 * Makes merged cells mean what they show. A file has their value in the first cell alone, and may
 * keep old values, out of sight, in the others.
 */
public final class MergedCells {
  private MergedCells() {}

  /** Gives each merged value to the rows below it that hold something of their own. */
  public static List<Grid.Line> spreadDown(List<Grid.Line> lines, List<Area> merged) {
    if (merged.isEmpty()) {
      return lines;
    }
    NavigableMap<Integer, Grid.Line> byRow = new TreeMap<>();
    lines.forEach(line -> byRow.put(line.number() - 1, line));
    merged.forEach(area -> rowsOf(area, byRow).replaceAll((row, line) -> uncovered(line, area)));
    byRow.values().removeIf(Grid.Line::isBlank);
    for (Area area : merged) {
      Grid.Line first = byRow.get(area.top());
      if (first != null && !first.cell(area.left()).isBlank()) {
        Cell value = first.cell(area.left());
        CellMarks marks = first.marks(area.left());
        rowsOf(area, byRow)
            .replaceAll(
                (row, line) ->
                    line.with(area.left(), value, marks.mergedIn(area, row > area.top())));
      }
    }
    return new ArrayList<>(byRow.values());
  }

  /**
   * Gives each merged value to the named columns that it covers. What covers a key's column is a
   * title, a note or a label, and stays one cell.
   */
  static Grid.Line spreadAcross(Grid.Line line, Grid.Line names, IntPredicate isKey) {
    Grid.Line spread = line;
    for (Map.Entry<Integer, CellMarks> marked : line.marks().entrySet()) {
      Area area = marked.getValue().merged();
      if (area == null) {
        continue;
      }
      int last = Math.min(area.right(), names.cells().size() - 1);
      if (IntStream.rangeClosed(area.left(), last).noneMatch(isKey)) {
        for (int column = area.left() + 1; column <= last; column++) {
          if (!names.cell(column).isBlank()) {
            spread =
                spread.with(column, line.cell(area.left()), marked.getValue().mergedIn(area, true));
          }
        }
      }
    }
    return spread;
  }

  private static Map<Integer, Grid.Line> rowsOf(Area area, NavigableMap<Integer, Grid.Line> byRow) {
    return byRow.subMap(area.top(), true, area.bottom(), true);
  }

  private static Grid.Line uncovered(Grid.Line line, Area area) {
    Grid.Line cleared = line;
    int first = line.number() - 1 == area.top() ? area.left() + 1 : area.left();
    for (int column = first; column <= area.right() && column < line.cells().size(); column++) {
      if (!line.cell(column).isBlank()) {
        cleared = cleared.with(column, Cell.BLANK, CellMarks.NONE);
      }
    }
    return cleared;
  }
}
