package org.cdmcalc.xlsx.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** One sheet's cells. */
public final class SheetCells implements CellStream.Listener {
  private final String name;
  private final NavigableMap<Integer, NavigableMap<Integer, Content>> rows = new TreeMap<>();
  private final List<Area> merged = new ArrayList<>();
  private final List<Area> arrays = new ArrayList<>();

  SheetCells(String name) {
    this.name = name;
  }

  public String name() {
    return name;
  }

  public Content at(int row, int column) {
    return rows.getOrDefault(row, Collections.emptyNavigableMap())
        .getOrDefault(column, Content.EMPTY);
  }

  /** A cell's value as tidy text. */
  public String text(int row, int column) {
    return at(row, column).value().shown();
  }

  /** The rows that hold something, in order. */
  public List<Integer> rows() {
    return rows.keySet().stream().filter(row -> !row(row).isEmpty()).toList();
  }

  /** The cells of a row that hold something, by column. */
  public NavigableMap<Integer, Content> row(int row) {
    var filled = new TreeMap<>(rows.getOrDefault(row, Collections.emptyNavigableMap()));
    filled.values().removeIf(Content::isEmpty);
    return filled;
  }

  /** Visits the cells that hold something, row after row. */
  public void forEach(BiConsumer<Address, Content> action) {
    within(new Area(name, 0, 0, Area.LAST_ROW, Area.LAST_COLUMN)).forEach(action);
  }

  /** The cells of an area that hold something. */
  public Map<Address, Content> within(Area area) {
    Map<Address, Content> found = new LinkedHashMap<>();
    rows.subMap(area.top(), true, area.bottom(), true)
        .forEach(
            (row, cells) ->
                cells
                    .subMap(area.left(), true, area.right(), true)
                    .forEach(
                        (column, content) -> {
                          if (!content.isEmpty()) {
                            found.put(new Address(name, row, column), content);
                          }
                        }));
    return found;
  }

  public Optional<Area> mergedAt(Address cell) {
    return merged.stream().filter(area -> area.contains(cell)).findFirst();
  }

  /** The cells that one array formula fills, if this is one of them. */
  public Optional<Area> arrayAt(Address cell) {
    return arrays.stream().filter(area -> area.contains(cell)).findFirst();
  }

  @Override
  public void cell(int row, int column, Content content) {
    if (!content.equals(Content.EMPTY)) {
      rows.computeIfAbsent(row, unused -> new TreeMap<>()).put(column, content);
    }
  }

  @Override
  public void merged(String range) {
    Area.parse(name, range).ifPresent(merged::add);
  }

  @Override
  public void array(String range) {
    Area.parse(name, range).ifPresent(arrays::add);
  }
}
