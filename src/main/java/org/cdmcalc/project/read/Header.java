package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Area;
import org.jspecify.annotations.Nullable;

/**
 * The row that names a table's columns, and the row of units under it.
 *
 * @param units has no cells, and the number of {@code names}, if there is no such row
 * @param groups the rows above the names, in which a heading may stand over several columns
 */
public record Header(Grid.Line names, Grid.Line units, List<Grid.Line> groups) {
  /** Starts the name of a column in which a workbook shows a default. It is never read. */
  public static final String IF_BLANK = "if blank: ";

  /** Names that column in the list of parameters. */
  public static final String DEFAULT_VALUE = "default value";

  /** What people write under a key's name, where a unit would go. */
  private static final Set<String> UNDER_A_KEY =
      Set.of("", "-", "–", "unit", "units", "year", "yr", "text", "name");

  private static final Pattern UNIT_IN_BRACKETS = Pattern.compile("(\\w+) ?[(\\[](.+)[)\\]]");
  private static final Pattern UNIT_HEADING =
      Pattern.compile(
          "(?:(?:data|measurement|measuring|parameter|value|si)[ _])?(?:units?|unit\\(s\\))"
              + "(?:[ _]of[ _](?:measure(?:ment)?|data|value))?:?|uom|u\\.o\\.m\\.?"
              + "|(?:maß)?einheit|unités?|unidad(?:es?)?(?: de medida)?|(?:数据|计量)?单位");

  private static final Pattern UNIT_OF =
      Pattern.compile("(?i)(\\w+)[ _]units?|units?[ _](?:of[ _])?(\\w+)");

  /** The name of a column or a parameter, and its unit. */
  public record Label(String name, String unit) {
    /** A unit may stand in brackets after the name, unless it has a cell of its own. */
    public static Label of(String name, String unit) {
      Matcher bracketed = UNIT_IN_BRACKETS.matcher(name);
      return unit.isEmpty() && bracketed.matches() && !headsUnits(name)
          ? new Label(bracketed.group(1), bracketed.group(2))
          : new Label(name, unit);
    }
  }

  /**
   * Finds the first row that names all the keys. If a key's name is merged down over more rows, the
   * other columns' names may stand lower. It takes no more lines than it needs.
   */
  public static Optional<Header> find(Iterator<Grid.Line> lines, List<String> keys) {
    for (Grid.Line above = none(0); lines.hasNext(); ) {
      Grid.Line line = lines.next();
      if (keys.stream().allMatch(key -> line.indexOf(key) >= 0)) {
        return Optional.of(from(above, line, lines, keys.stream().map(line::indexOf).toList()));
      }
      above = line;
    }
    return Optional.empty();
  }

  /** Whether a key's cell leaves its row free to hold units or captions. */
  public static boolean isNoKey(String text) {
    return UNDER_A_KEY.contains(Words.fold(text)) || headsUnits(text);
  }

  /** Whether a column with this heading, such as "Data unit", holds the units of other cells. */
  public static boolean headsUnits(String heading) {
    return UNIT_HEADING.matcher(Words.fold(heading)).matches();
  }

  /** Whether it is such a heading, or one that names another column too, as "FC unit" does. */
  public static boolean mayHeadUnits(String heading) {
    return headsUnits(heading) || UNIT_OF.matcher(heading).matches();
  }

  /** FC, for "FC unit" or "unit of FC". */
  static String ownerOfUnits(String heading) {
    return UNIT_OF.matcher(heading).replaceFirst("$1$2");
  }

  /** Whether this is a column of a table in which a workbook shows defaults. */
  boolean showsDefaults(int column) {
    return names.cell(column).text().startsWith(IF_BLANK);
  }

  public Label label(int column) {
    return Label.of(names.cell(column).shown(), units.cell(column).shown());
  }

  private static Header from(
      Grid.Line above, Grid.Line first, Iterator<Grid.Line> lines, List<Integer> keys) {
    IntPredicate isKey = keys::contains;
    List<Grid.Line> upper = new ArrayList<>();
    // Words that stand alone above a name are a description, such as cdmcalc's own sheets have.
    upper.add(
        above.keeping(
            column ->
                isGroup(above.marks(column).merged(), isKey)
                    || StatedUnit.isSurelyUnit(above.cell(column).shown())));
    Grid.Line names = first;
    Grid.Line next = lines.hasNext() ? lines.next() : none(first.number());
    while (holdsNames(next, names, keys)) {
      upper.add(names.keeping(isKey.negate()));
      names = under(names, next);
      next = lines.hasNext() ? lines.next() : none(names.number());
    }
    Grid.Line named = names;
    Grid.Line own = withoutCopies(next);
    return new Header(
        named,
        holdsUnits(own, keys) ? MergedCells.spreadAcross(own, named, isKey) : none(named.number()),
        upper.stream().map(line -> MergedCells.spreadAcross(line, named, isKey)).toList());
  }

  private static boolean isGroup(@Nullable Area merged, IntPredicate isKey) {
    return merged != null
        && merged.width() > 1
        && IntStream.rangeClosed(merged.left(), merged.right()).noneMatch(isKey);
  }

  /** Whether the row under a merged heading holds the other names, and not their units. */
  private static boolean holdsNames(Grid.Line line, Grid.Line names, List<Integer> keys) {
    Grid.Line own = withoutCopies(line);
    boolean merged =
        keys.stream().anyMatch(key -> line.marks(key).copy())
            || names.marks().values().stream()
                .anyMatch(marks -> isGroup(marks.merged(), keys::contains));
    if (!merged
        || !keys.stream().allMatch(key -> own.cell(key).isBlank())
        || !own.cells().stream()
            .allMatch(cell -> cell.isBlank() || cell.kind() == Cell.Kind.TEXT)) {
      return false;
    }
    int[] filled =
        IntStream.range(0, own.cells().size()).filter(at -> !own.cell(at).isBlank()).toArray();
    long units =
        IntStream.of(filled)
            .mapToObj(at -> own.cell(at).shown().replaceAll("^\\((.*)\\)$", "$1"))
            .filter(text -> isNoKey(text) || StatedUnit.isUnit(text) || text.equals("fraction"))
            .count();
    return 2 * units < filled.length
        && IntStream.of(filled)
            .noneMatch(
                at ->
                    names.marks(at).merged() == null && names.cell(at).text().matches("\\w+_\\w+"));
  }

  /** A name that stands alone in the upper row, with nothing under it, still names its column. */
  private static Grid.Line under(Grid.Line upper, Grid.Line lower) {
    Grid.Line names = lower;
    for (int column = 0; column < upper.cells().size(); column++) {
      if (lower.cell(column).isBlank() && !upper.cell(column).isBlank()) {
        names = names.with(column, upper.cell(column), CellMarks.NONE);
      }
    }
    return names;
  }

  private static Grid.Line withoutCopies(Grid.Line line) {
    return line.keeping(column -> !line.marks(column).copy());
  }

  private static Grid.Line none(int number) {
    return new Grid.Line(number, List.of());
  }

  private static boolean holdsUnits(Grid.Line line, List<Integer> keys) {
    return keys.stream().allMatch(key -> isNoKey(line.cell(key).shown()))
        && line.cells().stream()
            .map(Cell::shown)
            .noneMatch(text -> !text.equals("1") && text.matches("[-+]?\\d[\\d.,eE+-]*"));
  }
}
