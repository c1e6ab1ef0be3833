package org.cdmcalc.project.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cdmcalc.fault.BadInputException;
import org.cdmcalc.text.Cell;
import org.cdmcalc.text.DecimalMark;
import org.cdmcalc.text.Limit;
import org.cdmcalc.xlsx.cells.Address;
import org.cdmcalc.xlsx.cells.CellStream;
import org.cdmcalc.xlsx.cells.Recalculator;
import org.cdmcalc.xlsx.cells.SheetSize;
import org.cdmcalc.xlsx.parts.Archive;
import org.cdmcalc.xlsx.parts.FileKind;
import org.cdmcalc.xlsx.parts.Parts;
import org.cdmcalc.xlsx.parts.WorkbookXml;
import org.cdmcalc.xlsx.parts.Xml;
import org.cdmcalc.xlsx.write.CellSeries;
import org.cdmcalc.xlsx.write.WarmUp;
import org.w3c.dom.Element;

/** Reads a project's input sheets, streaming. The sheets that cdmcalc computes are passed over. */
public final class WorkbookReader {
  private final CellStream cells;
  private final Recalculator formulas;
  private final String prefix;
  private long cellsHeld;

  private WorkbookReader(WorkbookXml book, String prefix) {
    this.cells = new CellStream(book);
    this.formulas = new Recalculator(book);
    this.prefix = prefix;
  }

  public static RawProject read(Path file) {
    return read(file, file.toString(), file + ", ");
  }

  /** Reads a workbook that came without a name, as in a request. Its places are just cells. */
  public static RawProject read(byte[] bytes) throws IOException {
    Path file = Files.createTempFile("cdmcalc-", ".xlsx");
    try {
      return read(Files.write(file, bytes), "the workbook", "");
    } finally {
      Files.deleteIfExists(file);
    }
  }

  /** Messages call the file {@code name}, and put {@code prefix} before a sheet or a cell. */
  private static RawProject read(Path file, String name, String prefix) {
    FileKind kind = FileKind.of(file);
    if (kind != FileKind.ZIP) {
      throw new BadInputException(
          name,
          kind == FileKind.OLE2
              ? "This workbook has a password, or is in the old .xls format. Save it as .xlsx"
                  + " without a password."
              : "This is not an .xlsx workbook, whatever its name.");
    }
    try (Archive archive = Archive.open(file, name)) {
      WorkbookXml book = WorkbookXml.of(Parts.streamed(archive));
      requireKnownFormat(book);
      Map<String, String> sheets = book.sheets();
      sheets.keySet().removeIf(SheetNames::isComputed);
      sheets.forEach((sheet, part) -> SheetSize.check(book.parts(), part, sheet));
      List<Grid> grids =
          sheets.keySet().stream().map(new WorkbookReader(book, prefix)::grid).toList();
      return Grid.project(name, grids, "sheet named parameters");
    } catch (IOException | IllegalArgumentException e) {
      throw Parts.damaged(name);
    }
  }

  private static void requireKnownFormat(WorkbookXml book) {
    for (Element name : Xml.below(book.parts().view(book.name()), "definedName")) {
      if (name.getAttribute("name").equals(SheetNames.FORMAT_NAME)) {
        int format = Integer.parseInt(name.getTextContent().strip());
        if (format > SheetNames.FORMAT) {
          throw new BadInputException(
              book.parts().place(),
              "This workbook is from a newer cdmcalc (workbook format "
                  + format
                  + "). Update cdmcalc to read it.");
        }
      }
    }
  }

  private Grid grid(String sheet) {
    String place = prefix + "sheet " + sheet;
    List<Grid.Line> lines = new ArrayList<>();
    cells.read(
        sheet,
        (row, column, content) -> {
          Cell cell = content.value();
          if (formulas.isNeededFor(content)) {
            WarmUp.await();
            cell = formulas.calculated(new Address(sheet, row, column), content).value();
          }
          if (!cell.isBlank()) {
            put(lines, row + 1, column, cell, place);
          }
        });
    String cellPrefix = prefix + CellSeries.prefix(sheet);
    return new Grid(
        sheet,
        place,
        lines,
        (row, column) ->
            column < 0 ? place + ", row " + row : cellPrefix + CellSeries.letters(column) + row,
        DecimalMark.PROBABLY_POINT);
  }

  private void put(List<Grid.Line> lines, int number, int column, Cell cell, String place) {
    if (lines.isEmpty() || lines.get(lines.size() - 1).number() != number) {
      lines.add(new Grid.Line(number, new ArrayList<>()));
      Limit.ROWS.check(lines.size(), place);
    }
    List<Cell> row = lines.get(lines.size() - 1).cells();
    int added = Math.max(0, column + 1 - row.size());
    cellsHeld += added;
    Limit.CELLS.check(cellsHeld, place);
    if (added > 1) {
      row.addAll(Collections.nCopies(added - 1, Cell.BLANK));
    }
    if (added > 0) {
      row.add(cell);
    } else {
      row.set(column, cell);
    }
  }
}
