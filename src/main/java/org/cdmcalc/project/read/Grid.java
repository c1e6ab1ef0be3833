package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.write.CellSeries;

/**
 * A sheet or a CSV file: rows of cells, in which a header row has yet to be found.
 *
 * @param lines the rows that hold something
 * @param decimalMark what to assume if its own numbers show no decimal mark
 * @param hidden the numbers of the rows that are hidden or filtered out
 */
public record Grid(
    String name,
    String place,
    List<Line> lines,
    Locator locator,
    DecimalMark decimalMark,
    Set<Integer> hidden)
    implements RawProject.TableSource {
  private static final int FIRST_ROWS = 50;

  public Grid(
      String name, String place, List<Line> lines, Locator locator, DecimalMark decimalMark) {
    this(name, place, lines, locator, decimalMark, Set.of());
  }

  /** A row, with its number as the user sees it, and the marks of the columns that have any. */
  public record Line(int number, List<Cell> cells, Map<Integer, CellMarks> marks) {
    public Line(int number, List<Cell> cells) {
      this(number, cells, Map.of());
    }

    Cell cell(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column) : Cell.BLANK;
    }

    CellMarks marks(int column) {
      return marks.getOrDefault(column, CellMarks.NONE);
    }

    boolean isBlank() {
      for (Cell cell : cells) {
        if (!cell.isBlank()) {
          return false;
        }
      }
      return true;
    }

    boolean hasFunction() {
      for (Cell cell : cells) {
        if (cell.isFunction()) {
          return true;
        }
      }
      return false;
    }

    /** Without the cdmcalc functions in these columns, and a label or a year to the left of one. */
    Line withoutFunctions(IntPredicate free) {
      IntPredicate function = column -> free.test(column) && cell(column).isFunction();
      IntPredicate caption =
          at -> free.test(at) && function.test(at + 1) && isCaption(cell(at), !free.test(at - 1));
      return hasFunction() ? keeping(function.or(caption).negate()) : this;
    }

    /** Another number may be an input that lost its heading, and a unit may be the last input's. */
    private static boolean isCaption(Cell cell, boolean besideTable) {
      return cell.shown().matches("(?:19|20)\\d\\d")
          || (cell.kind() == Cell.Kind.TEXT
              && !(besideTable && StatedUnit.isSurelyUnit(cell.shown())));
    }

    Line with(int column, Cell cell, CellMarks marked) {
      List<Cell> otherCells = new ArrayList<>(cells);
      otherCells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), Cell.BLANK));
      otherCells.set(column, cell);
      Map<Integer, CellMarks> otherMarks = new HashMap<>(marks);
      otherMarks.put(column, marked);
      return new Line(number, otherCells, otherMarks);
    }

    /** With the other columns blank. */
    Line keeping(IntPredicate wanted) {
      Map<Integer, CellMarks> kept = new HashMap<>(marks);
      kept.keySet().removeIf(column -> !wanted.test(column));
      return new Line(
          number,
          IntStream.range(0, cells.size())
              .mapToObj(column -> wanted.test(column) ? cells.get(column) : Cell.BLANK)
              .toList(),
          kept);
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

    /** For a workbook's sheet. {@code prefix} names the file, or is empty. */
    static Locator ofSheet(String prefix, String sheet) {
      String rowPrefix = prefix + "sheet " + sheet + ", row ";
      String cellPrefix = prefix + CellSeries.prefix(sheet);
      return (row, column) ->
          column < 0 ? rowPrefix + row : cellPrefix + CellSeries.letters(column) + row;
    }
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
        new ParameterList(parameters.get(0)).read(),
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
    int[] keyColumns = keys.stream().mapToInt(header::indexOf).toArray();
    IntPredicate isKey = column -> IntStream.of(keyColumns).anyMatch(key -> key == column);
    UnaryOperator<Line> typed = withoutShownDefaults(found);
    List<Line> below =
        linesAfter(found.units()).stream()
            .map(typed)
            .map(line -> line.withoutFunctions(column -> header.cell(column).isBlank()))
            .filter(line -> !line.isBlank())
            .map(line -> MergedCells.spreadAcross(line, header, isKey))
            .toList();
    DecimalMark mark =
        DecimalMark.shownBy(below.stream().flatMap(line -> line.cells.stream()), decimalMark);
    var body = new TableBody(this, typed.apply(header), keyColumns, below, mark);
    int width =
        Math.max(
            header.cells.size(),
            body.rows().stream().mapToInt(line -> line.cells.size()).max().orElse(0));
    List<RawTable.Heading> headings =
        IntStream.range(0, width).mapToObj(column -> heading(found, column)).toList();
    List<Line> data = new UnitsAround(this, found, isKey).marked(body.rows());
    List<RawTable.Row> rows =
        data.stream()
            .map(
                line ->
                    new RawTable.Row(
                        line.cells,
                        () -> locator.place(line.number, -1),
                        column -> locator.place(line.number, column),
                        line.marks))
            .toList();
    List<String> remarks = new ArrayList<>(body.remarks());
    remarks.addAll(hiddenAmong(data));
    List<Warning> stale =
        Stream.concat(found.groups().stream(), Stream.of(header, found.units()))
            .flatMap(line -> line.marks.values().stream())
            .flatMap(marks -> marks.stale().stream())
            .distinct()
            .toList();
    return new RawTable(place, headings, rows, mark, remarks, stale);
  }

  private static UnaryOperator<Line> withoutShownDefaults(Header header) {
    IntPredicate shown = header::showsDefaults;
    return IntStream.range(0, header.names().cells.size()).anyMatch(shown)
        ? line -> line.keeping(shown.negate())
        : UnaryOperator.identity();
  }

  @Override
  public Optional<Stream<List<String>>> firstRows() {
    return Optional.of(firstRows(lines));
  }

  static Stream<List<String>> firstRows(List<Line> lines) {
    return lines.stream()
        .limit(FIRST_ROWS)
        .map(line -> line.cells.stream().map(Cell::text).toList());
  }

  /** A remark on those of these rows that the user does not see, if there are any. */
  List<String> hiddenAmong(List<Line> body) {
    return hiddenRows(name, body.stream().map(Line::number).filter(hidden::contains).toList());
  }

  /** The remark on a sheet's hidden rows that were read, if there are any. They count from 1. */
  public static List<String> hiddenRows(String sheet, Collection<Integer> rows) {
    return rows.isEmpty()
        ? List.of()
        : List.of(
            ("Rows of " + sheet + " that are hidden or filtered out count like the others: ")
                + (Words.list(rows.stream().map(String::valueOf).toList(), 12) + "."));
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

  Header header(List<String> names) {
    return Header.find(lines.iterator(), names)
        .orElseThrow(
            () ->
                new BadInputException(
                    place,
                    "There is no header row here. One row must name the columns, with "
                        + String.join(" and ", names)
                        + " among them."));
  }

  List<Line> linesAfter(Line last) {
    return lines.stream().dropWhile(line -> line.number <= last.number).toList();
  }
}
