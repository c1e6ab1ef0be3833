package org.cdmcalc.project.read;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.NearMiss;
import org.cdmcalc.text.Words;

/**
 * A sheet or a CSV file: rows of cells, in which a header row has yet to be found.
 *
 * @param lines the rows that hold something
 * @param decimalMark what to assume if its own numbers show no decimal mark
 */
public record Grid(
    String name, String place, List<Line> lines, Locator locator, DecimalMark decimalMark)
    implements RawProject.TableSource {
  /** What people write under a key's name, where a unit would go. */
  private static final Set<String> UNDER_A_KEY =
      Set.of("", "-", "–", "unit", "units", "year", "yr", "text", "name");

  private static final Pattern UNIT_IN_BRACKETS = Pattern.compile("(\\w+) ?[(\\[](.+)[)\\]]");

  /** A row, with its number as the user sees it. */
  public record Line(int number, List<Cell> cells) {
    Cell cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    int indexOf(String name) {
      return IntStream.range(0, cells.size())
          .filter(column -> Words.fold(cells.get(column).text()).equals(Words.fold(name)))
          .findFirst()
          .orElse(-1);
    }
  }

  /** Names a cell, or a whole row if the column is -1. */
  @FunctionalInterface
  public interface Locator {
    String place(int row, int column);
  }

  /** Makes a project of the grids that a workbook or a folder holds. */
  public static RawProject project(String place, List<Grid> grids, String parametersName) {
    List<Grid> parameters =
        grids.stream().filter(grid -> Words.fold(grid.name).equals("parameters")).toList();
    if (parameters.size() != 1) {
      throw new BadInputException(
          place,
          "A project needs one " + parametersName + ". To start from a template, run: cdmcalc new");
    }
    return new RawProject(
        place,
        parameters.get(0).readParameters(),
        grids.stream()
            .filter(grid -> grid != parameters.get(0))
            .map(RawProject.TableSource.class::cast)
            .toList(),
        List.of());
  }

  @Override
  public RawTable read(List<String> keys) {
    if (lines.isEmpty()) {
      return new RawTable(place, List.of(), List.of(), decimalMark);
    }
    int at = headerIndex(keys);
    Line header = lines.get(at);
    boolean hasUnits = at + 1 < lines.size() && isUnitsRow(lines.get(at + 1), header, keys);
    Line units = hasUnits ? lines.get(at + 1) : new Line(header.number, List.of());
    List<Line> below = lines.subList(at + (hasUnits ? 2 : 1), lines.size());
    DecimalMark mark =
        DecimalMark.shownBy(below.stream().flatMap(line -> line.cells.stream()), decimalMark);
    var body =
        new TableBody(this, header, keys.stream().mapToInt(header::indexOf).toArray(), below, mark);
    int width =
        Math.max(
            header.cells.size(),
            body.rows().stream().mapToInt(line -> line.cells.size()).max().orElse(0));
    List<RawTable.Heading> headings =
        IntStream.range(0, width)
            .mapToObj(
                column ->
                    heading(
                        header.cell(column),
                        locator.place(header.number, column),
                        units.cell(column),
                        locator.place(units.number, column),
                        ""))
            .toList();
    List<RawTable.Row> rows =
        body.rows().stream()
            .map(
                line ->
                    new RawTable.Row(
                        line.cells,
                        () -> locator.place(line.number, -1),
                        column -> locator.place(line.number, column)))
            .toList();
    return new RawTable(place, headings, rows, mark, body.remarks());
  }

  /** A unit may stand in brackets after the symbol, unless it has a cell of its own. */
  private static RawTable.Heading heading(
      Cell name, String place, Cell unit, String unitPlace, String source) {
    Matcher bracketed = UNIT_IN_BRACKETS.matcher(name.shown());
    return unit.isBlank() && bracketed.matches()
        ? new RawTable.Heading(bracketed.group(1), place, bracketed.group(2), place, source)
        : new RawTable.Heading(name.shown(), place, unit.shown(), unitPlace, source);
  }

  /** Turns the list of parameters on its side, into a table of one row. */
  private RawTable readParameters() {
    int at = headerIndex(List.of("symbol", "value"));
    Line header = lines.get(at);
    int symbol = header.indexOf("symbol");
    int value = header.indexOf("value");
    int unit = Math.max(header.indexOf("unit"), header.indexOf("units"));
    int source = header.indexOf("source");
    // A column of units that went unread would leave every number in the wrong unit.
    for (int column = 0; column < header.cells.size() && unit < 0; column++) {
      if (NearMiss.of(header.cell(column).text(), List.of("unit")).isPresent()) {
        throw new BadInputException(
            locator.place(header.number, column), "This column is not read. Did you mean unit?");
      }
    }
    List<Line> body =
        lines.subList(at + 1, lines.size()).stream()
            .filter(line -> !line.cells.equals(header.cells))
            .toList();
    List<RawTable.Heading> headings =
        body.stream()
            .map(
                line ->
                    heading(
                        line.cell(symbol),
                        locator.place(line.number, symbol),
                        line.cell(unit),
                        locator.place(line.number, unit),
                        line.cell(source).kind() == Cell.Kind.TEXT
                            ? line.cell(source).text()
                            : line.cell(source).shown()))
            .toList();
    List<Cell> values = body.stream().map(line -> line.cell(value)).toList();
    var row =
        new RawTable.Row(
            values, () -> place, column -> locator.place(body.get(column).number, value));
    Stream<Cell> evidence =
        body.stream()
            .filter(line -> !Words.fold(line.cell(symbol).text()).equals("version"))
            .map(line -> line.cell(value));
    return new RawTable(place, headings, List.of(row), DecimalMark.shownBy(evidence, decimalMark));
  }

  private int headerIndex(List<String> names) {
    for (int at = 0; at < lines.size(); at++) {
      Line line = lines.get(at);
      if (names.stream().allMatch(name -> line.indexOf(name) >= 0)) {
        return at;
      }
    }
    throw new BadInputException(
        place,
        "There is no header row here. One row must name the columns, with "
            + String.join(" and ", names)
            + " among them.");
  }

  private static boolean isUnitsRow(Line line, Line header, List<String> keys) {
    return keys.stream()
            .allMatch(
                key -> UNDER_A_KEY.contains(Words.fold(line.cell(header.indexOf(key)).shown())))
        && line.cells.stream()
            .map(Cell::shown)
            .noneMatch(text -> !text.equals("1") && text.matches("[-+]?\\d[\\d.,eE+-]*"));
  }
}
