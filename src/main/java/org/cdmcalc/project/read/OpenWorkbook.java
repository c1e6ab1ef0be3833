package org.cdmcalc.project.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cdmcalc.catalogue.Table;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.Dates;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Words;
import org.cdmcalc.xlsx.cells.Content;
import org.cdmcalc.xlsx.write.CellSeries;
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

  /**
   * A sheet's used range, whose first cell is at {@code row} and {@code column}, counted from 1.
   *
   * @param cells null if only the name was sent, as it is for a sheet that is no table
   */
  public record Sheet(String name, int row, int column, @Nullable List<List<Cell>> cells) {}

  /** Taking it for empty would leave an optional table out of the sums. */
  private record Unsent(String name, String place) implements RawProject.TableSource {
    @Override
    public RawTable read(List<String> keys) {
      throw new BadInputException(
          place,
          "This sheet's cells were not sent. Restart Excel, or import a new VBA module from:"
              + " cdmcalc addin");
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
    if (format > SheetNames.FORMAT) {
      throw new BadInputException(
          PLACE,
          "It is from a newer cdmcalc (workbook format "
              + format
              + "). Update cdmcalc to read it.");
    }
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
    tables.addAll(read.tables());
    return new RawProject(PLACE, read.parameters(), tables, read.warnings());
  }

  private Grid grid(Sheet sheet, List<List<Cell>> cells) {
    List<Grid.Line> lines = new ArrayList<>();
    for (int row = 0; row < cells.size(); row++) {
      if (!cells.get(row).stream().allMatch(Cell::isBlank)) {
        lines.add(
            new Grid.Line(sheet.row + row, cells.get(row).stream().map(this::in1900).toList()));
      }
    }
    String place = "sheet " + sheet.name;
    String prefix = CellSeries.prefix(sheet.name);
    return new Grid(
        sheet.name,
        place,
        lines,
        (row, column) ->
            column < 0
                ? place + ", row " + row
                : prefix + CellSeries.letters(sheet.column - 1 + column) + row,
        DecimalMark.PROBABLY_POINT);
  }

  private Cell in1900(Cell cell) {
    return cell.kind() == Cell.Kind.DATE
        ? new Cell(Cell.Kind.DATE, cell.number() + dayOffset(), "")
        : cell;
  }
}
