package org.cdmcalc.project.read;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;

/**
 * The row that names a table's columns, and the row of units under it.
 *
 * @param units has no cells, and the number of {@code names}, if there is no such row
 */
public record Header(Grid.Line names, Grid.Line units) {
  /** What people write under a key's name, where a unit would go. */
  private static final Set<String> UNDER_A_KEY =
      Set.of("", "-", "–", "unit", "units", "year", "yr", "text", "name");

  private static final Pattern UNIT_IN_BRACKETS = Pattern.compile("(\\w+) ?[(\\[](.+)[)\\]]");

  /** The name of a column or a parameter, and its unit. */
  public record Label(String name, String unit) {
    /** A unit may stand in brackets after the name, unless it has a cell of its own. */
    public static Label of(String name, String unit) {
      Matcher bracketed = UNIT_IN_BRACKETS.matcher(name);
      return unit.isEmpty() && bracketed.matches()
          ? new Label(bracketed.group(1), bracketed.group(2))
          : new Label(name, unit);
    }
  }

  /** Finds the first row that names all the keys. It takes no more lines than it needs. */
  public static Optional<Header> find(Iterator<Grid.Line> lines, List<String> keys) {
    while (lines.hasNext()) {
      Grid.Line names = lines.next();
      if (keys.stream().allMatch(key -> names.indexOf(key) >= 0)) {
        var none = new Grid.Line(names.number(), List.of());
        Grid.Line next = lines.hasNext() ? lines.next() : none;
        return Optional.of(new Header(names, holdsUnits(next, names, keys) ? next : none));
      }
    }
    return Optional.empty();
  }

  /** Whether a key's cell leaves its row free to hold units or captions. */
  public static boolean isNoKey(String text) {
    return UNDER_A_KEY.contains(Words.fold(text));
  }

  public Label label(int column) {
    return Label.of(names.cell(column).shown(), units.cell(column).shown());
  }

  private static boolean holdsUnits(Grid.Line line, Grid.Line names, List<String> keys) {
    return keys.stream().allMatch(key -> isNoKey(line.cell(names.indexOf(key)).shown()))
        && line.cells().stream()
            .map(Cell::shown)
            .noneMatch(text -> !text.equals("1") && text.matches("[-+]?\\d[\\d.,eE+-]*"));
  }
}
