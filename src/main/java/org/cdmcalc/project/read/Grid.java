package org.cdmcalc.project.read;

import java.util.List;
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
    Header found = header(keys);
    Line header = found.names();
    List<Line> below = linesAfter(found.units());
    DecimalMark mark =
        DecimalMark.shownBy(below.stream().flatMap(line -> line.cells.stream()), decimalMark);
    var body =
        new TableBody(this, header, keys.stream().mapToInt(header::indexOf).toArray(), below, mark);
    int width =
        Math.max(
            header.cells.size(),
            body.rows().stream().mapToInt(line -> line.cells.size()).max().orElse(0));
    List<RawTable.Heading> headings =
        IntStream.range(0, width).mapToObj(column -> heading(found, column)).toList();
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

  /** Turns the list of parameters on its side, into a table of one row. */
  private RawTable readParameters() {
    Line header = header(List.of("symbol", "value")).names();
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
        linesAfter(header).stream().filter(line -> !line.cells.equals(header.cells)).toList();
    List<RawTable.Heading> headings =
        body.stream().map(line -> parameter(line, symbol, unit, source)).toList();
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

  private RawTable.Heading parameter(Line line, int symbol, int unit, int source) {
    var label = Header.Label.of(line.cell(symbol).shown(), line.cell(unit).shown());
    boolean bracketed = line.cell(unit).isBlank() && !label.unit().isEmpty();
    Cell cited = line.cell(source);
    return new RawTable.Heading(
        label.name(),
        locator.place(line.number, symbol),
        label.unit(),
        locator.place(line.number, bracketed ? symbol : unit),
        cited.kind() == Cell.Kind.TEXT ? cited.text() : cited.shown());
  }

  private RawTable.Heading heading(Header header, int column) {
    Header.Label label = header.label(column);
    boolean bracketed = header.units().cell(column).isBlank() && !label.unit().isEmpty();
    return new RawTable.Heading(
        label.name(),
        locator.place(header.names().number, column),
        label.unit(),
        locator.place((bracketed ? header.names() : header.units()).number, column),
        "");
  }

  private Header header(List<String> names) {
    return Header.find(lines.iterator(), names)
        .orElseThrow(
            () ->
                new BadInputException(
                    place,
                    "There is no header row here. One row must name the columns, with "
                        + String.join(" and ", names)
                        + " among them."));
  }

  private List<Line> linesAfter(Line last) {
    return lines.stream().dropWhile(line -> line.number <= last.number).toList();
  }
}
