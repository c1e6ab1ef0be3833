package org.cdmcalc.xlsx.cells;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the cells of a saved sheet that show the project's own results: those that call a cdmcalc
 * function which reads the project, and the formulas of the same sheet that read them.
 */
public final class FunctionCells {
  /** Excel saves an add-in's calls with the prefix _xldudf_. */
  private static final Pattern CALL =
      Pattern.compile(
          "\"[^\"]*+\"|'[^']*+'|(?<!\\w)(?:_XLDUDF_)?(?<name>(?<document>[A-Z0-9]++)_\\w++)\\(");

  private static final Pattern IN_ANY_PROJECT = Pattern.compile("CDM_EVAL|CDM_EXPLAIN|TOOL\\d+_.+");

  private record Reader(Area cells, List<Area> reads) {}

  /** Areas that share no cell: in each column, the last row of each area by its first row. */
  private static final class Marked {
    private final NavigableMap<Integer, NavigableMap<Integer, Integer>> columns = new TreeMap<>();

    void add(Area area) {
      for (int column = area.left(); column <= area.right(); column++) {
        columns.computeIfAbsent(column, unused -> new TreeMap<>()).put(area.top(), area.bottom());
      }
    }

    boolean overlaps(Area area) {
      return columns.subMap(area.left(), true, area.right(), true).values().stream()
          .map(rows -> rows.floorEntry(area.bottom()))
          .anyMatch(rows -> rows != null && rows.getValue() >= area.top());
    }
  }

  private final Set<String> documents = new HashSet<>();

  /** Adds a methodology or a tool of the project. Functions with other names are the user's own. */
  public void add(String document) {
    documents.add(document.toUpperCase(Locale.ROOT).replaceAll("@.*|[^A-Z0-9]", ""));
  }

  /** Those of one sheet's formulas that show results. Each is given by the cells that it fills. */
  public List<Area> among(Map<Area, String> formulas) {
    List<Area> found = new ArrayList<>();
    formulas.forEach(
        (cells, formula) -> {
          if (callsFunction(formula)) {
            found.add(cells);
          }
        });
    if (found.isEmpty()) {
      return found;
    }
    var marked = new Marked();
    found.forEach(marked::add);
    List<Reader> unread = new ArrayList<>();
    formulas.forEach(
        (cells, formula) -> {
          if (!marked.overlaps(cells)) {
            unread.add(new Reader(cells, read(formula, cells.sheet())));
          }
        });
    unread.sort(Comparator.comparingInt(reader -> reader.cells.top()));
    // Down the sheet and then up, so that a chain of formulas is followed in one pass either way.
    for (int known = 0; known < found.size(); Collections.reverse(unread)) {
      known = found.size();
      for (Reader reader : unread) {
        if (reader.reads.stream().anyMatch(marked::overlaps)) {
          found.add(reader.cells);
          marked.add(reader.cells);
        }
      }
      unread.removeIf(reader -> marked.overlaps(reader.cells));
    }
    return found;
  }

  private boolean callsFunction(String formula) {
    if (!formula.contains("_")) {
      return false;
    }
    for (Matcher call = CALL.matcher(formula.toUpperCase(Locale.ROOT)); call.find(); ) {
      if (call.group("name") != null
          && (documents.contains(call.group("document"))
              || IN_ANY_PROJECT.matcher(call.group("name")).matches())) {
        return true;
      }
    }
    return false;
  }

  private static List<Area> read(String formula, String sheet) {
    return Formulas.references(formula).stream()
        .filter(reference -> reference.sheet(sheet).equals(sheet))
        .flatMap(reference -> reference.area(sheet).stream())
        .toList();
  }
}
