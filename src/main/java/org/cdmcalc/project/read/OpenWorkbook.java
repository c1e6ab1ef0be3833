package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Limit;
import org.cdmcalc.text.Warning;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Area;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.cells.NumberFormat;
import org.jspecify.annotations.Nullable;

/**
 * A workbook that is open in a spreadsheet program, which has sent its cells.
 *
 * @param from1904 whether its day numbers count from 1904
 * @param format the version of cdmcalc's workbook format that it states, or 0
 */
public record OpenWorkbook(List<Sheet> sheets, boolean from1904, int format) {
  public static final OpenWorkbook EMPTY = new OpenWorkbook(List.of(), false, 0);

  private static final String PLACE = "the workbook";
  private static final Warning MERGES_UNKNOWN =
      new Warning(
          "merges_unknown",
          "Excel cannot list the merged cells of the input sheets, because it is an older version"
              + " or there are too many. A merged value or unit counts only for its first cell, so"
              + " the functions and this pane may give other figures than cdmcalc run.",
          "If the input tables have merged cells, unmerge them and fill each cell.");

  /**
   * A sheet's used range, whose first cell is at {@code row} and {@code column}, counted from 1.
   *
   * @param cells null if only the name was sent, as it is for a sheet that is no table
   * @param formats the number formats of those cells, as far as they were sent
   * @param merged its merged cells, such as C2:D2. Null if the program cannot list them
   */
  public record Sheet(
      String name,
      int row,
      int column,
      @Nullable List<List<Cell>> cells,
      List<List<String>> formats,
      @Nullable List<String> merged) {}

  /** Taking it for empty would leave an optional table out of the sums. */
  private record Unsent(String name, String place) implements RawProject.TableSource {
    @Override
    public Optional<Stream<List<String>>> firstRows() {
      return Optional.of(Stream.empty());
    }

    @Override
    public RawTable read(List<String> keys) {
      throw new BadInputException(
          place,
          "This sheet's cells were not sent. Restart Excel, or import a new VBA module from:"
              + " cdmcalc addin");
    }
  }

  /** The format decides whether a sheet called monthly is read, as it does in a saved workbook. */
  private record Sent(RawProject.TableSource sheet, int workbookFormat)
      implements RawProject.TableSource {
    @Override
    public String name() {
      return sheet.name();
    }

    @Override
    public String place() {
      return sheet.place();
    }

    @Override
    public Optional<Stream<List<String>>> firstRows() {
      return sheet.firstRows();
    }

    @Override
    public RawTable read(List<String> keys) {
      return sheet.read(keys);
    }
  }

  /** What a number is, by the format in which its cell shows it. */
  public static Cell.Kind kindOf(String numberFormat) {
    return Content.shownAs(-1, numberFormat);
  }

  /** What to add to this workbook's day numbers to have those of the 1900 system. */
  public int dayOffset() {
    return from1904 ? Dates.DAYS_1900_TO_1904 : 0;
  }

  /** Other people's workbooks have sheets called parameters too, but name no methodology there. */
  public boolean hasProject() {
    return sheets.stream()
        .filter(sheet -> Words.fold(sheet.name).equals(Table.PARAMETERS))
        .flatMap(sheet -> Stream.ofNullable(sheet.cells))
        .flatMap(List::stream)
        .flatMap(List::stream)
        .anyMatch(cell -> Words.fold(cell.text()).equals("methodology"));
  }

  /** Reads the project by the rules that hold for a saved workbook. */
  public RawProject project() {
    SheetNames.requireKnownFormat(format, PLACE);
    List<Grid> grids = new ArrayList<>();
    List<RawProject.TableSource> tables = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (SheetNames.isComputed(sheet.name)) {
        continue;
      }
      if (sheet.cells == null) {
        tables.add(new Unsent(sheet.name, "sheet " + sheet.name));
      } else {
        grids.add(grid(sheet, sheet.cells));
      }
    }
    RawProject read = Grid.project(PLACE, grids, "sheet named parameters");
    read.tables().forEach(table -> tables.add(new Sent(table, Math.max(1, format))));
    var project = new RawProject(PLACE, read.parameters(), tables, read.warnings());
    return sheets.stream().allMatch(sheet -> sheet.merged != null)
        ? project
        : project.withWarnings(List.of(MERGES_UNKNOWN));
  }

  private Grid grid(Sheet sheet, List<List<Cell>> cells) {
    List<Grid.Line> lines = new ArrayList<>();
    Limit.CELLS.check((long) cells.size() * sheet.column, "sheet " + sheet.name);
    for (int row = 0; row < cells.size(); row++) {
      if (!cells.get(row).stream().allMatch(Cell::isBlank)) {
        lines.add(line(sheet, row, cells.get(row)));
      }
    }
    List<Area> merged =
        Stream.ofNullable(sheet.merged)
            .flatMap(List::stream)
            .map(range -> mergedArea(sheet, range))
            .toList();
    return new Grid(
        sheet.name,
        "sheet " + sheet.name,
        MergedCells.spreadDown(lines, merged),
        Grid.Locator.ofSheet("", sheet.name),
        DecimalMark.PROBABLY_POINT);
  }

  private Grid.Line line(Sheet sheet, int row, List<Cell> sent) {
    List<Cell> cells = new ArrayList<>(Collections.nCopies(sheet.column - 1, Cell.BLANK));
    sent.forEach(cell -> cells.add(in1900(cell)));
    List<String> formats = row < sheet.formats.size() ? sheet.formats.get(row) : List.of();
    Map<Integer, CellMarks> marks = new HashMap<>();
    for (int column = 0; column < formats.size(); column++) {
      String labelled = NumberFormat.ifLabelled(formats.get(column));
      if (!labelled.isEmpty()) {
        marks.put(sheet.column - 1 + column, CellMarks.of(labelled, null));
      }
    }
    return new Grid.Line(sheet.row + row, cells, marks);
  }

  private static Area mergedArea(Sheet sheet, String range) {
    return Area.parse(sheet.name, range)
        .orElseThrow(
            () ->
                new BadInputException(
                    "sheet " + sheet.name,
                    Words.quote(range) + " is not a range of merged cells, such as C2:D2."));
  }

  private Cell in1900(Cell cell) {
    return cell.kind() == Cell.Kind.DATE
        ? new Cell(Cell.Kind.DATE, cell.number() + dayOffset(), "")
        : cell;
  }
}
